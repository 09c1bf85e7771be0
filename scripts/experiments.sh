#!/usr/bin/env bash
# The Makefile's loops over configs/*.ini, whose names may hold any character.
# Usage: experiments.sh plain-names | odd-names | (update-odd | report | regress | baseline) HARDY
set -euo pipefail
shopt -s nullglob
export LC_ALL=C

hardy=${2:-}
names=()
for config in configs/*.ini; do
    config=${config#configs/}
    names+=("${config%.ini}")
done

is_plain() { [[ $1 != *[!A-Za-z0-9._+-]* ]]; }

is_stale() {
    local target=$1 source
    shift
    for source in "$@"; do
        [[ $target -nt $source ]] || return 0
    done
    return 1
}

update_odd() {
    for name in "${names[@]}"; do
        is_plain "$name" && continue
        if is_stale "results/$name/errors.csv" "configs/$name.ini" "$hardy"; then
            "$hardy" run "configs/$name.ini"
        fi
        if is_stale "results/$name/errors.png" "results/$name/errors.csv" plots/*.gp; then
            "$hardy" plot "results/$name"
        fi
    done
}

# Runs the named configs afresh into $fresh, and shows their messages only if that fails.
rerun() {
    fresh=$(mktemp -d)
    trap 'rm -rf "$fresh"' EXIT
    local configs=("${@/#/configs/}")
    "$hardy" run -o "$fresh" "${configs[@]/%/.ini}" >/dev/null 2>"$fresh/.log" || {
        cat "$fresh/.log" >&2
        exit 1
    }
}

regress() {
    local guarded=() failures=0
    for name in "${names[@]}"; do
        [[ -f results/baseline/$name.csv ]] || echo "$name has no baseline; 'make baseline' records one"
    done
    for baseline in results/baseline/*.csv; do
        baseline=${baseline##*/}
        guarded+=("${baseline%.csv}")
    done
    if [[ ${#guarded[@]} -eq 0 ]]; then
        echo 'results/baseline/ holds no curves' >&2
        exit 1
    fi
    rerun "${guarded[@]}"
    for name in "${guarded[@]}"; do
        "$hardy" compare "results/baseline/$name.csv" "$fresh/$name/errors.csv" || failures=$((failures + 1))
    done
    echo "regress: $((${#guarded[@]} - failures)) passed, $failures failed"
    [[ $failures -eq 0 ]]
}

baseline() {
    rerun "${names[@]}"
    mkdir -p results/baseline
    for name in "${names[@]}"; do
        cp "$fresh/$name/errors.csv" "results/baseline/.$name.part"
        mv "results/baseline/.$name.part" "results/baseline/$name.csv"
    done
    for old in results/baseline/*.csv; do
        name=${old##*/}
        [[ -f configs/${name%.csv}.ini ]] || rm "$old"
    done
    echo "Recorded the curves of ${#names[@]} configs in results/baseline/"
}

case $1 in
plain-names) for name in "${names[@]}"; do ! is_plain "$name" || echo "$name"; done ;;
odd-names) for name in "${names[@]}"; do is_plain "$name" || echo "$name"; done ;;
update-odd) update_odd ;;
report) "$hardy" report -- results "${names[@]}" ;;
regress) regress ;;
baseline) baseline ;;
esac
