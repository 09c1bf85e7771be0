#!/usr/bin/env bash
# The paper's curves against an independent implementation, and what must not change them.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

check 'two threads' hardy run -j 2 "$top"/configs/paper-*.ini
cp log summary
check 'the summary' grep -Eq '^ +100 +-13\.222 +-9\.385 +-13\.269' summary
check 'one thread' hardy run -j1 -o single "$top"/configs/paper-*.ini
check 'noise is not given as a pointwise error' grep -qx 'potential,100,0.005,' results/paper-de/pointwise.csv
check 'threads leave no trace' diff -r results single

while read -r case method at_10 at_50 at_100; do
    for pair in "10 $at_10" "50 $at_50" "100 $at_100"; do
        check "$case $method $pair" near "results/paper-$case/errors.csv" "$method" "${pair% *}" log10_error "${pair#* }" 0.002
    done
done <<'END'
se potential -4.0217 -9.2474 -13.2224
se se-sinc -2.8959 -6.5745 -9.3855
se ganelius -3.7954 -9.2325 -13.2694
gauss potential -5.2285 -14.9593 -23.5767
gauss se-sinc -3.4156 -10.5043 -16.8194
gauss ganelius -3.8189 -9.4670 -13.5632
de potential -10.7644 -37.2212 -65.2311
de de-sinc -4.0643 -16.9750 -31.3591
END

sed 's|sech(2\*x)|sech(x/2)|; s|pi/4|pi|; s|20$|80|; s|^h = |h = 4*|; s|^beta = 2|beta = 1/2|' "$top/configs/paper-se.ini" >wide.ini
check 'a rescaled config' hardy run wide.ini
check 'rescaling changes nothing' hardy compare results/paper-se/errors.csv results/wide/errors.csv

while read -r name case weight d; do
    config "$name" "$weight" "$d"
    check "$name runs" hardy run "$name.ini"
    for N in 10 50 100; do
        expected=$(awk -F, -v N=$N '$1 == "potential" && $2 == N { print $5 }' "results/paper-$case/errors.csv")
        check "$name at $N" near "results/$name/errors.csv" potential $N log10_error "$expected" 0.02
    done
    check "$name has enough digits" lacks rounding-limited "results/$name/errors.csv"
done <<'END'
plain se sech(2*x) pi/4
broad se sech(x/50) 25*pi
cancelling de sqrt(1-tanh(pi/2*sinh(2*x))^2) pi/4
END
check 'the balanced step' near results/cancelling/errors.csv sinc 100 log10_error -42.0 0.05

config options 'sech(pi/2*sinh(2*x))' pi/4 '[experiment]' 'N = 100' '[left]' 'method = potential' 'rule = left' \
    '[middle]' 'method = potential' 'rule = trapezoid' '[fine]' 'method = potential' 'oversample = 16' \
    '[best]' 'method = sinc' 'h = best'
check 'options' hardy run options.ini
check 'rules differ a little' near results/options/errors.csv left 100 log10_error -65.2311 0.025
check 'rules differ' test "$(grep -E '^(potential|left|middle),' results/options/errors.csv | cut -d, -f5 | sort -u | wc -l)" -eq 3
check 'oversampling' near results/options/errors.csv fine 100 log10_bound -49.52 0.01
check 'the best step beats the balanced one' near results/options/errors.csv best 100 log10_error -43.1 1

# For w = sech(2x) the two bases are the same function.
config basis 'sech(2*x)' pi/4 '[experiment]' 'N = 10' '[ganelius]' 'basis = sech'
check 'a basis' hardy run basis.ini
check 'the sech basis' near results/basis/errors.csv ganelius 10 log10_error -3.7954 0.01

sed 's/^digits .*/digits = 16/' "$top/configs/paper-de.ini" >short.ini
check 'too few digits' ends 0 'warning: .* rounding-limited' hardy run short.ini
check 'noise is marked' grep -q '^potential,100,.*,rounding-limited,' results/short/errors.csv
grep -v rounding-limited results/short/errors.csv >unmarked.csv
check 'what is unmarked is right' hardy compare unmarked.csv results/paper-de/errors.csv
config exact 'sech(2*x)' pi/4 '[function]' 'f = sin(pi*x)/x' '[experiment]' 'N = 2' 'methods = sinc' \
    '[sinc]' 'h = 1' '[grid]' 'from = -2' 'to = 2' 'points = 12'
check 'an exact formula shows only noise' ends 0 'may be exact' hardy run exact.ini

baseline=results/paper-se/errors.csv
sed 's/^\(ganelius,50,100,30\),[^,]*/\1,-9.236/' $baseline >drifted.csv
check 'a drift' ends 1 'drifted.csv: ganelius, N = 50: log10_error drifted' hardy compare $baseline drifted.csv
sed 's/^\(se-sinc,20,41,30\),[^,]*/\1,-nan/' $baseline >nan.csv
check 'a NaN' ends 1 'se-sinc, N = 20: .*NaN' hardy compare $baseline nan.csv
check 'a NaN in the baseline' ends 1 'se-sinc, N = 20: .*NaN' hardy compare nan.csv $baseline
grep -v '^potential,30,' $baseline >short.csv
check 'a missing row' ends 1 'potential, N = 30: the row is missing' hardy compare $baseline short.csv
head -n 1 $baseline >empty.csv
check 'an empty baseline' ends 2 'empty.csv:1: .*no rows' hardy compare empty.csv $baseline

sed 's/potential beats de-sinc/de-sinc beats potential/' "$top/configs/paper-de.ini" >false.ini
check 'a false claim runs' hardy run false.ini
check 'figures' hardy plot results/paper-{se,gauss,de} results/false
for file in {errors,sampling,pointwise,bounds,lebesgue}.{png,pdf} {setup,errors,parameters}.{md,tex}; do
    check "$file" test -s "results/paper-de/$file"
done
check 'the report' hardy report results paper-se paper-gauss paper-de
check "the paper's claims hold" grep -q 'Claims that hold: 12 of 12' results/REPORT.md
check 'the report opens with them' grep -q "authors' programs" <(head -n 8 results/REPORT.md)
check 'a verdict stands beside Figure 4' grep -q '^holds: The weighted potential is warped' <(grep -A 12 'Figure 4' results/REPORT.md)
check "the paper's numbering" test "$(grep -Eo '^### (Table|Figure) [0-9]' results/REPORT.md | tr -dc 0-9)" = 1234567
check 'a false claim fails' ends 0 'claim FAILED: false' hardy report results false
check 'and the report says so' grep -q '| FAILED |' results/REPORT.md
check 'noise decides no claim' ends 0 'claim undecided: short.*rounding-limited' hardy report results short
