#!/usr/bin/env bash
# Nothing is lost, nothing lingers, and users' text stays text.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

config kept 'sech(2*x)' pi/4 '[experiment]' 'N = 2, 4'
check 'a first run' hardy run kept.ini
check 'its figures' hardy plot results/kept
echo mine >results/kept/notes.txt
cp -a results/kept before
check 'a second run' hardy run kept.ini
check 'keeps figures that still fit' diff -r before results/kept

config kept 'sech(3*x)' pi/6 '[experiment]' 'N = 50'
check 'a full disk' ends 1 'cannot write results/kept/' bash -c 'ulimit -f 8; hardy run kept.ini'
check 'leaves all as it was' diff -r before results/kept
check 'a full disk while drawing' ends 1 'not drawn' bash -c 'ulimit -f 8; hardy plot results/kept'
check 'leaves all as it was too' diff -r before results/kept
# A build in a conda environment always finds the gnuplot there.
[[ ${CONDA_PREFIX:-} ]] ||
    check 'no gnuplot' ends 1 'cannot run gnuplot' env PATH=/nonexistent "$(command -v hardy)" plot results/kept
check 'a full standard output' ends 1 'standard output' bash -c 'hardy nodes kept.ini -N 2 >/dev/full'

config kept 'sech(2*x)' pi/4 '[experiment]' 'N = 4000..5000' 'digits = 10000'
for signal in INT TERM KILL; do
    check "SIG$signal" bash -c "! timeout -s $signal 0.3 hardy run kept.ini"
    check "SIG$signal leaves all as it was" diff -r before results/kept
done

config kept 'sech(2*x)' pi/4 '[experiment]' 'N = 2, 4' 'methods = sinc'
check 'dropping methods' hardy run kept.ini
check 'leaves no figure' test ! -e results/kept/errors.png
check 'drawing again' hardy plot results/kept
check 'leaves no trace of them' lacks -r '\<(potential|optimal)\>' results/kept
for file in optimum.{csv,md,tex} parameters.csv density.csv {sampling,ratio}.{png,pdf}; do
    check "$file is gone" test ! -e "results/kept/$file"
done
check "the user's own file stays" test -s results/kept/notes.txt

# Each backquoted or quoted command would leave a file in this folder.
label="=\`touch $work/ran\`\"'_^%&|<b>"
name=$'<a "b"\n`c` $(d) é'
config "$name" 'sech(2*x)' pi/4 '[experiment]' "title = $label\\n @x\"+system(\"touch $work/ran\")+\"" 'N = 2, 4' \
    "[$label]" 'method = sinc'
check 'odd text runs' hardy run "$name.ini"
check 'odd text is drawn' hardy plot "results/$name"
check 'odd text is reported' hardy report results "$name"
sed -i '/^experiment,title/d' "results/$name/experiment.csv"
check 'a name with a newline as the title' hardy plot "results/$name"
check 'and nothing ran' test ! -e ran
check 'CSV holds no formula' grep -qF "\"'=\`touch" "results/$name/errors.csv"
check 'LaTeX is escaped' grep -qF '\_\textasciicircum{}\%\&\textbar{}\textless{}b' "results/$name/errors.tex"
check 'Markdown is escaped' grep -qF '\_\^%\&\|\<b\>' "results/$name/errors.md"
check 'links are encoded' grep -qF '(%3Ca%20%22b%22%0A%60c%60' results/REPORT.md

config nothing 'sech(x)' 1 '[function]' 'f = 0' '[experiment]' 'N = 3'
check 'f = 0' hardy run nothing.ini
check 'still has figures' bash -c 'hardy plot results/nothing 2>said'
check 'without a word from gnuplot' test ! -s said
check 'a folder without results' ends 2 'errors.csv: no such file' hardy plot .
