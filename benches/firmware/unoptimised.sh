#!/bin/sh
# Usage: unoptimised.sh PAVL.C
# Prints the flash and the stack of the basic calls on Cortex-M4 where everything is built at -O0,
# the generated C too, and holds the budgets.
# shellcheck disable=SC2046,SC2086 # The lists of flags and names are meant to split.
set -eu
target=thumbv7em-none-eabihf here=benches/firmware work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
compile="$(tools/targets $target compiler) -O0 -ffunction-sections -fdata-sections"
compile="$compile -mno-unaligned-access --specs=picolibc.specs -Iinclude"
$compile -std=c99 -c "$1" -o "$work/pavl.o"
$compile -std=c99 -c $here/unoptimised.c -o "$work/c.o"
$compile -std=c++17 -fno-exceptions -c $here/flash.cpp -o "$work/cpp.o"
tests/firmware/board $target cc -Wl,--defsym=__stack_size=4K "$work"/*.o -o "$work/image"
tests/firmware/board $target run "$work/image" >"$work/stack" || { cat "$work/stack" && exit 1; }

# Usage: row NAME WHAT [FLASH_BUDGET STACK_BUDGET], with the functions to link in $roots.
row() {
    $compile -nostartfiles "-Wl,--gc-sections,--entry=0$(printf ',--require-defined=use_%s' $roots)" \
        "$work"/*.o -o "$work/image"
    flash=$(arm-none-eabi-size "$work/image" | awk 'NR == 2 { print $1 + $2 }')
    stack=$(awk -v name="$1" '$1 == name { print $2 + 0 }' "$work/stack")
    echo "  $2: $flash bytes of flash and $stack of stack${3:+, budgets $3 and $4}"
    [ "$flash" -le "${3-$flash}" ] && [ "$stack" -le "${4-$stack}" ] || failed=1
}
calls() { printf "$1_%s " put get remove first next; }

echo "The basic calls on Cortex-M4, with everything at -O0"
roots="tree_insert tree_find tree_remove tree_first tree_next"
row tree "a tree of hooks" 6000 320
roots="index_insert index_find index_remove index_first index_next"
row index "an index" 6000 320
roots=$(calls avl)
row avl "a typed map that is always AVL" 6000 320
roots="cpp_put cpp_get cpp_remove cpp_walk"
row cpp "a C++ map that is always AVL"
roots="one_init $(calls one)"
row dial "a typed map with the dial"
[ -z "${failed-}" ]
