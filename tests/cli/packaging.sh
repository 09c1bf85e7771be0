#!/usr/bin/env bash
# libhardy.a as packagers build it, with link-time optimisation, in a host that has our inner names.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

export CFLAGS='-O0 -flto' NO_INSTALL=1
unset BUILD
copy_tree tree
check 'the static library under -flto' make -C tree -j2 build/libhardy.a
nm --extern-only --defined-only tree/build/libhardy.a | awk 'NF == 3 { print $3 }' >names
check 'has the interface' grep -qx hardy_space_new names
check 'and no other name' lacks -v '^hardy_' names

cat >host.c <<'END'
#include <hardy.h>
int kernel_init(void) { return 0; }
int main(void)
{
    hardy_space *space;
    hardy_design *design;
    return kernel_init() || hardy_space_new(&space, "sech(x)", "1", 0) ||
           hardy_design_new(&design, space, 0, 5, 0);
}
END
read -ra libraries <tree/build/probe/libraries
check 'a host links' "${CC:-cc}" -flto -Itree/src host.c tree/build/libhardy.a "${libraries[@]}" -o host
check 'and runs' ./host
