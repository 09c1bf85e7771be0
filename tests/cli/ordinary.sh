#!/usr/bin/env bash
# Ordinary input that is easy to misread, and hints that must not mislead.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

hinted() {
    config hinted "$2" 1 "${@:3}"
    check "hint: $1" ends 2 "$1" hardy run hinted.ini
}
hinted "function 'struve'; choose from exp, log, .*gamma" 'struve(x)'
hinted "function 'I0'; choose from" 'I0(x)'
hinted "function 'E1'; choose from" 'E1(x)'
hinted "function 'a'; choose from" 'a(x)'
hinted "name 'a'; the names here are x" 'exp(-a*x^2)'
hinted "name 'alpha'; the names here are x" 'exp(-alpha*x^2)'
hinted "key 'a' in .space.; choose from weight, d, interval, map" 'sech(x)' 'a = 2'
hinted "did you mean 'interval'" 'sech(x)' 'intervall = 0, 1'
hinted 'section .plot.; choose from space, .*sinc' 'sech(x)' '[plot]'
hinted "method 'spline'; choose from potential" 'sech(x)' '[experiment]' 'methods = spline'
hinted "rule 'simpson'; choose from right, left, trapezoid" 'sech(x)' '[potential]' 'rule = simpson'
hinted "quantity 'time'; choose from error" 'sech(x)' '[claims]' 'Fast = sinc beats optimal in time'
check 'a command that is far from all' ends 2 "'integrate'; choose from run, plot" hardy integrate
check 'a flag that is far from all' ends 2 'choose from -o, -j, --help' hardy run --verbose
check 'a slip in a flag with its value' ends 2 "did you mean '--tolerance'" hardy nodes --tolerence=1e-10

listed() {
    config listed 'sech(x)' 1 '[experiment]' "N = $1" 'methods = sinc'
    check "N = $1" ends "$2" "^listed.ini:5: $3" hardy run listed.ini
}
listed '4, 6, 9, ..., 50' 2 '.*from 9 to a fraction'
listed '2, 4, 8, ..., 6' 2 'the range is empty'
listed '3, 9, ..., 27' 0 'note: .*steps of 6; for a ratio of 3'
config listed 'sech(x)' 1 '[experiment]' 'N = 1, 10, 20, ..., 100' 'methods = sinc'
check 'the last two values give the step' ends 0 '^ +90 ' hardy run listed.ini

titled() {
    config titled 'sech(x)' 1 '[experiment]' "title = $2" 'N = 2' 'methods = sinc'
    iconv -f UTF-8 -t "$1" titled.ini >saved.ini
    check "a title in $1" hardy run saved.ini
    cp log said
}
titled CP1251 'Опыт'
check 'names the encoding assumed' grep -q '^saved.ini:5: note: .*Windows-1252' said
titled SHIFT_JIS '実験、その一'
check 'also with bytes that it lacks' grep -q '^saved.ini:5: note: .*Windows-1252' said
titled UTF-8 'Опыт'
check 'needs no note' lacks note said

check 'figures in the C locale' bash -c 'LC_ALL=C hardy plot results/listed 2>said'
check 'come without a word' test ! -s said

config small 'sech(x)' 1 '[experiment]' 'N = 2'
config long 'sech(x)' 1 '[experiment]' 'N = 3000'
check 'an unwritable -o is found first' ends 1 'cannot write in small.ini/' timeout 5 hardy run long.ini -o small.ini
check 'the status of no config' ends 2 'nosuch.ini: No such file' hardy status nosuch.ini
hardy run small.ini >/dev/null
mkdir tools && ln -s "$(command -v gnuplot)" tools/gnuplot
check 'a relative entry in PATH' env PATH=tools "$(command -v hardy)" plot results/small
check 'SIGCHLD ignored: plot' env --ignore-signal=CHLD hardy plot results/small
check 'SIGCHLD ignored: fit' env --ignore-signal=CHLD hardy fit -o echo.fit --interval 0,1 --tolerance 1e-3 -- echo
while read -r macro; do
    check "the name $macro" ends 2 'has its own' hardy export echo.fit --name "$macro"
done < <(echo '#include <math.h>' | "${compile[0]}" -dM -E - | sed -En 's/^#define ([A-Za-z][A-Za-z0-9_]*).*/\1/p')
check 'a folder that cannot be locked, as on NFS' env ASAN_OPTIONS=detect_leaks=0 \
    strace -qq -o calls -e trace=flock,openat -e inject=flock:error=EBADF:when=1 hardy run -j1 small.ini
check 'is locked through a file' grep -Pzq '".lock", O_RDWR.*\nflock.* = 0' calls
