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
check 'the column case' grep -q ',status,case$' results/both/errors.csv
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
