#!/usr/bin/env bash
# Whatever is done to the file of a fit, before or during a run, no sample is lost.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# acos(t). At call $STOP_AT it first runs $STOP.
cat >program <<'END'
#!/usr/bin/env bash
echo "$1" >>calls
if [[ $(wc -l <calls) -eq ${STOP_AT:-0} ]]; then eval "$STOP"; fi
awk -v t="$1" 'BEGIN { printf "%.17g\n", atan2(sqrt((1 - t) * (1 + t)), t) }'
END
chmod +x program
fit=(hardy fit -o f.fit --interval '-1,1' --tolerance 1e-9 -- ./program)

"${fit[@]}" >/dev/null && mv f.fit whole.fit
count=$(rows whole.fit)

# survives NAME MOST-CALLS COMMAND...: the command turns the whole fit into f.fit.
survives() {
    "${@:3}" <whole.fit >f.fit
    : >calls
    check "$1: the same command" "${fit[@]}"
    check "$1: its calls" test "$(wc -l <calls)" -le "$2"
    check "$1: a tighter one" hardy fit -o f.fit --interval '-1,1' --tolerance 1e-11 -- ./program
    check "$1: keeps every row" test "$(rows f.fit)" -ge "$count"
    check "$1: and is right" ends 0 '^0.5,1.047197551' hardy eval --fit f.fit --at - <<<0.5
}
sorted_rows() { tee copy | grep '^#' && grep -v '^#' copy | sort -n; }
rounded() { awk -F, '/^[-0-9]/ { printf "%.15g,%.15g,%s\n", $1, $2, $3; next } { print }'; }
zeros() { cat && printf '0.123,0.' && head -c 4096 /dev/zero; }
survives 'sorted rows' 0 sorted_rows
survives 'sorted lines' 0 sort -n
survives 'semicolons' 0 tr , ';'
survives 'tabs' 0 tr , '\t'
survives 'quoted cells' 0 sed 's/,/","/g; s/.*/"&"/'
survives 'decimal commas' 0 sed 's/,/;/g; /^[-0-9]/s/\./,/g'
survives 'zero bytes' 0 zeros
survives '15 digits' $((count * 2 / 3)) rounded
survives 'remarks' 0 sed '12s/$/,# doubtful/; 14i# from the old solver'
check 'a remark is kept' grep -qx '# from the old solver' f.fit
check 'also that of a row' grep -q '^[-0-9].*,# doubtful$' f.fit

hardy fit 'acos(t)' --interval -1,1 --tolerance 1e-20 -o long.fit >/dev/null
rounded <long.fit >f.fit
check 'an expression, rounded' hardy fit 'acos(t)' --interval -1,1 --tolerance 1e-20 -o f.fit --budget 60

# during NAME STATUS ROWS ACTION: at call 15 the program does that.
during() {
    rm -f calls f.fit
    check "$1" ends "$2" '' env STOP_AT=15 STOP="$4" "${fit[@]}"
    check "$1: keeps every row" test "$(rows f.fit)" -eq "$3"
}
editor='{ head -n 8 f.fit; echo "# mine"; } >saved; mv saved f.fit'
# shellcheck disable=SC2016 # for the program to expand
during 'an editor, then SIGTERM' 143 14 "$editor"'; kill $PPID; sleep 60'
check 'and its remark' grep -qx '# mine' f.fit
during 'an editor' 0 "$count" "$editor"
during 'emptied' 0 "$count" ': >f.fit'
during 'removed' 0 "$count" 'rm f.fit'

rm -f f.fit
check 'with standard error closed' bash -c '"$@" --budget 3 2>&-; [[ $? -eq 1 ]]' - hardy fit t -o f.fit --interval 0,1
check 'no message is in the file' lacks '^hardy' f.fit
rm -f f.fit
check 'killed at the renaming' ends 137 '' env ASAN_OPTIONS=detect_leaks=0 \
    strace -qq -o /dev/null -e inject=rename,renameat,renameat2:signal=KILL "${fit[@]}"
check 'the next run' "${fit[@]}"
check 'leaves no draft' test "$(find . -name '*f.fit?*' | wc -l)" -eq 0
