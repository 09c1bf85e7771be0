#!/usr/bin/env bash
# As packagers build it: with link-time optimisation, LIBDIR, and libraries under a private prefix.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

export CFLAGS='-O0 -flto' NO_INSTALL=1 CPPFLAGS=-I$work/mpfr/include LDFLAGS=-L$work/mpfr/lib
unset BUILD
copy_tree tree
check 'the static library under -flto' make -C tree -j2 build/libhardy.a
nm --extern-only --defined-only tree/build/libhardy.a | awk 'NF == 3 { print $3 }' >names
check 'has the interface' grep -qx hardy_space_new names
check 'and no other name' lacks -v '^hardy_' names

cat >host.c <<'END'
#include <hardy.h>
int kernel_init(void) { return 0; }
int main(void)
{
    hardy_space *space;
    hardy_design *design;
    return kernel_init() || hardy_space_new(&space, "sech(x)", "1", 0) ||
           hardy_design_new(&design, space, 0, 5, 0);
}
END
read -ra libraries <tree/build/probe/libraries
check 'a host links' "${CC:-cc}" -flto -Itree/src host.c tree/build/libhardy.a "${libraries[@]}" -o host
check 'and runs' ./host

installing=(make -C tree -j2 PREFIX="$work/private" LIBDIR="$work/private/lib64")
check 'make install with LIBDIR' "${installing[@]}" install
check 'leaves no lib' test ! -e private/lib -a -e private/lib64/libhardy.so
read -ra flags < <(PKG_CONFIG_PATH=private/lib64/pkgconfig pkg-config --cflags --libs hardy)
check "hardy.pc knows where the libraries were found" grep -q "mpfr/include.*mpfr/lib" <<<"${flags[*]}"
check 'a host links through it' "${CC:-cc}" host.c "${flags[@]}" -o host
check 'and runs from the private prefix' ./host
check 'make uninstall' "${installing[@]}" uninstall
check 'leaves no file' test -z "$(find private ! -type d)"

# Homes for the libraries, with empty headers.
for home in whole part; do mkdir -p $home/include/{gsl,flint} $home/lib && touch $home/include/{mpfr,fftw3}.h; done
touch whole/include/flint/arb.h
locates() { [[ $(env -u CONDA_PREFIX -u LIBRARIES_IN PKG_CONFIG_LIBDIR="$work/none" "${@:2}" tree/scripts/locate.sh) == "$1" ]]; }
check 'an environment with every library' locates "conda $work/whole" CONDA_PREFIX="$work/whole"
check 'one with only some is not mixed in' locates system CONDA_PREFIX="$work/part"
check 'a named prefix comes first' locates "prefix $work/whole" LIBRARIES_IN=whole CONDA_PREFIX="$work/part"
check 'and must be complete' ends 2 'part/include lacks' make -C tree LIBRARIES_IN="$work/part"
mkdir pc
for name in flint mpfr gsl fftw3; do printf 'prefix=%s\nName: a\nDescription: a\nVersion: 3.1\n' "$work/$name" >pc/$name.pc; done
check 'pkg-config' locates pkg-config PKG_CONFIG_LIBDIR=pc
check 'but not with a part from conda' locates system PKG_CONFIG_LIBDIR=pc CONDA_PREFIX="$work/mpfr"

mkdir bin
for tool in bash env sed awk dirname; do ln -s "$(command -v $tool)" bin; done
printf '#!/bin/sh\n' >bin/brew && chmod +x bin/brew
check "Homebrew's names" ends 1 'brew install mpfr flint gsl fftw gnuplot' env PATH="$work/bin" tree/scripts/setup.sh build plot
