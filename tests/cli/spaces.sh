#!/usr/bin/env bash
# Methods with a space of their own, and grids by a formula.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# circle NAME MAP D METHODS [LINE...]
circle() {
    config "$1" 'sqrt(1-t^2)' "$3" 'interval = -1, 1' "map = $2" '[experiment]' 'N = 5, 40' "methods = $4" "${@:5}"
}
errors() { grep "^$2," "results/$1/errors.csv" | cut -d, -f2,3,5; }
same() { [[ -n $(errors "$1" "$2") ]] && diff <(errors "$1" "$2") <(errors "$3" "$4"); }

circle both se 1 'se-sinc, de-sinc'
circle reverse de 1 'se-sinc, de-sinc'
circle se se 1 sinc
circle de de 1 sinc
check 'SE-Sinc against DE-Sinc' hardy run both.ini reverse.ini se.ini de.ini
check 'draws no warning' lacks warning <(cat "$work/log")
check 'in at most 12 lines' test "$(wc -l <both.ini)" -le 12
check 'SE-Sinc' near results/both/errors.csv se-sinc 40 log10_error -3.347 0.002
check 'DE-Sinc' near results/both/errors.csv de-sinc 40 log10_error -15.940 0.002
for map in se de; do
    check "$map-sinc is as in its own run" same both "$map-sinc" "$map" sinc
    check 'whichever map the config has' same reverse "$map-sinc" "$map" sinc
done
check 'nodes have their t' grep -q '^de-sinc,5,0,0,0$' results/both/nodes.csv

circle mixed se 2 'optimal, wide, narrow' '[wide]' 'method = optimal' 'd = 3*d/2' \
    '[narrow]' 'method = optimal' 'map = de' 'd = 1' 'weight = (1-t^2)^(1/4)' \
    '[function]' 'f = w*exp(t)/(1+x^2/100)' '[claims]' 'Across = narrow beats optimal in bound'
circle wide se 3 optimal '[function]' 'f = w*exp(t)/(1+x^2/100)'
config narrow '(1-t^2)^(1/4)' 1 'interval = -1, 1' 'map = de' '[experiment]' 'N = 5, 40' 'methods = optimal' \
    '[function]' 'f = sqrt(1-t^2)*exp(t)/(1+(pi*sinh(x))^2/100)'
check 'three spaces' hardy run mixed.ini wide.ini narrow.ini
check 'a d of its own' same mixed wide wide optimal
check 'w and x in f are those of the config' same mixed narrow narrow optimal
check "optimum.csv is that of the config's space" test "$(wc -l <results/mixed/optimum.csv)" -eq 3
check 'they are drawn' hardy plot results/mixed
check 'bounds in two spaces are not compared' grep -q 'undecided.*different spaces' results/mixed/claims.md
check "a variant's nodes" diff <(hardy nodes mixed.ini --method narrow -N 3) <(hardy nodes narrow.ini -N 3)

grid=('[grid]' 't = 1-2^(k/2)' 'k = -200..2')
circle formula se 1 'se-sinc, de-sinc' "${grid[@]}"
circle formula-de de 1 sinc "${grid[@]}"
circle even se 1 de-sinc '[grid]' 'from = -30' 'to = 30' 'points = 601'
circle even-de de 1 sinc '[grid]' 'x = asinh(k/10/pi)' 'k = -300..300'
check 'given grids' hardy run formula.ini formula-de.ini even.ini even-de.ini
check 'a formula gives every method the same t' same formula de-sinc formula-de sinc
check 'and so does an even grid' same even de-sinc even-de sinc
places() { grep "^$1," results/formula/pointwise.csv | cut -d, -f3; }
check "places are in the config's x" diff <(places se-sinc) <(places de-sinc)
check 'the ends of the interval are left out' test "$(places se-sinc | wc -l)" -eq 202

circle twins se 1 'sinc, se-sinc'
check 'identical methods' ends 0 'warning: sinc and se-sinc are identical' hardy run twins.ini
circle large se 3 'se-sinc, de-sinc'
check 'a d that de cannot have is asked for' ends 0 'warning: d = 3 is past the limit of 1.5708.*d = 1' hardy run large.ini
check 'and the run takes the one that it names' same large de-sinc de sinc

refused() {
    circle bad se 2 mine '[mine]' 'method = sinc' "${@:2}"
    check "$1" ends 2 "^bad.ini:$1" hardy run bad.ini -o untouched
    check "$1: no results" test ! -e untouched
}
refused '11: d = 2 is past the limit' 'map = de'
refused '11: unknown map' 'map = ed'
refused '11: d, the half-width' 'd = -1'
refused '12: the weight must decay' 'd = 1' 'weight = 1+t^2'
refused '11: unknown' 'weight = sech(y)'
refused '12: a grid by a formula needs two keys' '[grid]' 't = 1/k'
refused '13: k runs upward' '[grid]' 't = 1/k' 'k = 5..2'
refused '12: this formula has no value at k = 0' '[grid]' 't = 1/k' 'k = 0..2'
refused '12: at k = 2, t lies outside' '[grid]' 't = k' 'k = 0..2'
refused '12: the grid has no point' '[grid]' 't = k' 'k = 1..1'
refused "14: the grid has a formula, so it cannot have 'to'" '[grid]' 'x = k' 'k = 0..2' 'to = 3'
config line 'sech(x)' 1 '[sinc]' 'map = de'
check 'a map without an interval' ends 2 '^line.ini:5: a map needs an interval' hardy run line.ini
config own 'sech(x)' 1 'interval = 0, 1' 'map = (1+tanh(x))/2' '[sinc]' 'map = de'
check "x under a user's map" ends 2 '^own.ini:7: .*written in t alone' hardy run own.ini

sed 's/^weight.*/weight = exp(t)/' both.ini >level.ini
check 'a weight that neither map can use' ends 2 '^level.ini:[0-9]+: .*must decay' hardy run level.ini
