#!/usr/bin/env bash
# The methods from outside the family, fairness in points, and the abscissa of figures.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# rooted NAME N METHODS [LINE...]
rooted() {
    config "$1" 'sqrt(t)*(1-t)' 3 'interval = 0, 1' 'map = se' '[function]' 'f = w*exp(t)' \
        '[experiment]' "N = $2" "methods = $3" "${@:4}"
}
verdict() { grep -E "^\| *$2 .*\| *(\*\*)?$3(\*\*)? *\|" "results/$1/claims.md"; }

# The figures are from mpmath, and from SciPy's AAA without its clean-up.
rooted root 4:4:16 'chebyshev, aaa, in-x, fit' '[in-x]' 'method = aaa' 'variable = x' \
    '[grid]' 'from = -20' 'to = 20' 'points = 801' '[claims]' 'Won = aaa beats chebyshev'
check 'the rivals run' ends 0 '^ +4 +-1.254 \(9\) .*\(801\)' hardy run root.ini
while read -r N chebyshev in_t in_x; do
    check "chebyshev at N = $N" near results/root/errors.csv chebyshev "$N" log10_error "$chebyshev" 0.002
    check "aaa in t at N = $N" near results/root/errors.csv aaa "$N" log10_error "$in_t" 0.5
    check "aaa in x at N = $N" near results/root/errors.csv in-x "$N" log10_error "$in_x" 0.5
    check 'aaa reads the whole grid' near results/root/errors.csv aaa "$N" points 801 0
done <<'END'
4 -1.2540359 -1.8788898 -2.2315896
8 -1.5316902 -3.6960384 -4.2512978
12 -1.6997427 -4.5190573 -6.6124194
16 -1.8207232 -6.4096472 -6.6514307
END
check 'the fit has 2N+1 calls' near results/root/errors.csv fit 8 points 17 0
check 'and gains with them' near results/root/errors.csv fit 16 log10_error -14 3
check 'they are drawn' hardy plot results/root
check 'the table has the points' grep -q '(9).*(801)' results/root/errors.md
check 'a win with more points says so' verdict root Won 'holds, with more points'

# The error of t^n is 2^(1-n) T_n(t), and that of exp(t) nearly the same over n!.
config power 'sqrt(1-t^2)' 1 'interval = -1, 1' 'map = de' '[function]' 'f = t^21' '[experiment]' 'N = 10, 11' 'methods = chebyshev'
config entire '1-t^2' 1 'interval = -1, 1' 'map = se' '[function]' 'f = exp(t)' '[experiment]' 'N = 50' 'methods = chebyshev'
check 'an f that does not decay' hardy run power.ini entire.ini
check 'is no fault for chebyshev' lacks 'does not decay' <(cat "$work/log")
check 'a power' near results/power/errors.csv chebyshev 10 log10_error -6.0206 1e-4
check 'a polynomial is exact' grep -q '^chebyshev,11,.*rounding-limited' results/power/errors.csv
check 'far below doubles' near results/entire/errors.csv chebyshev 50 log10_error -190.073 0.002
config line '1/(1+x^2)' 1/2 '[experiment]' 'N = 2' 'methods = aaa'
check 'aaa on the line' hardy run line.ini
check 'recovers a rational function' grep -Eq '^aaa,2,.*,-1[3-9][.].*rounding-limited' results/line/errors.csv

printf '%s\n' 'error;N;points' '1,5E-3;4;30' '2,5E-400;12;' '1;99;3' >theirs.csv
rooted kept 4:4:12 'optimal, theirs, again' '[theirs]' 'method = stored' 'file = theirs.csv' \
    '[again]' 'method = stored' 'file = ours.csv' '[claims]' 'Gap = optimal beats theirs from 8'
grep -E '^(method|chebyshev),' results/root/errors.csv >ours.csv
check 'stored errors' ends 0 'theirs has no result at some N, first at 8' hardy run kept.ini
check 'as numbers' near results/kept/errors.csv theirs 4 log10_error -2.823909 1e-6
check 'however small' near results/kept/errors.csv theirs 12 log10_error -399.60206 1e-6
check 'with their points' near results/kept/errors.csv theirs 4 points 30 0
check 'or from an errors.csv' near results/kept/errors.csv again 8 log10_error -1.5316902 0.002
check 'they are drawn' hardy plot results/kept
check 'a missing row decides nothing' verdict kept Gap undecided

config wide 'sech(2*x)' pi/4 '[experiment]' 'N = 10, 20, 40' 'methods = optimal, sinc, long' \
    '[long]' 'method = sinc' 'left = 4*N' 'right = 4*N' '[figure]' 'x = sqrt(points)' '[curves]' 'rate = 10^(-3*sqrt(2*N+1))' \
    '[claims]' 'Unfair = long beats optimal' 'Fair = optimal beats sinc' 'Floor = optimal beats sinc in bound' \
    'Converse = sinc beats optimal in bound' 'Far = optimal beats sinc by 1e50 in bound'
check 'the terminal shows unequal points' ends 0 '\(21\).*\(81\)' hardy run wide.ini
check 'they are drawn' hardy plot results/wide
check 'and so does the verdict' grep -q 'Unfair.*holds, with more points.*321 points against 81' results/wide/claims.md
check 'equal points need no word' verdict wide Fair holds
check "sinc's floor decides a claim" verdict wide Floor holds
check 'but not its converse' verdict wide Converse undecided
check 'and refutes none' verdict wide Far undecided
config same 'sech(2*x)' pi/4 '[experiment]' 'N = 10' 'methods = sinc, given' '[sinc]' 'h = 1/4' '[given]' 'x = k/4'
check 'the same nodes twice' hardy run same.ini
check 'the floor is their bound' near results/same/errors.csv sinc 10 log10_floor \
    "$(awk -F, '$1 == "given" { print $7 }' results/same/errors.csv)" 1e-6
check 'the abscissa is of each row' near results/wide/errors.csv long 10 abscissa 9 1e-9
check 'the slope of a curve' grep -Eq '^\| *rate *\| *-3.0000 *\| *6.9078 *\| *0.000' results/wide/slopes.md

config old 'sech(x)' 1 '[experiment]' 'N = 2' '[Fit]' 'method = sinc' 'h = 1' '[figure]' 'method = sinc' 'h = 2' \
    '[curves]' 'chebyshev = 2^-N'
check 'the new names were free in 1.1' ends 0 ' Fit +figure' hardy run old.ini

refused() {
    rooted bad "${N:-2}" "${@:2}"
    check "$1" ends 2 "$1" hardy run bad.ini -o untouched
    check "$1: no results" test ! -e untouched
}
refused '^bad.ini:12: unknown variable' aaa '[aaa]' 'variable = z'
N=201 refused '^bad.ini:10: aaa works in doubles' aaa
refused '^bad.ini:10: aaa needs 5 grid points' aaa '[grid]' 'x = k' 'k = 1..4'
refused '^bad.ini:10: stored needs a section' stored
refused '^bad.ini:12: cannot read' stored '[stored]' 'file = none.csv'
refused 'theirs.csv:1: no row has an N' stored '[stored]' 'file = theirs.csv'
printf '%s\n' N,error 2,-1 >negative.csv
refused 'negative.csv:2: error must be a positive' stored '[stored]' 'file = negative.csv'
printf '%s\n' N,error 2,1 2,3 >twice.csv
refused 'twice.csv:3: N = 2 is repeated' stored '[stored]' 'file = twice.csv'
refused '^bad.ini:12: unknown' sinc '[figure]' 'x = sqrt(M)'
N=2,3 refused '^bad.ini:12: the abscissa must increase' sinc '[figure]' 'x = 1/N'
N=1 refused '^bad.ini:12: the abscissa has no finite value at N = 1' sinc '[figure]' 'x = N/log(N)'
config endless 'sech(x)' 1 '[experiment]' 'methods = chebyshev'
check 'chebyshev on the line' ends 2 '^endless.ini:5: chebyshev needs a finite interval' hardy run endless.ini
check 'a rival has no certificate' ends 2 'fit has no certified bound' hardy nodes root.ini --method fit -N 2

check 'the style for papers' hardy plot results/wide --style paper
check 'is 3.4 inches wide' test "$(od -An -j16 -N4 -tu4 --endian=big results/wide/errors.png)" -eq 680
check 'prints powers of ten' grep -Eq '\| [1-9][.][0-9]{2} × 10⁻⁵ \(21\)' results/wide/errors.md
check 'in LaTeX too' grep -qF '\times10^{-5}$ (21)' results/wide/errors.tex
check 'another style' ends 2 'the only --style is paper' hardy plot results/wide --style poster
check 'the setup defines the space' grep -qF 'a+(b-a)/(1+exp(-x))' results/root/setup.md
