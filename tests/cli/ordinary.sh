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
