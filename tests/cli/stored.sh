#!/usr/bin/env bash
# Files that users stored with each release still open, whole. Never edit those in tests/stored/.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

for release in "$top"/tests/stored/*; do
    check "$release: the config" hardy run "$release/config.ini"
    check "$release: the baseline" hardy compare "$release/baseline.csv" results/config/errors.csv
    check "$release: the samples" cmp "$release/values.csv" <(hardy eval "$release/interval.ini" \
        --samples "$release/samples.csv" --at "$release/values.csv" --digits 12 2>/dev/null)
done
