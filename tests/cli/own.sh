#!/usr/bin/env bash
# Other people's experiments: their own maps, nodes, terms, grids, parameters and curves.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# bad PLACE PATTERN LINE...: a config with these lines from its fourth on is refused at PLACE.
bad() {
    config bad "${weight:-sech(x)}" "${d:-1}" "${@:3}"
    check "$2" ends 2 "^(\./)?$1: .*$2" hardy run bad.ini -o untouched
    check "$2: no results" test ! -e untouched
}
# rows NAME METHOD [FILE]: the method's rows, without its label.
rows() { grep "^$2," "results/$1/${3:-errors.csv}" | cut -d, -f2- | grep .; }
same_rows() { diff <(rows "$1" "$2" "${5:-}") <(rows "$3" "$4" "${5:-}") && rows "$1" "$2" "${5:-}"; }

runge='sqrt(1-t^2)/(1+25*t^2)'
config runge "$runge" 1.5 'interval = -1, 1' 'map = tanh(atan(0.2)*sinh(x))' '[experiment]' 'N = 22' 'methods = optimal'
check 'an own map' hardy run runge.ini
check 'gives ten digits from 45 points' grep -Eq '^optimal,22,45,[0-9]+,-1[0-9]\.' results/runge/errors.csv
check 'an own map as a flag' ends 0 '^0,0,0.693147180559945309' \
    hardy nodes --weight 'sech(x)' -d 1 --interval 0,inf --map 'log(1+exp(x))' -N 1
bad bad.ini:5 'must increase' 'interval = 0, inf' 'map = exp(-x)'
bad bad.ini:5 't stops at 1' 'interval = -1, 2' 'map = tanh(x)'
weight='besselk(x, 0)' bad bad.ini:2 'order of besselk comes first'

config terms 'sech(x)*exp(-x/2)' 1 '[experiment]' 'N = 5, 20' 'methods = plain, whole, sinc, balanced' \
    '[plain]' 'method = sinc' 'h = 3/sqrt(N)' '[whole]' 'method = sinc' 'h = 3/sqrt(N)' 'left = N' \
    '[sinc]' 'h = 3/sqrt(N)' 'right = ceil(0.3*N)' '[balanced]' 'method = sinc' 'left = 3*N'
check 'unequal sides' hardy run terms.ini
check 'equal sides are the usual series' same_rows terms plain terms whole
check 'the terms run from -left to right' test "$(rows terms sinc nodes.csv | grep ^20, | cut -d, -f2 | xargs)" = "$(seq -20 6 | xargs)"
check 'and are counted' grep -q '^sinc,20,27,' results/terms/errors.csv
# Both ends fall as exp(-1.5 N h), so the balanced step is near sqrt(pi d/(1.5 N)).
check 'the step balances the shorter tail' grep -q '^balanced,20,1,0\.3[23]' results/terms/nodes.csv
bad bad.ini:6 'right must be a whole number.* 2.5 at N = 10' '[sinc]' 'h = 1' 'right = N/4'
bad bad.ini:5 'left must be a whole number.* -10' '[sinc]' 'left = -N'
bad bad.ini:5 'both 0' '[sinc]' 'left = 0' 'right = 0'

config shaken 'sech(x)' 1 '[experiment]' 'N = 10' 'methods = shaken, optimal, still, potential, energy, ganelius' \
    '[shaken]' 'method = optimal' 'jitter = 0.2' '[still]' 'method = optimal' 'jitter = 0' \
    '[potential]' 'jitter = 1/N' '[energy]' 'jitter = 0.5' '[ganelius]' 'jitter = 0.1'
check 'jitter' hardy run shaken.ini -j 2
check 'again' hardy run shaken.ini -j 1 -o again
check 'gives the same bytes' diff -r results/shaken again/shaken
check 'no jitter moves nothing' same_rows shaken optimal shaken still
# shellcheck disable=SC2016
check 'nodes move both ways, by up to that share of a gap' awk -F, '
    $1 == "optimal" { x[$3] = $4 } $1 == "shaken" { y[$3] = $4 }
    END {
        for (k = -9; k <= 9; k++) {
            share = (y[k] - x[k]) / (y[k] > x[k] ? x[k + 1] - x[k] : x[k] - x[k - 1])
            if (share > most) most = share
            if (share < least) least = share
        }
        exit !(most > 0.1 && most < 0.2 && least < -0.1 && least > -0.2)
    }' results/shaken/nodes.csv
check 'the optimum is that of the unmoved nodes' near results/shaken/errors.csv optimal 10 log10_bound \
    "$(tail -n 1 results/shaken/optimum.csv | cut -d, -f4)" 1e-6
check 'hardy nodes moves them alike' diff <(rows shaken shaken nodes.csv | cut -d, -f2-) \
    <(hardy nodes shaken.ini --method shaken -N 10 2>/dev/null | sed 1d)
bad bad.ini:6 'jitter must be from 0 to 0.5' '[potential]' 'rule = left' 'jitter = 0.6'
bad bad.ini:5 "unknown key 'jitter'" '[sinc]' 'jitter = 0.1'

config given 'sech(x)' 1 '[experiment]' 'N = 3, 10' 'methods = optimal, mine, given' \
    '[mine]' 'method = given' 'x = -3*sinh(k/N)*d' '[given]' 'x = 3*sinh(k/N)'
check 'nodes from an expression' hardy run given.ini
check 'are its values' grep -q '^mine,10,10,3.52560358093140' results/given/nodes.csv
check 'in any order' same_rows given mine given given
check 'with a bound and a Lebesgue constant' grep -Eq '^mine,10,21,[0-9]+,-[0-9.]+,[^,]+,-[0-9.]+,[0-9.]+,ok' results/given/errors.csv
check 'and a certificate' ends 0 '21 points .mine.; certified bound' hardy nodes given.ini --method mine -N 10
bad bad.ini:4 'one of two keys' '[given]'
bad bad.ini:5 "unknown name 'j'" '[given]' 'x = k+j'
bad bad.ini:5 'no real value at k = -10, N = 10' '[given]' 'x = log(k)'
bad bad.ini:5 'must differ, but two are 1' '[given]' 'x = k^2' 'jitter = 0.1'
bad bad.ini:5 'must lie within' '[given]' 'x = exp(k^3)'
