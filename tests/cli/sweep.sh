#!/usr/bin/env bash
# Sweeps: their rows, figures, claims and baselines.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# experiment NAME RATE D [LINE...]
experiment() {
    config "$1" 'sech(x)^rate' "$3" '[experiment]' 'N = 2, 6' 'methods = optimal, sinc' '[parameters]' "rate = $2" "${@:4}"
}
experiment both '1, 3/2' '1/2, 1'
check 'a sweep over two lists' ends 0 '^both, d=1/2; rate=3/2: log10' hardy run both.ini
for d in 1/2 1; do
    for rate in 1 3/2; do
        experiment alone "$rate" "$d"
        check 'a case alone' hardy run alone.ini
        for file in errors nodes optimum pointwise; do
            sed "1d; s|\$|,\"d=$d; rate=$rate\"|" "results/alone/$file.csv" >>"$file.rows"
        done
    done
done
for file in errors nodes optimum pointwise; do
    check "$file.csv has the rows of the cases, in order" diff "$file.rows" <(sed 1d "results/both/$file.csv")
done
check 'the column case' grep -q ',case$' results/both/errors.csv
printf '%s\n' '[parameters]' 'd = 0.5,1' '[space]' 'weight = sech(x)' '[experiment]' 'N = 2' 'methods = sinc' >widths.ini
check 'd among the parameters' ends 0 '^widths, d=1:' hardy run widths.ini
experiment copy '1, 3/2' '1/2, 1' '[given]' 'file = own.csv'
sed -i.old 's/^methods.*/methods = given/' copy.ini
grep -v ^sinc results/both/nodes.csv >own.csv
check 'each case takes its own nodes' hardy run copy.ini
check 'and has their errors' diff <(grep ^optimal results/both/errors.csv | cut -d, -f2-) <(sed 1d results/copy/errors.csv | cut -d, -f2-)
config wide 'sech(x)' '1, 2' '[experiment]' 'N = 2' 'methods = sinc'
check 'a warning names its case' ends 0 'warning: d=2: the weight has a pole' hardy run wide.ini
check 'every case is checked' ends 1 '^wide.ini, d=2, with' hardy check wide.ini
check 'nodes need one case' ends 2 '^wide.ini:3: this list makes a sweep' hardy nodes wide.ini -N 1

refused() {
    experiment bad "$2" "${3:-1}" "${@:4}"
    check "$1" ends 2 "$1" hardy run bad.ini -o untouched
    check "$1: no results" test ! -e untouched
}
refused '^bad.ini:8: .*limit of 64 cases' "$(seq -s ', ' 33)" '1, 1/2'
refused '^bad.ini:8: .*repeated' '1, 2, 1'
refused '^bad.ini:8: .*the number 1.5, or the two values 1 and 5' 1,5
refused '^bad.ini:8: .*the number 0.5' '0,5, 1,5'
refused '^bad.ini:3: .*the number 0.5' 1 0,5
refused '^bad.ini:8: .*a value is expected' '1, 2,'
refused '^bad.ini:8: .*starts a comment' '1;2'
refused '^bad.ini:8: note: this is in the case rate=0' 1,2,0
refused '^bad.ini:8: note: this is in the case rate=2' '1, 2' 1 '[function]' 'f = w*sqrt(3/2-rate)'

experiment rates '2, 1/2' 1 '[claims]' 'always = optimal below 1' 'first only = optimal below 1e-3 from 6' \
    'unknown = energy beats sinc' '[report]' 'show = sweep.png, sweep.md, errors.md, bounds.md, case-2-errors.png'
check 'a sweep with claims' hardy run rates.ini
check 'is drawn' hardy plot results/rates
for file in {sweep,case-{1,2}-{errors,ratio}}.{png,pdf} {sweep,claims,case-{1,2}-errors}.{md,tex}; do
    check "$file" test -s "results/rates/$file"
done
error=$(awk -F, '/^sinc,6,.*rate=1.2$/ { printf "%.3f", $5 }' results/rates/errors.csv)
check 'the table has the error of each case' grep -Eq "rate=1/2 +\| +6 \|.*\| +$error \|" results/rates/sweep.md
check 'errors.md has every case and N' test "$(grep -c rate= results/rates/errors.md)" -eq 4
check 'and so has its own table' grep -Fq -- "$error" results/rates/case-2-errors.md
check 'a claim must hold in every case' ends 0 'claim FAILED: rates: first only.*rate=1/2, N = 6' hardy report results rates
cp log verdicts
check 'a doubt names its case' grep -q 'undecided.*energy has no such value at N = 2 in the case rate=2' verdicts
check 'a true one holds' grep -q 'Claims that hold: 1 of 3' results/REPORT.md
check 'the report shows what is asked' test "$(grep -Eo 'rates/[a-z0-9-]*\.(png|tex)' results/REPORT.md | xargs)" = \
    'rates/sweep.png rates/sweep.png rates/sweep.tex rates/errors.tex rates/case-1-bounds.tex rates/case-2-bounds.tex rates/case-2-errors.png'
rm results/rates/case-2-nodes.pdf
check "a case's figure is missed" ends 1 'case-2-nodes.pdf is missing' hardy status rates.ini

cp results/rates/errors.csv before.csv
check 'one baseline serves all cases' ends 0 '8 rows match' hardy compare before.csv results/rates/errors.csv
sed '$s/^\(sinc,6,13,[0-9]*\),[^,]*/\1,-9/' before.csv >drifted.csv
check 'a drift names its case' ends 1 'rate=1/2, sinc, N = 6: log10_error drifted' hardy compare before.csv drifted.csv --figure drift
check 'and is drawn' test -s drift.png
check 'in any letter case' ends 0 '8 rows match' hardy compare before.csv <(sed s/rate/RATE/ before.csv)
check 'a missing case fails' ends 1 '4 of 8 rows do not match' hardy compare before.csv <(grep -v rate=2 before.csv)

touch results/rates/case-1-notes.md
check 'the same sweep again' hardy run rates.ini
check 'keeps its figures' test -s results/rates/case-2-errors.png
experiment rates 2 1
check 'a sweep that becomes one case' hardy run rates.ini
check "leaves only the user's files" test "$(echo results/rates/{case,sweep}*)" = 'results/rates/case-1-notes.md results/rates/sweep*'
