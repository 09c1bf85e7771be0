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

config runge 'sqrt(1-t^2)' 1.5 'interval = -1, 1' 'map = tanh(atan(0.2)*sinh(x))' '[function]' 'f = w/(1+25*t^2)' \
    '[experiment]' 'N = 22' 'methods = optimal'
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
check 'and bounds them' ends 0 'certified bound' hardy nodes shaken.ini --method shaken -N 10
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

mkdir 'a folder'
config source 'exp(-x-exp(-x))' 1 '[experiment]' 'N = 3, 20' 'methods = optimal'
config 'a folder/copy' 'exp(-x-exp(-x))' 1 '[experiment]' 'N = 3, 20' 'methods = mine' \
    '[mine]' 'method = given' 'file = ../results/source/nodes.csv'
check 'nodes to copy' hardy run source.ini
check 'nodes from a file, named from its config' hardy run 'a folder/copy.ini'
check 'have the errors of their source' same_rows source optimal copy mine
check 'and its certificate' diff <(hardy nodes source.ini -N 3 2>&1) \
    <(hardy nodes 'a folder/copy.ini' --method mine -N 3 2>&1 | sed s/mine/optimal/)
echo >>results/source/nodes.csv
check 'the results depend on the file' ends 1 '^run .*nodes.csv differs' hardy status 'a folder/copy.ini'
config one 'sech(x)' 1 '[experiment]' 'N = 10' 'methods = ganelius' '[ganelius]' 'method = given' 'file = results/shaken/nodes.csv'
check 'one of several methods, with 2N nodes' hardy run one.ini
check 'is chosen by its label' same_rows shaken ganelius one ganelius
hardy nodes runge.ini -N 22 2>/dev/null | cut -d, -f3 >t.csv
sed 's/^methods.*/methods = given\n[given]\nfile = t.csv/' runge.ini >by-t.ini
check 'nodes in t, without N' hardy run by-t.ini
check 'are mapped back' near results/by-t/errors.csv given 22 log10_error "$(rows runge optimal | cut -d, -f4)" 1e-5
bad bad.ini:5 'cannot read ./none.csv' '[given]' 'file = none.csv'
bad bad.ini:5 'has 0 nodes for N = 10' '[given]' 'file = results/source/nodes.csv'
bad results/shaken/nodes.csv:23 'more than one method' '[given]' 'file = results/shaken/nodes.csv'
printf 'N,x\n1,-1\n1,zero\n' >typo.csv
bad typo.csv:3 "'zero' is not a number" '[given]' 'file = typo.csv'
printf 'N,x\n1,-1\n1,0\n1,1\n1,2\n' >four.csv
bad bad.ini:7 'has 4 nodes for N = 1' '[experiment]' 'N = 1' '[given]' 'file = four.csv'

# T. Okayama's stored errors: github.com/okayamat/sinc-expdecay-semiinf.
awk 'BEGIN { print "t"; for (i = -100; i <= 100; i++) printf "%.17g\n", 2 ^ (i / 2) }' >powers.csv
config okayama 'sqrt(1-exp(-t))*exp(-t)' 3 'interval = 0, inf' 'map = log(1+exp(x))' '[grid]' 'file = powers.csv' \
    '[experiment]' 'N = 12, 32, 57' 'methods = sinc' '[sinc]' 'h = sqrt(2*pi*d/N)' 'left = N' 'right = ceil(N/2)'
check "Okayama's experiment" hardy run okayama.ini
for pair in '12 7.439214e-04' '32 6.567694e-06' '57 6.520394e-08'; do
    check "his error at $pair" near results/okayama/errors.csv sinc "${pair% *}" log10_error \
        "$(awk -v error="${pair#* }" 'BEGIN { print log(error) / log(10) }')" 0.001
done
printf '%s\n' x 9 inf -9 0.0001 >sparse.csv
config sparse 'sech(x)' 1 '[grid]' 'file = sparse.csv' '[experiment]' 'N = 20' 'methods = sinc' 'digits = 30' '[sinc]' 'h = 1'
check 'a grid that hides the error' ends 0 "warning: the grid's points miss larger errors" hardy run sparse.ini
check 'keeps its own figure' near results/sparse/errors.csv sinc 20 x_at_error 0.0001 0
bad bad.ini:5 'cannot read' '[grid]' 'file = none.csv'
bad bad.ini:6 "cannot have 'points' too" '[grid]' 'file = sparse.csv' 'points = 5'
bad powers.csv:104 'outside the interval' 'interval = 0, 1.9' 'map = se' '[grid]' 'file = powers.csv'
echo x >empty.csv
bad empty.csv:1 'no points' '[grid]' 'file = empty.csv'

config plain 't^(3/2)*exp(-t)' 1 'interval = 0, inf' 'map = exp(2*x)' '[function]' 'f = w*cos(3/2*x)' 'norm = 3' \
    '[grid]' 'from = -6' '[experiment]' 'N = 5' 'methods = sinc, given' '[sinc]' 'h = sqrt(pi/N)/2' '[given]' 'x = k/4'
config named 't^rate*exp(-t)' gamma/2 'interval = gamma-2, inf' 'map = stretched' '[function]' 'f = w*cos(rate*x)' \
    'norm = 2*rate' '[grid]' 'from = -4*rate' '[experiment]' 'N = 5' 'methods = sinc, given' '[sinc]' 'h = step' \
    '[given]' 'x = k/gamma^2' '[parameters]' 'rate = 3/gamma' 'gamma = max(1,2)' 'step = sqrt(pi*d/N)/2' 'stretched = exp(gamma*x)'
check 'parameters' hardy run plain.ini named.ini
check 'stand for their texts everywhere' cmp results/{plain,named}/errors.csv
config old 'sech(x)' 1 '[experiment]' 'N = 2' '[parameters]' 'method = sinc' '[curves]' 'method = energy'
check 'the new sections can still be variants' ends 0 'parameters +curves' hardy run old.ini
bad bad.ini:5 "'b' is circular" '[parameters]' 'a = 1+b' 'b = a/2'
bad bad.ini:5 "'a' is circular" '[parameters]' 'a = a'
d='2*a' bad bad.ini:5 circular '[parameters]' 'a = d/2'
bad bad.ini:5 "unknown name 'c'" '[parameters]' 'a = c'
weight='sech(a*x)' bad bad.ini:2 "in 'a', as it is used here: unknown name 'N'" '[parameters]' 'a = N'
bad bad.ini:5 'has a meaning already' '[parameters]' 'n = 3'
bad bad.ini:5 "name is a letter" '[parameters]' 'my rate = 3'
bad bad.ini:3 'also set among the parameters' '[parameters]' 'd = 2'
bad bad.ini:68 'at most 64 parameters' '[parameters]' a{1..64}=1

config curves 'sech(x)^rate' 1 '[parameters]' 'rate = 1' '[experiment]' 'N = 5, 10' 'methods = optimal' \
    '[curves]' 'my theory = 10*exp(-sqrt(2*pi*d*rate*N))' 'tiny = 10^(-100*N)' \
    '[claims]' 'yes = optimal beats my theory in bound' 'no = optimal matches tiny' 'itself = tiny below 1e-499'
check 'curves' hardy run curves.ini
check 'go far below a double' grep -q '^tiny,10,-1000.000000000,' results/curves/curves.csv
check 'are drawn' hardy plot results/curves
check 'and tabulated' grep -Eq '^\| +10 \| +-2\.44[0-9] \| +1\.[0-9]+ \| +-1000\.000' results/curves/curves.md
check 'and judged' test "$(grep -Eo '\| (holds|FAILED|undecided)' results/curves/claims.md | xargs)" = '| holds | FAILED | holds'
check 'parameters are typeset' grep -q 'mathit{rate}' results/curves/setup.tex
bad bad.ini:5 'must be positive; this one is -10 at N = 10' '[curves]' 'theory = -N'
bad bad.ini:5 'no real value at N = 10' '[curves]' 'theory = log(N-10)'
bad bad.ini:5 "unknown name 'x'" '[curves]' 'theory = x'
bad bad.ini:5 'name of a method' '[curves]' 'sinc = 1/N'
