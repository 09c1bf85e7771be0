#!/usr/bin/env bash
# Fits that users stored with each release still give their values, and can be taken further.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# same FILE FLAG...: the first two columns are those of the file, and there is no warning.
same() { diff <(cut -d, -f1,2 "$1") <(hardy eval --at "$1" "${@:2}" 2>&1 | cut -d, -f1,2); }

for fit in "$top"/tests/stored/*/*.fit; do
    check "$fit: the values" same "${fit%.fit}-values.csv" --fit "$fit" --digits 15
    check "$fit: export" hardy export "$fit"
    cp "$fit" . && check "$fit: its figure" hardy plot "$(basename "$fit")"
done
check 'long numbers' same "$top/tests/stored/1.1/long-digits.csv" --fit long.fit --digits 33
check 'an expression goes on' ends 0 '\([0-9]{1,2} new\)' \
    hardy fit 'exp(-abs(t))/sqrt(abs(t))' --interval -inf,0,pi --factor 'abs(t)^(-1/2)' --tolerance 1e-14 -o expression.fit
check 'a program goes on' ends 0 '\([0-9]{1,2} new\)' \
    hardy fit --interval -inf,inf --tolerance 1e-13 -o program.fit -- awk 'BEGIN { printf "%.17g\n", atan2(ARGV[1], 2) }'
