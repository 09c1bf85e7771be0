#!/usr/bin/env bash
# Experiments on a set and on integrals, and `hardy rule`.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# refuses NAME LINE PATTERN WEIGHT LINE...
refuses() { config bad "$4" 1 "${@:5}" && check "$1" ends 2 "^bad.ini:$2: .*$3" hardy run bad.ini; }

config set 1 1 'set = -2, 2' '[function]' 'f = exp(x)/(4+x^2)' '[experiment]' 'N = 1, 5' \
    'methods = optimal, chebyshev, given' '[given]' 'x = 2*k/N'
check 'a set' hardy run set.ini
check 'has its optimum' near results/set/errors.csv optimal 5 log10_bound -2.7728074 1e-6
check "Chebyshev's error, as NumPy has it" near results/set/errors.csv chebyshev 1 log10_error -1.86925 1e-4
# shellcheck disable=SC2016 # for awk
check 'every point lies in it' awk -F, 'FNR > 1 && $3 ^ 2 > 4.0001 { print; exit 1 }' results/set/{pointwise,potential}.csv
check 'its figures' hardy plot results/set
hardy nodes set.ini --points 21 2>/dev/null | awk -F, 'NR == 1 { print "x,value" } NR > 1 { printf "%s,%.17g\n", $2, cos($2) }' >samples.csv
check 'eval on a set' ends 0 '^2,-0\.4161' hardy eval set.ini --samples samples.csv --at 2
check 'the norm is that of the whole strip' ends 1 'unbounded' hardy check set.ini
refuses 'an empty set' 4 'empty' 1 'set = 1, 1'
refuses 'an infinite set' 4 'finite ends' 1 'set = 0, inf'
refuses 'sinc on a set' 6 'needs the whole line' 1 'set = 0, 1' '[experiment]' 'methods = sinc'
refuses 'a node outside' 6 'outside the set' 1 'set = 0, 1' '[given]' 'x = k'
refuses 'a grid outside' 5 'within the set' 1 'set = 0, 1' '[grid]' 'from = -1'

integral=('interval = 0, 1' 'map = de' '[experiment]' 'task = integrate' 'N = 1, 8')
methods=('methods = optimal, trapezoid, gauss-legendre, given, in-se' '[given]' 'x = k/3' '[in-se]' 'method = trapezoid' 'map = se')
config computed 1 1 "${integral[@]}" "${methods[@]}" '[function]' 'f = t^6' 'norm = 99'
{ cat computed.ini && echo 'integral = 1/7'; } >known.ini
check 'an integral' hardy run computed.ini known.ini
check "Gauss's three points miss t^6 by 1/2800" near results/computed/errors.csv gauss-legendre 1 log10_error -5.442793 1e-6
check 'more are exact' grep -q '^gauss-legendre,8,.*rounding-limited' results/computed/errors.csv
check 'the true value, given or computed' diff <(grep -v limited results/known/errors.csv) <(grep -v limited results/computed/errors.csv)
check 'given nodes' near results/computed/errors.csv given 8 log10_error -8 3
check 'its figures and tables' hardy plot results/computed
check 'regression' hardy regress computed.ini --baseline base --update
check 'holds' hardy regress computed.ini --baseline base --strict
config sum 1 1 "${integral[@]}" 'methods = trapezoid' '[trapezoid]' 'h = 1'
hardy run sum.ini >/dev/null
by_hand=$(awk 'BEGIN { pi = atan2(0, -1); u = pi * (exp(1) - exp(-1)) / 2
    s = pi / 4 + pi * (exp(1) + exp(-1)) * exp(u) / (1 + exp(u)) ^ 2; printf "%.9f", log(s - 1) / log(10) }')
check 'tanh-sinh by hand' near results/sum/errors.csv trapezoid 1 log10_error "$by_hand" 1e-6
config stuck 'exp(-x^2)*(2+sin(x-0.3)/(x-0.3))' 1 '[function]' 'f = exp(-x^2)' '[experiment]' 'task = integrate' 'N = 2'
check 'a proof that sticks' ends 0 'nothing is certified' hardy run stuck.ini
check 'says so in its row' grep -Eq '^2,5,[^,]*,inf,0$' results/stuck/optimum.csv
check 'which can be drawn' hardy plot results/stuck
check 'and guarded' bash -c 'hardy regress stuck.ini --baseline base --update && hardy regress stuck.ini --baseline base'

refuses 'a weight that is not integrable' 2 'not integrable toward the lower end' 1/t "${integral[@]}"
refuses 'nor on the line' 2 'not integrable' '1/sqrt(1+x^2)' '[experiment]' 'task = integrate'
refuses 'a method that does not integrate' 9 'does not integrate' 1 "${integral[@]}" 'methods = potential'
refuses 'one that only integrates' 5 'task = integrate' 'sech(x)' '[experiment]' 'methods = trapezoid'
refuses 'Gauss on the line' 6 'finite interval' 'sech(x)' '[experiment]' 'task = integrate' 'methods = gauss-legendre'
refuses 'a misspelt task' 5 'interpolate or integrate' 'sech(x)' '[experiment]' 'task = integral'
refuses 'an f that is not integrable' '[0-9]+' 'true integral cannot' 1 "${integral[@]}" '[function]' 'f = 1/t'

# sums RULE-ARGUMENT...: the rule's value for cos(t)/sqrt(1-t), less the integral.
sums() {
    hardy rule --weight '(1-t)^(-1/2)' --interval 0,1 "$@" | awk -F, '
        NR > 1 { sum += $6 * cos($3) / sqrt($5) }
        END { print sum - 1.4995966097139717; exit !((sum - 1.4995966097139717) ^ 2 < 1e-22) }'
}
check 'hardy rule' sums -d 1 --map de --tolerance 1e-12
check 'under a map of my own' sums -d 1 --map '(1+tanh(pi/2*sinh(x)))/2' --points 29
check 'a config that interpolates gives a rule too' ends 0 '^k,x,weight$' hardy rule "$top/configs/paper-se.ini" --points 3
check 'but not the reverse' ends 2 "'hardy rule'" hardy nodes known.ini -N 2
check 'a node on a 0/0 has its weight' ends 0 '^0,0,[0-9]' hardy rule --weight 'x/sinh(x)' -d 1 --points 3
check 'a tail that stops on the wrong side of 0' ends 0 'no bound' \
    hardy rule --weight 'exp(-(x-300)^2)*(2+sin(x-150.3)/(x-150.3))' -d 1 --points 3
config bessel 'exp(-x^2)' 1 '[function]' 'f = w*besselj(0,3*x)' 'norm = 5' '[experiment]' 'task = integrate' 'N = 4'
{ cat bessel.ini && printf '[function]\nintegral = sqrt(pi)*exp(-9/8)*besseli(0,9/8)\n'; } | sed '4,6d; s/^integral/f = w*besselj(0,3*x)\nnorm = 5\n&/' >exact.ini
check 'a Bessel function' hardy run bessel.ini exact.ini
check 'has its known integral' cmp results/{bessel,exact}/errors.csv
check 'too many points' ends 2 'from 1 to 1001' hardy rule known.ini --points 2000
