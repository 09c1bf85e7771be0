# shellcheck shell=bash
# What the command-line tests share. Each runs in a folder of its own, and ends with a tally.
set -uo pipefail

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
suite=$(basename "$0" .sh)
build=${BUILD:-build}
PATH=$(cd "$top" && cd "$build" && pwd):$PATH
read -ra compile <<<"${CC:-cc} ${CFLAGS:-}"
unset MAKEFLAGS MAKELEVEL STRICT_REGRESS
work=$(mktemp -d)
cd "$work" || exit 1
passed=0
failed=0

finish() {
    [[ $? -eq 0 ]] || failed=$((failed + 1))
    rm -rf "$work"
    echo "$suite: $passed passed, $failed failed"
    exit $((failed > 0))
}
trap finish EXIT

# check NAME COMMAND...: the command must succeed. What it printed is then in $work/log.
check() {
    if "${@:2}" >"$work/log" 2>&1; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "FAILED in $suite: $1"
        tail -n 40 "$work/log" | cut -c 1-300
    fi
}

# Under a cap of 2 GB, unless a sanitizer needs the address space.
capped() (
    [[ ${CFLAGS:-} == *-fsanitize* ]] || ulimit -v 2000000
    timeout 300 "$@"
)

# ends STATUS PATTERN COMMAND...: the command exits with STATUS, and prints a line like PATTERN.
ends() {
    local output status
    output=$(capped "${@:3}" 2>&1)
    status=$?
    echo "$output"
    [[ $status -eq $1 ]] && grep -Eq -- "$2" <<<"$output"
}

# lacks [GREP-FLAG] PATTERN [FILE...]: no line matches. An error of grep, status 2, is a failure.
lacks() {
    local flags=(-E)
    [[ $1 != -[a-z] ]] || { flags+=("$1") && shift; }
    grep "${flags[@]}" -- "$@"
    [[ $? -eq 1 ]]
}

# config NAME WEIGHT D [LINE...]: writes NAME.ini.
config() { printf '%s\n' '[space]' "weight = $2" "d = $3" "${@:4}" >"$1.ini"; }

# near FILE METHOD N COLUMN EXPECTED TOLERANCE: a number in an errors.csv.
near() {
    awk -F, -v method="$2" -v N="$3" -v column="$4" -v expected="$5" -v tolerance="$6" '
        NR == 1 { for (k = 1; k <= NF; k++) place[$k] = k }
        $1 == method && $2 == N && column in place { value = $place[column] }
        END {
            print "found " value
            exit !(value ~ /^-?[0-9]/ && (value - expected) ^ 2 <= tolerance ^ 2)
        }' "$1"
}

# A copy of the sources.
copy_tree() {
    mkdir -p "$1/results"
    cp -a "$top"/{Makefile,README.md,environment.yml,.ci,.clang-*,.flake8,bench,configs,docs,examples,experiments,make,plots,python,scripts,src,tests} "$1"
    cp -a "$top/results/baseline" "$1/results"
}

build_program() { "${compile[@]}" "$@"; }

# The samples of a fit, failures among them.
rows() { grep -Ec '^"?-?[0-9]' "$1"; }

# gives FIT T EXPECTED TOLERANCE [FLAG...]: the value, which its own estimate must cover too.
gives() {
    hardy eval --fit "$1" --at - "${@:5}" <<<"$2" | awk -F, -v expected="$3" -v tolerance="$4" '
        { print }
        NR == 2 {
            error = ($2 - expected) ^ 2
            good = $2 ~ /^-?[0-9]/ && error <= tolerance ^ 2 && error <= ($3 + 1e-15 * sqrt(1 + $2 ^ 2)) ^ 2
        }
        END { exit !(good && NR == 2) }'
}

# program NAME FORMULA: a program that prints an awk formula in t, and logs each t in NAME.calls.
program() {
    cat >"$1" <<END
#!/bin/sh
echo "\$1" >>$1.calls
exec awk -v t="\$1" 'BEGIN { t += 0; pi = atan2(0, -1); printf "%.17g\n", $2 }'
END
    chmod +x "$1"
}
