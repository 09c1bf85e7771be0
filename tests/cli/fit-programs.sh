#!/usr/bin/env bash
# Real programs fail, print logs, leave children and take long; and some functions are tables.
# shellcheck source=tests/support/cli.sh disable=SC2016 # the programs expand their own text
. "$(dirname "$0")/../support/cli.sh"

program good 'sqrt(t) * exp(-t) * (2 - t)'
at_half=0.64332291372053009
# fit FILE SCRIPT [FLAG...]: the script gets t as $0.
fit() { hardy fit -o "$1" --interval 0,2 --tolerance 1e-9 "${@:3}" -- bash -c "$2"; }
export -f fit
run() { bash -c 'fit "$@"' - "$@"; }
runs() { ends "$1" "$2" bash -c 'fit "$@"' - "${@:3}"; }

for failure in 'exit 3:status 3' 'kill -TERM $$:signal 15' 'exit:printed nothing' "echo nan; exit:printed 'nan'" \
    "echo 1,2; exit:printed '1 2'" 'yes:gigabyte'; do
    rm -f f.fit good.calls && touch good.calls once
    check "a program that once does: ${failure%%:*}" runs 0 'and 1 failure' f.fit \
        '[[ $(wc -l <good.calls) -eq 9 ]] && rm once 2>/dev/null && '"{ ${failure%%:*}; }"'; ./good $0'
    check "has ${failure#*:} in its file" grep -q ",nan,.*${failure#*:}" f.fit
done
for digit in 1 4 7; do
    rm -f f.fit good.calls
    flaky='[[ $(cksum <<<$0) != *'$digit'\ * ]] && ./good $0'
    check "failures at a tenth of all t ($digit)" runs 0 'failure' f.fit "$flaky"
    check 'do not spoil the fit' gives f.fit 0.5 $at_half 1e-9
done
check 'and are not asked again' runs 0 '\(0 new\)' f.fit "$flaky"
check 'failures that fill a stretch' runs 1 'from t = 0\.8[0-9]* to 1\.0' hole.fit \
    'awk -v t=$0 "BEGIN { exit t > 0.8 && t < 1.1 }" && ./good $0'
check 'a program that always fails' runs 1 'with 0 samples and [0-9] failures.*status 9' none.fit 'exit 9'
check 'leaves no file' test ! -e none.fit

check 'a log before the number' run log.fit 'echo step 1; echo 0.5; ./good $0; echo'
check 'is passed over' gives log.fit 0.5 $at_half 1e-9
check 'a byte-order mark' run mark.fit 'printf "\xef\xbb\xbf"; ./good $0'
check 'a child that stays' timeout 60 bash -c 'fit "$@"' - child.fit 'sleep 600 & echo $! >>children; ./good $0'
xargs kill <children 2>/dev/null
is_gone() { for _ in {1..100}; do [[ $(ps -o stat= -p "$(cat "$1")") == *[RSD]* ]] || return 0 && sleep 0.1; done && false; }
check 'SIGTERM' runs 143 '' term.fit 'echo $$ >pid; kill $PPID; exec sleep 600'
check 'ends the program too' is_gone pid

rm -f good.calls
check '--within' runs 0 'tolerance does not hold' within.fit './good $0' --within 1e-3,1.9
check 'keeps the calls inside' awk '$1 < 1e-3 || $1 > 1.9 { exit 1 }' good.calls
check 'and the estimate honest' gives within.fit 1e-5 0.0063244604531841 1e-3
program slope 'atan2(t, 2)'
check '--within on the whole line' ends 0 'tends to 1.57.*error up to [0-9.]+e-0[4-6]' \
    hardy fit --interval -inf,inf --within -1e6,1e6 --tolerance 1e-6 -o slope.fit -- ./slope
check 'a range outside' runs 2 'must reach into' outside.fit './good $0' --within 3,4
program slow_tail '1 / (1 + t * t)'
hardy fit --interval 0,inf --tolerance 1e-4 -o shallow.fit -- ./slow_tail >/dev/null
check 'a loose tolerance stays shallow' awk '$1 < 1e-12 || $1 > 1e12 { print; exit 1 }' slow_tail.calls

hardy fit --interval 0,2 --tolerance 1e-9 -o moved.fit -- ./good >/dev/null
count=$(rows moved.fit)
rm -f good.calls && touch good.calls
check 'a moved end' hardy fit --interval 0.01,2 --tolerance 1e-9 -o moved.fit -- ./good
check 'keeps every row' test "$(rows moved.fit)" -eq $((count + $(wc -l <good.calls)))
check 'and uses those inside' test "$(wc -l <good.calls)" -lt "$count"
check 'to the right value' gives moved.fit 0.5 $at_half 1e-9

# A call waits until four have begun, so this ends only if they run at once.
rm -f good.calls
together='./good $0 >out.$$; until [[ $(wc -l <good.calls) -ge 4 ]]; do sleep 0.02; done; cat out.$$'
check '--jobs' runs 0 'samples' jobs.fit "$together" --jobs 4
check 'gives the function' gives jobs.fit 0.5 $at_half 1e-9
check 'from every call' test "$(rows jobs.fit)" -eq "$(wc -l <good.calls)"
rm -f good.calls
killing='./good $0; [[ $(wc -l <good.calls) -lt $KILL_AT ]] || kill -KILL $PPID'
for at in 3 11 19 26; do
    KILL_AT=$at run killed.fit "$killing" --jobs 3 >/dev/null 2>&1
    sleep 0.2
    check "kill -9 at call $at loses only the calls in flight" test $(($(wc -l <good.calls) - ${lost:-0} - $(rows killed.fit))) -le 3
    lost=$(($(wc -l <good.calls) - $(rows killed.fit)))
done 2>/dev/null
export KILL_AT=1000
check 'and the fit goes on' run killed.fit "$killing" --jobs 3

# Tables.
table() { echo t,value && while read -r t; do echo "$t,$(./good "$t" | awk -v f="$1" '{ printf f, $1 }')"; done; }
seq 0.05 0.05 1.95 | table %.17g >even.csv
from_table=(hardy fit --samples lab.csv --interval '0,2' --tolerance 1e-8 --jobs 4 -o lab.fit)
cp even.csv lab.csv
check 'a table alone says how good it is' ends 1 'estimated error' "${from_table[@]}"
check 'with an honest estimate where it has no rows' gives lab.fit 0.01 0.19701991691608444 1
for _ in {1..30}; do
    "${from_table[@]}" >wanted 2>/dev/null && break
    table %.17g <wanted | tail -n +2 >>lab.csv
done
check 'the t that it prints complete it' "${from_table[@]}"
check 'to the tolerance' gives lab.fit 0.01 0.19701991691608444 1e-8

# rounds NAME FORMULA FORMAT: answers at each t in that format, from a table that has both ends.
rounds() {
    local from=(hardy fit --samples "$1.csv" --interval '0,2' --tolerance 1e-7 --jobs 4 -o "$1.fit")
    seq 0 0.125 2 >wanted && echo t,value >"$1.csv"
    for _ in {1..40}; do
        awk "{ t = sprintf(\"$3\", \$1); printf \"%s,%.17g\n\", t, $2 }" wanted >>"$1.csv"
        if "${from[@]}" >wanted 2>said || [[ ! -s wanted ]]; then break; fi
    done
    "${from[@]}" >said 2>&1 || true
}
rounds near 'exp(-t)' %.7g
check 'rows near the t that it prints complete it too' grep -q '^# result' near.fit
rounds kink 'sqrt((t - 0.7) ^ 2)' %.17g
check 'a kink is found over the rounds, and is not taken for noise' grep -q 'a kink at 0.7' said
rounds noisy 'sqrt(t) * (1 + 1e-6 * sin(1e19 * t))' %.17g
check 'noise is found' grep -Eq 'noise of about [0-9.]+e-0[67]' said
rm -f good.calls
check 'a program goes on from a table' run on.fit './good $0' --samples even.csv
check 'and keeps it' test "$(rows on.fit)" -eq $((39 + $(wc -l <good.calls)))
seq 0.05 0.05 1.95 | table %.4f | tr , ';' >rounded.csv
check 'rounded values' ends 1 'estimated error [0-9.]+e-0[0-4]|estimated error 0\.|noise' hardy fit --samples rounded.csv --interval 0,2 -o rounded.fit
check 'count as noisy' gives rounded.fit 0.525 0.63221958412 1e-3
printf 't,value\n1,2\n1,3\n' >twice.csv
check 'two values at one t' ends 2 '^twice.csv:3: .*another value' hardy fit --samples twice.csv --interval 0,2 -o twice.fit

covers() { "${@:2}" | awk -F, -v f="$1" '{ print } NR == 2 { good = ($2 - f) ^ 2 <= $NF ^ 2 } END { exit !good }'; }
check 'eval on badly placed samples' covers 0.197 \
    hardy eval --samples even.csv --weight 'sqrt(t)*(2-t)' --interval 0,2 --map de -d 1 --at 0.01
