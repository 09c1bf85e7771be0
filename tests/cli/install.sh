#!/usr/bin/env bash
# From the tarball to an installation that outlives its source, and the Makefile's set-up.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# This suite compiles its own copy, which is quickest unoptimised.
export CFLAGS=-O0 NO_INSTALL=1
unset BUILD
copy_tree original
check 'make dist' make -C original dist
tar -xf original/hardy-*.tar.gz && mv hardy-*/ tree && cd tree || exit 1

mkdir ../bin
for tool in bash env sed awk dirname; do ln -s "$(command -v $tool)" ../bin; done
printf '#!/bin/sh\ntouch "%s/installed"\n' "$work" >../bin/dnf && chmod +x ../bin/dnf
check 'another package manager' ends 1 'dnf install.* mpfr-devel.* gnuplot' env NO_INSTALL= PATH="$work/bin" scripts/setup.sh build plot
cp ../bin/dnf ../bin/apt-get
check 'NO_INSTALL' ends 1 'apt-get install.* libmpfr-dev' env PATH="$work/bin" scripts/setup.sh build
check 'the way without root' ends 1 'conda env create --file environment.yml' env PATH="$work/bin" scripts/setup.sh build
check 'neither ran' test -z "$(find "$work" -name installed)"

rm -r configs/*.ini results/baseline/*
config configs/one 'sech(x)' 1 '[experiment]' 'N = 2' 'methods = sinc'
config configs/two 'exp(-x^2)' 0.6 '[function]' 'f = w*(2+sin(x))' '[experiment]' 'N = 2, 3'
config 'configs/à trois' 'sech(x)' 1 '[experiment]' 'N = 2' 'methods = sinc'
check 'make reproduce' make -j2 reproduce
check 'every config has figures' test -s results/two/sampling.pdf -a -s 'results/à trois/errors.png'

echo 'const char another_build[] = "changed";' >>experiments/cli/main.c
check 'a source file changed' ends 0 'hardy run configs/two.ini' make reproduce
check 'make help' ends 0 '^reproduce-large ' make help

prefix=$work/prefix
check 'make install' make install PREFIX="$prefix"
check 'with DESTDIR' make install PREFIX=/usr DESTDIR="$work/staged"
check 'DESTDIR is not recorded' grep -qx 'prefix=/usr' "$work/staged/usr/lib/pkgconfig/hardy.pc"
check 'make uninstall' make uninstall PREFIX=/usr DESTDIR="$work/staged"
check 'leaves no file' test -z "$(find "$work/staged" ! -type d)"
cd .. && rm -rf tree original

check 'the installed run' prefix/bin/hardy run prefix/share/hardy/configs/two.ini
check 'the installed plot' prefix/bin/hardy plot results/two
check 'the manual' test -s prefix/share/man/man1/hardy.1 -a -s prefix/share/hardy/docs/configs.md
exported() { nm --extern-only --defined-only "$@" | awk 'NF == 3 { print $3 }' | sort; }
grep -o 'hardy_[a-z0-9_]*(' prefix/include/hardy.h | tr -d '(' | sort >interface
check 'the shared library exports only the interface' diff interface <(exported -D prefix/lib/libhardy.so)
check 'so does the static one' diff interface <(exported prefix/lib/libhardy.a)
check 'the library cannot print or exit' lacks ' (f?printf|f?puts|abort|exit|stderr)(@|$)' <(nm -u prefix/lib/libhardy.a)

links_and_runs() {
    local flags
    read -ra flags < <(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs "$@" hardy)
    "${CC:-cc}" prefix/share/hardy/examples/interpolate.c "${flags[@]}" -o example &&
        ./example | grep '= \(0.87311[0-9]*\); it is \1$'
}
check 'the example with the shared library' links_and_runs
rm prefix/lib/libhardy.so*
check 'and with the static one' links_and_runs --static
