#!/usr/bin/env bash
# Fails if a folder includes a later one, or if headers include each other in a cycle.
set -euo pipefail

order='base expression map space bound nodes formula fit export api text config measure csv publish cli'

# Lines of "folder/file.c folder/included.h".
includes=$(grep -o '^#include "[a-z_]*/[a-z_.]*' src/*/*.[ch] experiments/*/*.[ch] |
    sed 's,^[a-z]*/,,; s,:#include ", ,')

tsort <<<"$includes" >/dev/null
awk -v order="$order" '
    BEGIN { for (k = split(order, folders); k > 0; k--) rank[folders[k]] = k }
    {
        split($1, own, "/")
        split($2, used, "/")
        if (!rank[own[1]] || rank[used[1]] > rank[own[1]]) {
            print $1 " includes " $2 ", against the order: " order
            failed = 1
        }
    }
    END { exit failed }' <<<"$includes"
