#!/usr/bin/env bash
# Files that users stored with each release still open, whole. Never edit those in tests/stored/.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

for release in "$top"/tests/stored/*; do
    check "$release: the config" hardy run "$release/config.ini"
    check "$release: the baseline" hardy compare "$release/baseline.csv" results/config/errors.csv
    columns=$(awk -F, '{ print NF; exit }' "$release/values.csv") # later releases may add more
    check "$release: the samples" cmp "$release/values.csv" <(hardy eval "$release/interval.ini" \
        --samples "$release/samples.csv" --at "$release/values.csv" --digits 12 2>/dev/null | cut -d, -f"1-$columns")
    rm -rf results/stored && cp -r "$release/results" results/stored
    check "$release: the results are drawn" hardy plot results/stored
    check "$release: with every figure" test -s results/stored/errors.png -a -s results/stored/errors.tex
    [[ ! -e $release/results/potential.csv ]] || check "$release: also of the potential" test -s results/stored/sampling.png
    check "$release: and reported" hardy report results stored
    check "$release: with their claim" grep -q 'Claims that hold: 1 of 1' results/REPORT.html
    check "$release: and no doubt" lacks 'Warning.*since' results/REPORT.md
done

for baselines in "$top"/tests/stored/*/baselines; do
    check "$baselines: still match" hardy regress --baseline "$baselines" "${baselines%/*}"/{set,integral}.ini
done

for sweep in "$top"/tests/stored/*/sweep; do
    rm -rf results/swept && cp -r "$sweep" results/swept
    check "$sweep: is drawn" hardy plot results/swept
    check "$sweep: with every case" test -s results/swept/sweep.png -a -s results/swept/case-2-errors.png
    check "$sweep: and reported" hardy report results swept
    check "$sweep: with its claim" grep -q 'Claims that hold: 1 of 1' results/REPORT.html
done

cp -r "$top/tests/stored/1.0/results" results/killed
cp results/config/experiment.csv results/killed
cp results/config/errors.csv results/killed/.errors.csv.part
check 'a folder that 1.0 left half replaced' ends 2 'a run was killed' hardy plot results/killed
