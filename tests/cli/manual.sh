#!/usr/bin/env bash
# Runs the manual: each ```console block's commands must print the lines shown under them.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

ln -s "$top/configs" "$top/examples" .
mkdir build && ln -s "$(command -v hardy)" build/hardy

# pkg-config is pointed at the build, which stands in for an installation.
libraries=$(dirname "$(command -v hardy)")
printf '%s\n' 'Name: hardy' 'Description: the build' 'Version: 0' "Cflags: -I$top/src ${CFLAGS:-}" \
    "Libs: -L$libraries -Wl,-rpath,$libraries -lhardy -lm" >hardy.pc
export PKG_CONFIG_PATH=$work

# A fit's choices are discrete, so the C library's last bits can move its counts and estimates.
steady() {
    sed -E 's/[0-9]+ (samples|new|points is)/N \1/g; s/(error|points is|\+-|error of) [0-9.]+e-[0-9]+/\1 E/g' "$1" |
        awk -F, -v OFS=, '/^t,value,estimate/ { rows = 1 } NF != 3 { rows = 0 } rows { $3 = "" } { print }'
}
runs_as_shown() { bash -eo pipefail "$1.sh" >"$1.out" 2>&1 && diff -b <(steady "$1.shown") <(steady "$1.out"); }

for page in "$top"/README.md "$top"/docs/*.md; do
    name=$(basename "$page" .md)
    awk -v name="$name" '
        /^```/ { inside = $0 == "```console"; next }
        inside && /^[$>] / { print substr($0, 3) >(name ".sh"); printf "" >(name ".shown"); next }
        inside { print >(name ".shown") }' "$page"
    if [[ -f $name.sh ]]; then check "$name.md" runs_as_shown "$name"; fi
done

for command in run plot report status compare check nodes regress rule fit eval solve export; do
    hardy $command --help | sed '1,/^Example/d' >example.sh
    check "the example in the help of $command" bash -eo pipefail example.sh
done
