#!/usr/bin/env bash
# Finds by compiling how to link the libraries, what the linker accepts, and whether OpenMP works.
# Usage: probe.sh FOLDER SONAME. Writes the answers into FOLDER; fails if a library is missing.
set -euo pipefail

read -ra compiler <<<"${CC:-cc} ${FLAGS:-}"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

links() {
    "${compiler[@]}" -std=c11 -D_GNU_SOURCE -Isrc "$work/probe.c" -o "$work/probe" "$@" 2>"$work/log"
}

cat >"$work/probe.c" <<'END'
#include "base/balls.h"
#include <fftw3.h>
#include <gsl/gsl_version.h>
int main(void)
{
    arb_t x;
    arb_init(x);
    arb_const_pi(x, 64);
    fftw_make_planner_thread_safe();
    return !gsl_version + !mpfr_get_version();
}
END

# Arb is part of FLINT 3; before that Debian calls it flint-arb, and others arb.
common='-lflint -lmpfr -lgmp -lgsl -lgslcblas -lfftw3_threads -lfftw3 -lm -pthread'
for arb in '' -lflint-arb -larb none; do
    if [[ $arb == none ]]; then
        cat "$work/log" >&2
        exit 1
    fi
    read -ra libraries <<<"$arb $common"
    links "${libraries[@]}" && break
done

# first_accepted FLAGS...: prints the first set with which probe.c links, or nothing.
first_accepted() {
    local flags set
    for set in "$@"; do
        read -ra flags <<<"$set"
        if links "${flags[@]}"; then
            echo "$set"
            return
        fi
    done
}

mkdir -p "$1"
printf '#include <omp.h>\nint main(void) { return omp_get_level(); }\n' >"$work/probe.c"
first_accepted -fopenmp >"$1/openmp"

# iconv is in the C library, except on a Mac.
printf '#include <iconv.h>\nint main(void) { return !iconv_open("", ""); }\n' >"$work/probe.c"
links || libraries+=(-liconv)

# GNU's linkers and Apple's. The version script also hides the resolvers of the vector kernels.
printf 'int hardy_probe(void) { return 0; }\n' >"$work/probe.c"
first_accepted "-shared -Wl,-soname,$2 -Wl,--version-script,src/api/exports.map" \
    "-shared -Wl,-soname,$2" "-dynamiclib -Wl,-install_name,@rpath/$2" -shared >"$1/shared"
# Under -flto, GCC would leave bytecode in the one object of libhardy.a, whose names nothing can hide.
first_accepted '-r -nostdlib -flto -flinker-output=nolto-rel' '-r -nostdlib' |
    sed 's/ -flto / /' >"$1/partial"

echo "${libraries[*]}" >"$1/libraries"
