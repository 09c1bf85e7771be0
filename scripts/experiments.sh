#!/usr/bin/env bash
# The Makefile's loops over the configs in a folder, whose names may hold any character.
# Usage: experiments.sh (due | reproduce | regress | baseline) HARDY CONFIGS RESULTS [FLAG...]
set -euo pipefail
shopt -s nullglob
export LC_ALL=C

action=$1 hardy=$2 folder=$3 results=$4

configs=("$folder"/*.[iI][nN][iI])
names=()
for config in ${configs[@]+"${configs[@]}"}; do
    config=${config##*/}
    names+=("${config%.*}")
done

fail() {
    echo "$1" >&2
    exit 1
}

# Prints the config of this name.
config_of() {
    local k
    for k in "${!names[@]}"; do
        if [[ ${names[k]} == "$1" ]]; then
            printf '%s' "${configs[k]}"
            return
        fi
    done
    return 1
}

check_names() {
    local k first
    [[ ${#configs[@]} -gt 0 ]] || fail "$folder/ holds no file whose name ends in .ini"
    for k in "${!names[@]}"; do
        first=$(config_of "${names[k]}")
        [[ $first == "${configs[k]}" ]] || fail "$first and ${configs[k]} would share their results; rename one"
    done
}

note_ignored() {
    local file
    for file in "$folder"/*; do
        case $file in
        *.[iI][nN][iI] | *~ | configs/large) ;;
        *) if [[ $file == *.[iI][nN][iI]* ]] || grep -rqi '^[^a-z]*\[ *space *\]' -- "$file"; then
            echo "$file: note: not run; a config lies in $folder/ itself, and its name ends in .ini" >&2
        fi ;;
        esac
    done
}

# Sets `steps` to what is due for each config, and last for the report.
find_steps() {
    local lines step
    lines=$("$hardy" status -o "$results" "${configs[@]}") || [[ $? -eq 1 ]]
    steps=()
    while read -r step _; do steps+=("$step"); done <<<"$lines"
    [[ ${#steps[@]} -gt ${#configs[@]} ]]
}

# Prints a word unless there is nothing at all to do.
due() {
    note_ignored
    (check_names) 2>/dev/null && "$hardy" status -o "$results" "${configs[@]}" >/dev/null || echo due
}

# A run that gives the same numbers keeps its figures, so each stage asks anew.
reproduce() {
    local k
    find_steps
    for k in "${!configs[@]}"; do
        [[ ${steps[k]} == run ]] || continue
        echo "$hardy run ${configs[k]}"
        "$hardy" run -o "$results" "${configs[k]}"
    done
    find_steps
    local undrawn=()
    for k in "${!configs[@]}"; do
        [[ ${steps[k]} == plot ]] || continue
        echo "$hardy plot $results/${names[k]}"
        undrawn+=("$results/${names[k]}")
    done
    if [[ ${#undrawn[@]} -gt 0 ]]; then
        printf '%s\0' "${undrawn[@]}" | xargs -0 -n 1 -P "$(getconf _NPROCESSORS_ONLN)" "$hardy" plot
    fi
    find_steps
    [[ ${steps[${#configs[@]}]} == fresh ]] || "$hardy" report -- "$results" "${names[@]}"
    echo "The report is $results/REPORT.html, and $results/REPORT.md"
}

# Prints the baselines that have no config.
orphans() {
    local baseline name
    for baseline in "$results"/baseline/{,optimum/}*.csv; do
        name=${baseline##*/}
        config_of "${name%.csv}" >/dev/null || printf '%s\0' "$baseline"
    done
}

regress() {
    local baseline status=0
    note_ignored
    while IFS= read -rd '' baseline; do
        echo "$baseline: this baseline has no config in $folder/; if that was renamed," \
            "rename the baseline too, and if it is gone, remove the baseline" >&2
        status=1
    done < <(orphans)
    "$hardy" regress --baseline "$results/baseline" "$@" -- "${configs[@]}"
    return $status
}

baseline() {
    note_ignored
    "$hardy" regress --baseline "$results/baseline" --update -- "${configs[@]}"
    orphans | xargs -0 rm -f --
}

case $action in
due) due ;;
reproduce) check_names; reproduce ;;
regress) check_names; regress "${@:5}" ;;
baseline) check_names; baseline ;;
esac
