#!/usr/bin/env bash
# Fails if a folder includes a later one, if modules include each other in a circle, or if the
# headers cannot all be included together. Usage: layers.sh COMPILER [FLAG...]
set -euo pipefail

order='base expression map space bound nodes formula quadrature fit export api text config measure csv publish cli'

# Lines of "folder/module folder/included".
includes=$(grep -o '^#include "[a-z_]*/[a-z_]*' src/*/*.[ch] experiments/*/*.[ch] |
    sed 's,^[a-z]*/,,; s,\.[ch]:#include ", ,')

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

headers=(src/*/*.h experiments/*/*.h)
if grep -h -m 1 '^#ifndef' "${headers[@]}" | sort | uniq -d | grep .; then
    echo 'two headers have this guard' >&2
    exit 1
fi
printf '#include "%s"\n' "${headers[@]#*/}" | "$@" -fsyntax-only -x c -
