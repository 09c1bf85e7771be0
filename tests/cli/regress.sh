#!/usr/bin/env bash
# `hardy regress` in a user's own folder, and `hardy compare` on cases, certificates and folders.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# mine MU N METHODS [LINE...]
mine() {
    config mine 'sech(x)^mu' 1 '[parameters]' "mu = $1" '[experiment]' "N = $2" "methods = $3" "${@:4}"
}
regress=(hardy regress mine.ini --baseline kept/)
mine '1, 3/2' 2,4 'optimal, sinc, aaa'
check 'nothing to check is no pass' ends 1 '0 passed, 0 failed, 1 without a baseline' "${regress[@]}"
check 'an update' ends 0 'Recorded the curves of 1 config in kept/' "${regress[@]}" --update
check 'a pass' ends 0 '^kept/optimum/mine.csv: 4 rows match' "${regress[@]}" --strict
check 'leaves no results' test ! -e results
check 'unless they are wanted' "${regress[@]}" -o first
check 'as a run would' diff first/mine/errors.csv kept/mine.csv
mine '1.5, 1.0' 2,4 'optimal, sinc, aaa'
check 'cases are matched by value' "${regress[@]}" --strict -o second
check 'in folders too' ends 0 'optimum.csv: 4 rows match' hardy compare first/mine second/mine
check 'and in certificates' hardy compare kept/optimum/mine.csv second/mine
check 'two kinds of file' ends 2 'the other certificates' hardy compare kept/mine.csv second/mine/optimum.csv
rm second/mine/optimum.csv
check 'a folder without them' ends 1 'certificates are missing' hardy compare first/mine second/mine

mine '1, 3/2' 2,4,6 'optimal, sinc, aaa'
check 'a new row' ends 0 'mu=1, sinc, N = 6: note: this row has no baseline' "${regress[@]}"
check 'fails a strict check' ends 1 '0 passed, 1 failed' "${regress[@]}" --strict
mine '1, 3/2' 2,4 'optimal, sinc, aaa' '[claims]' 'Wrong = sinc beats optimal'
check 'a claim that fails' ends 0 '^claim FAILED: mine: Wrong' "${regress[@]}"
check 'fails a strict check' ends 1 '^claim FAILED' "${regress[@]}" --strict
mine '1, 3/2' 2,4 'optimal, sinc, aaa' '[claims]' 'Open = sinc beats nobody'
check 'and so does one that is undecided' ends 1 '^claim undecided' "${regress[@]}" --strict
config other 'sech(x)' 1 '[experiment]' 'N = 1'
mine '1, 3/2' 2,4 'optimal, sinc, aaa'
check 'a config without a baseline' ends 0 '^other has no baseline kept/other.csv' "${regress[@]}" other.ini
check 'fails a strict check' ends 1 '1 passed, 1 failed' "${regress[@]}" other.ini --strict

# moved FILE ROW-PATTERN COLUMN BY: regress against a baseline with that number changed.
moved() {
    rm -rf moved && cp -r kept moved
    awk -F, -v OFS=, -v CONVFMT=%.12g "/$2/ { \$$3 += $4 } 1" "kept/$1" >"moved/$1"
    hardy regress mine.ini --baseline moved
}
export -f moved
check 'a drift' ends 1 'mu=3/2, sinc, N = 4: log10_error drifted' bash -c 'moved mine.csv ^sinc,4 5 0.003'
check 'is drawn' test -s moved-drift/mine.png
check 'the floor is guarded' ends 1 'log10_floor drifted' bash -c 'moved mine.csv ^sinc,4 10 0.003'
check 'aaa has slack' bash -c 'moved mine.csv ^aaa 5 0.9'
check 'and a figure goes with its drift' test ! -e moved-drift/mine.png
check 'but no more' ends 1 'aaa, N = 2: log10_error drifted' bash -c 'moved mine.csv ^aaa 5 1.1'
check 'a certificate' ends 1 'the certificate, N = 4: log10_lower drifted' bash -c 'moved optimum/mine.csv ^4 3 1e-5'
sed 's/,inf,/,1e3,/' kept/optimum/mine.csv >short.csv
check 'a proof that has shrunk' ends 1 'reaches only to 1e3' hardy compare kept/optimum/mine.csv short.csv
cp -r kept before
config other 'sech(x)' 1 '[function]' 'f = log(x)'
mine '2, 3' 2 sinc
check 'an update that fails' ends 2 'other.ini:5' "${regress[@]}" other.ini --update
check 'changes no baseline' diff -r before kept
