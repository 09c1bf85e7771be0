#!/usr/bin/env bash
# Finds how to link the libraries, and whether OpenMP works, by compiling.
# Usage: probe.sh FOLDER. Writes the answers into FOLDER; fails if a library is missing.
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

mkdir -p "$1"
printf '#include <omp.h>\nint main(void) { return omp_get_level(); }\n' >"$work/probe.c"
if links -fopenmp; then echo -fopenmp; fi >"$1/openmp"
echo "${libraries[*]}" >"$1/libraries"
