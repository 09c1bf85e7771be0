#!/usr/bin/env bash
# What a fit answers: values at any constant, derivatives, roots, inverses and extrema.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# lists EXPECTED COMMAND...: the first column of its output, each within 1e-8.
lists() {
    "${@:2}" | awk -F, -v list="$1" '
        BEGIN { count = split(list, expected, " ") }
        { print }
        NR > 1 && !(($1 - expected[NR - 1]) ^ 2 < 1e-16) { bad = 1 }
        END { exit bad || NR != count + 1 }'
}

program wave 'sin(3 * t) * sqrt(t)'
hardy fit --interval 0,pi -o program.fit -- ./wave >/dev/null
hardy fit 'sin(3*t)*sqrt(t)' --interval 0,pi -o expression.fit >/dev/null
for fit in program.fit expression.fit; do
    check "$fit: the end by its name" gives $fit pi 0 1e-11
    check "$fit: and by its digits" gives $fit 3.1415926535897932385 0 1e-11
    check "$fit: a list" lists '0.5 0.7853981633974483' hardy eval --fit $fit --at 0.5,pi/4
    check "$fit: the derivative" gives $fit 1 -2.8994174857714028 1e-8 --derivative
    check "$fit: roots" lists '0 1.0471975511965976 2.0943951023931953 3.141592653589793' hardy solve $fit
done
hardy fit 't*exp(-t)' --interval 0,inf --factor 'exp(-t/2)' -o hump.fit >/dev/null
check 'an inverse' lists '0.25917110181907377 2.5426413577735264' hardy solve hump.fit --value 0.2
check 'an extremum' lists 1 hardy solve hump.fit --extrema
check 'no solution' lists '' hardy solve hump.fit --value 1
check 'a double root is in doubt' ends 0 'two or none' hardy solve hump.fit --value 'exp(-1)'
check 'inf, with a factor' gives hump.fit inf 0 0
hardy fit 'abs(t-1)+1' --interval 0,3 -o kink.fit >/dev/null
check 'an extremum at a kink' lists 1 hardy solve kink.fit --extrema
check 'has no derivative' ends 2 'break point|no derivative' hardy eval --fit kink.fit --at 1 --derivative
check 'two questions' ends 2 'not both' hardy solve hump.fit --value 1 --extrema
check 'a file that is missing' ends 2 'absent.csv' hardy eval --fit hump.fit --at absent.csv

# Many points go through doubles, and agree with few.
seq 0.001 0.001 3 >many
hardy eval --fit program.fit --at many --digits 15 | sed -n 1001p >from-many
check 'many points' gives program.fit 1 "$(cut -d, -f2 from-many)" 1e-14

hardy fit 'exp(t)' --interval 0,1 --tolerance 1e-6 -o smooth.fit >/dev/null
check 'the slope at an end, where the value is exact' gives smooth.fit 0 1 1e-5 --derivative
check 'and at the other' gives smooth.fit 1 2.718281828459045 1e-5 --derivative
