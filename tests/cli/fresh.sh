#!/usr/bin/env bash
# `make reproduce` redoes exactly what differs, whatever the dates say; and `make regress`.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# The Makefile works on a copy of the program, which it takes as it is.
mkdir tree tree/{build,configs} elsewhere
cp -a "$top"/{Makefile,make,scripts,plots} tree
mkdir tree/src && cp "$top/src/hardy.h" tree/src
cp "$(command -v hardy)" tree/build
cd tree || exit 1
PATH=$PWD/build:$PATH
make=(make BUILD=build NO_INSTALL=1 --old-file=build/hardy)

small() { config "$1" "$2" 1 '[experiment]' 'N = 2, 3' 'methods = sinc' "${@:3}"; }
small ../elsewhere/older 'sech(x/3)'
touch -t 200101010000 ../elsewhere/older.ini
small configs/one 'sech(x)'
odd=$'à $(trois):\n#'
small "configs/$odd" 'sech(x)'
check 'make reproduce' "${make[@]}" reproduce

# redoes NAME LIST: `make reproduce` does exactly these steps, and then has nothing left to do.
steps_done() {
    find results -name '*.receipt' -exec touch -t 200101010000 {} +
    "${make[@]}" reproduce >&2 && "${make[@]}" --question reproduce >&2 &&
        find results -name '*.receipt' -mtime -1 -print0 | tr '\n\0' '?\n' |
        sed 's,^results/,,; s,^à.*/,odd/,; s,.receipt$,,' | LC_ALL=C sort | paste -sd ' ' -
}
did() { diff <(steps_done || echo failed) <(echo "$1"); }
redoes() { check "$1" did "$2"; }

redoes 'nothing changed' ''
touch configs/* plots/* build/hardy
redoes 'only dates changed' ''
echo '; a remark' >>configs/one.ini
check 'status says why' ends 1 '^run +configs/one.ini: the config differs$' hardy status configs/one.ini
redoes 'a remark gives the same numbers' 'one/run'

mv ../elsewhere/older.ini configs/one.ini
redoes 'an older config is moved in' 'one/plot one/run report'
check 'the report shows its weight' grep -qF 'sech(x/3)' results/REPORT.md
small "configs/$odd" 'sech(x/4)' && touch -t 200101010000 configs/*
redoes 'the same for an odd name' 'odd/plot odd/run report'

small ../elsewhere/one 'sech(x/5)'
check 'a namesake runs' hardy run ../elsewhere/one.ini
check 'and is drawn' hardy plot results/one
check 'and reported' hardy report results one "$odd"
redoes 'a namesake is undone' 'one/plot one/run report'
check 'and leaves no trace' lacks -r 'x/5' results

rm results/one/pointwise.png
redoes 'a figure is deleted' 'one/plot'
rm results/REPORT.md
redoes 'the report is deleted' 'report'
small configs/one 'sech(x)' '[report]' 'row = (1)'
check 'a file as the goal' "${make[@]}" results/table1.tex
rm results/table1.tex
redoes 'Table 1 is deleted' 'report'
rm results/one/nodes.csv
redoes 'a CSV file is deleted' 'one/plot one/run'
printf 'N,alpha,K\n2,1,1\n' >results/one/parameters.csv
redoes 'a stray CSV file' 'one/plot one/run'

cp "results/$odd/errors.csv" results/one
check 'plot refuses a foreign file' ends 2 '^results/one/errors.csv: .*not from the run' hardy plot results/one
check 'so does report' ends 2 '^results/one/errors.csv: .*not from the run' hardy report results one
rm results/one/run.receipt
check 'unless the receipt is gone' ends 0 "warning: errors.csv differs since 'hardy plot'" hardy report results one
redoes 'a foreign file is replaced' 'one/plot one/run report'
echo 'experiment,title,By hand' >>results/one/experiment.csv
check 'an edited title is drawn' ends 0 "warning: experiment.csv differs since 'hardy run'" hardy plot results/one
check 'and reported' hardy report results one "$odd"
check 'with a warning' grep -q 'Warning: experiment.csv differs' results/REPORT.md
redoes 'and then undone' 'one/plot one/run report'

echo '# another look' >>plots/style.gp
redoes 'a script changed' 'odd/plot one/plot'
echo 'another build' >>build/hardy
redoes 'the program changed' 'odd/plot odd/run one/plot one/run report'
rm "configs/$odd.ini"
redoes 'a config is removed' 'report'
check 'and leaves the report' lacks trois results/REPORT.md

small G 'sech(x)' && mv G.ini configs/G.INI
redoes 'a name in capitals' 'G/plot G/run report'
cp configs/G.INI configs/G.ini
check 'two of one name' ends 2 'G.INI and configs/G.ini would share' "${make[@]}" reproduce
for misplaced in g.ini.txt g.cfg mine/g.ini; do
    mkdir -p configs/mine && mv configs/G.ini "configs/$misplaced"
    check "$misplaced is named" ends 0 "^configs/${misplaced%/*}: note: not run" "${make[@]}" reproduce
    mv "configs/$misplaced" configs/G.ini
done
rm configs/G.ini

check 'make baseline' "${make[@]}" baseline
check 'make regress' ends 0 '2 passed, 0 failed' "${make[@]}" regress
mv configs/G.INI configs/renamed.ini
check 'a baseline without its config' ends 2 '^results/baseline/G.csv: .*rename the baseline' "${make[@]}" regress
mv results/baseline/{G,renamed}.csv
small configs/one 'sech(1.1*x)'
check 'a drift fails it' ends 2 'one/errors.csv: sinc, N = 2: .*drifted' "${make[@]}" regress
check 'and names a figure' ends 2 '^results/baseline-drift/one.png shows the baseline' "${make[@]}" regress
check 'of that config alone' test "$(echo results/baseline-drift/*.png)" = results/baseline-drift/one.png
small configs/one 'sech(x)'
check 'a drift that is undone' "${make[@]}" regress
check 'leaves no figure' test ! -e results/baseline-drift/one.png
head -n 1 results/baseline/one.csv >nothing.csv
check 'missing rows are drawn too' ends 1 '^gone.png shows' hardy compare results/baseline/one.csv nothing.csv --figure gone
