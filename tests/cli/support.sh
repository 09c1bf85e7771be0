#!/usr/bin/env bash
# Each helper of these tests fails when it should.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

fails() { ! "$@"; }

mkdir folder
echo word >folder/file
check 'lacks: an absent word' lacks other folder/file
check 'lacks: a present word' fails lacks word folder/file
check 'lacks: in a folder' fails lacks -r word folder
check 'lacks: inverted' fails lacks -v other folder/file
check 'lacks: a missing file' fails lacks word nothing
check 'lacks: a folder for a file' fails lacks other folder
check 'lacks: a bad pattern' fails lacks '(' folder/file

check 'ends: as told' ends 0 word cat folder/file
check 'ends: another status' fails ends 1 word cat folder/file
check 'ends: another text' fails ends 0 other cat folder/file
check 'capped: passes a failure on' fails capped false

printf '%s\n' method,N,figure 0,5,-1.5 0,6,nan 0,7, >errors.csv
check 'near: within' near errors.csv 0 5 figure -1.49 0.02
check 'near: beyond' fails near errors.csv 0 5 figure -1.47 0.02
check 'near: not a number' fails near errors.csv 0 6 figure 0 1
check 'near: an empty cell' fails near errors.csv 0 7 figure 0 1
check 'near: no such row' fails near errors.csv 0 8 figure 0 1
check 'near: no such column' fails near errors.csv 0 5 other 0 1
check 'near: no such file' fails near nothing 0 5 figure 0 1

echo 'int main(void) { return nothing; }' >bad.c
check 'build_program: a bad source' fails build_program bad.c
check 'config: an unwritable name' fails config nothing/there 1 1
check 'copy_tree: an unwritable place' fails copy_tree folder/file

suite_with() { printf '. %q\n%s\n' "$top/tests/support/cli.sh" "$1" >suite.sh; }
suite_with 'check one false; check two true'
check 'check: a failure fails the suite' ends 1 '1 passed, 1 failed' bash suite.sh
suite_with 'check one true; exit 3'
check 'finish: an early exit fails the suite' ends 1 '1 passed, 1 failed' bash suite.sh
