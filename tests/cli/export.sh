#!/usr/bin/env bash
# Exported C and Python run, and agree with `hardy eval` to rounding, at the ends too.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

cat >main.c <<'END'
#include <stdio.h>
double f(double t);
int main(void)
{
    for (double t; scanf("%lf", &t) == 1;)
        printf("%.17g\n", f(t));
    return 0;
}
END

# Doubles with all their digits, from the middle of each piece to the last before each end.
cat >points.py <<'END'
import math
import sys
from decimal import Decimal

ends = [float(word) for word in sys.argv[1].split(",")]
for a, b in zip(ends, ends[1:]):
    points = {math.nextafter(a, b), math.nextafter(b, a)}
    for k in range(-120, 200):
        step = 0.37 * 10 ** (-k / 4 if abs(k) < 70 else -k)
        points |= {a + step, b - step, step, -step}
    for t in sorted(points):
        if a < t < b and (t == 0 or 1e-250 < abs(t) < 1e100):
            print(Decimal(t))
END

# Each value is within 2e-14 of eval's; of its size, where that is above 1.
agrees() {
    tail -n +2 expected | cut -d, -f2 | paste - "$1" | awk '
        { $1 += 0; size = $1 < -1 ? -$1 : $1 > 1 ? $1 : 1; error = ($1 - $2) / size }
        !($2 ~ /[0-9]/ && error ^ 2 < 2e-14 ^ 2) { print; bad = 1 }
        END { exit bad || NR < 50 }'
}

run_c() {
    hardy export "$1" --name f >f.c 2>warnings && test ! -s warnings &&
        build_program -std=c99 -pedantic -Wall -Wextra -Wmissing-prototypes -Werror f.c main.c -lm -o f &&
        ./f <points >from-c
}

run_python() {
    hardy export "$1" --name f --language python >exported.py &&
        python3 -B -c 'import sys, exported; [print(exported.f(float(t))) for t in sys.stdin]' <points >from-python
}

# exports NAME ENDS FIT-ARGUMENT...
exports() {
    check "$1: the fit" hardy fit -o "$1.fit" --interval "$2" "${@:3}"
    python3 points.py "$2" >points
    hardy eval --fit "$1.fit" --at points >expected
    check "$1: C runs" run_c "$1.fit"
    check "$1: C agrees" agrees from-c
    check "$1: Python runs" run_python "$1.fit"
    check "$1: Python agrees" agrees from-python
}

exports roots 0,1 't^0.1*(1-t)^0.2'
exports pieces -1,0.1,0.7 'sqrt(abs(t-0.1))'
exports fast 0,inf 'sqrt(t)*exp(-t)'
exports mirrored -inf,-2,0 '1/(1-t)+exp(t)' --tolerance 1e-6
exports line -inf,inf 'atan(t)'
exports step -inf,inf 'tanh(t)'
exports chebyshev -1,1 'exp(t)/sqrt(1-t^2)' --factor '(1-t^2)^(-1/2)'
exports decay 0,inf 'sech(t)*(2+t)/(1+t)' --factor 'sech(t)'
exports long 0,1 't^t' --tolerance 1e-40
check 'long: only the nodes that doubles need' test "$(grep -c '^    (' exported.py)" -lt 70
# shellcheck disable=SC2016 # text that must stay text
exports program 0.1,1 --factor '-2/sqrt(t-0.1)' -- awk -v 'x=*/ """ ??/ $(touch hit) coding: rot13' -v $'y=é\\\\' \
    'BEGIN {
         printf "%.17g\n", cos(ARGV[1]) / sqrt(ARGV[1] - 0.1) }'

printf '%s\n' 0 1 -0.5 1.5 nan >points
run_c roots.fit && run_python roots.fit
# shellcheck disable=SC2016 # for awk
for result in from-c from-python; do
    check "$result: the ends, and NaN outside" awk 'NR < 3 ? $1 ^ 2 > 1e-22 : $1 !~ /nan/ { exit 1 }' "$result"
done

hardy fit 'sqrt(t)*exp(-t)' --interval 0,inf -o with.fit >/dev/null
hardy export with.fit --name f --with derivative,integral >f.c
hardy export with.fit --name f --with derivative,integral --language python >exported.py
printf '%s\n' 0.001 0.5 1 7 40 >points
# agrees_in KIND FILE: within 1e-11 of eval.
agrees_in() {
    hardy eval --fit with.fit --at points "--$1" | tail -n +2 | cut -d, -f2 | paste - "$2" |
        awk '{ print } !($2 ~ /[0-9]/ && ($1 - $2) ^ 2 < 1e-22) { bad = 1 } END { exit bad || NR != 5 }'
}
for kind in derivative integral; do
    sed "s/\bf(/f_$kind(/" main.c >"$kind.c"
    build_program -std=c99 -pedantic -Wall -Wextra -Werror f.c "$kind.c" -lm -o f && ./f <points >from-c
    check "the $kind in C" agrees_in $kind from-c
    python3 -B -c "import sys, exported; [print(exported.f_$kind(float(t))) for t in sys.stdin]" <points >from-python
    check "the $kind in Python" agrees_in $kind from-python
done
check 'a misspelt --with' ends 2 'derivative' hardy export with.fit --with derivativ

# With NumPy and without: arrays keep their shape, and nothing overflows where C gives a value.
hardy fit '(2+t)/(1+t)/cosh(t)' --interval 0,inf --factor '1/cosh(t)' -o sech.fit >/dev/null
hardy export sech.fit --name f --language python >exported.py
check 'Python without NumPy' python3 -B -W error -c '
import sys
sys.modules["numpy"] = None
from exported import f
assert f(800.0) == 0 and abs(f(0) - 2) < 1e-11'
check 'Python on arrays' "$("$top/scripts/python.sh")" -B -W error -c '
import numpy
from exported import f
t = numpy.array([[0, 1e-9, 1], [30, 800, -1]])
assert f(t).shape == t.shape and numpy.isnan(f(t)[1, 2])
assert numpy.allclose(f(t).ravel()[:5], [f(float(x)) for x in t.ravel()[:5]], rtol=1e-13, atol=0)'

for name in 'f(void);int g' 1st _f double sinf; do
    check "the name $name" ends 2 'name' hardy export roots.fit --name "$name"
done
check "a name of Python's" ends 2 "its own 'lambda'" hardy export roots.fit --language python --name lambda
check 'a misspelt language' ends 2 "did you mean 'python'" hardy export roots.fit --language pyhton
hardy fit 'besselk(0,t)' --interval 1,2 --factor 'besselk(0,t)' -o bessel.fit >/dev/null
check 'a factor that libm lacks' ends 2 'uses besselk' hardy export bessel.fit
hardy fit '1/(1-cos(t))' --interval 0,1 --factor '1/(1-cos(t))' -o lossy.fit >/dev/null
check 'a factor that cancels' ends 0 '^warning: in doubles the factor loses digits' hardy export lossy.fit
hardy fit '1e400*t' --interval 0,1 -o huge.fit >/dev/null
check 'values beyond doubles' ends 1 'doubles cannot hold' hardy export huge.fit
