#!/usr/bin/env bash
# A folder holds one run's files: under commands that overlap, and after a kill at any step.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

mkdir old new
config old/one 'sech(2*x)' pi/4 '[experiment]' 'N = 2' 'methods = optimal, sinc'
config new/one 'sech(3*x)' pi/6 '[experiment]' 'N = 3' 'methods = sinc'
check 'the old set' bash -c 'hardy run old/one.ini -o old && hardy plot old/one'
check 'the new set' hardy run new/one.ini -o new

start_over() { rm -rf results && mkdir results && cp -a old/one results; }
await() { for _ in {1..3000}; do "$@" && return; sleep 0.02; done; false; }

# This gnuplot keeps `plot` in the middle of its work until it is told to go on.
mkdir held
cat >held/gnuplot <<END
#!/bin/sh
touch '$work/drawing'
while [ -e '$work/hold' ]; do sleep 0.02; done
exec '$(command -v gnuplot)' "\$@"
END
chmod +x held/gnuplot
start_over
touch hold
PATH=$work/held:$PATH hardy plot results/one &
plotting=$!
check 'plot is under way' await test -e drawing
hardy run new/one.ini >run.log 2>&1 &
running=$!
hardy report results one >report.log 2>&1 &
reporting=$!
check 'run reaches the folder' await grep -Eq 'waiting|largest error' run.log
check 'report waits for it' await grep -q waiting report.log
check 'and nothing has changed' diff -r old/one results/one
rm hold
for job in $plotting $running $reporting; do check 'each ends well' wait "$job"; done
check 'no old figure stands beside the new files' diff -r new/one results/one
check 'a folder does not wait for itself' capped hardy report results/one . .

# LeakSanitizer cannot work under strace.
traced() { ASAN_OPTIONS=detect_leaks=0 strace -qq -o calls "$@" hardy run -j1 new/one.ini; }
is_part_of() { for file in results/one/*; do [[ ! -e $file ]] || cmp -s "$file" "$1/${file##*/}" || return; done; }
is_unmixed() { is_part_of old/one || is_part_of new/one; }
is_whole() { diff -r old/one results/one || diff -r new/one results/one; }
for call in '/^rename' '/^unlink' fsync rmdir,unlinkat; do
    for ((step = 1; step < 100; step++)); do
        start_over
        traced -e "inject=$call:signal=KILL:when=$step" >/dev/null 2>&1 && break
        check "a kill at $call $step mixes nothing" is_unmixed
        check 'the report takes the folder' hardy report results one
        check 'which then is one whole set' is_whole
    done
    check "kills at $call came, and ended" test $step -gt 1 -a $step -lt 100
done

start_over
traced -e 'inject=/^rename:signal=KILL:when=4' >/dev/null 2>&1
check 'plot finishes a commit too' hardy plot results/one
check 'and draws the new set' bash -c 'cmp {new,results}/one/nodes.csv && ! grep -r optimal results/one'

start_over
check 'a traced run' traced -y -e 'trace=fsync,/^rename'
sed '/^rename/,$d' calls >before-renaming
for file in new/one/*; do check "$file is synced first" grep -q "^fsync.*+${file##*/}>" before-renaming; done
check 'and the folder last' grep -q '^fsync.*/results/one>' <(tail -n 1 calls)
start_over
check 'a disk that fails to sync' test "$(traced -e inject=fsync:error=EIO:when=2 2>&1 | grep -c 'cannot write')" -eq 1
check 'leaves the old set' diff -r old/one results/one
