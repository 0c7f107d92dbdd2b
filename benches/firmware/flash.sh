#!/bin/sh
# Prints the flash that calls take on Cortex-M4, with all that they pull in, and holds the budgets.
set -eu
target=thumbv7em-none-eabihf
image=build/$target/flash.elf
compiler=$(tools/targets $target compiler)
$compiler -std=c++17 -fno-exceptions -Os -ffunction-sections -fdata-sections --specs=picolibc.specs \
    -Iinclude -c benches/firmware/flash.cpp -o build/$target/flash_cpp.o

# Links the named functions and nothing else, and prints the size.
flash() {
    roots=$(printf ',--require-defined=%s' "$@")
    $compiler -Os -ffunction-sections -fdata-sections --specs=picolibc.specs -nostartfiles -Iinclude \
        "-Wl,--gc-sections,--fatal-warnings,--entry=$1$roots" \
        benches/firmware/flash.c build/$target/flash_cpp.o build/$target/libpavl.a -o $image
    arm-none-eabi-size $image | awk 'NR == 2 { print $1 + $2 }'
}

# Usage: hold WHAT BYTES BUDGET, for the image that was linked last.
hold() {
    echo "  $1: $2 bytes, budget $3"
    [ "$2" -le "$3" ] || failed=1
    if arm-none-eabi-nm --demangle $image |
        grep -Ei '__aeabi_(u?[il]2)?[df]|[sd]f[23]$|fmt|printf|alloc|sbrk|snapshot|shape|model' ||
        arm-none-eabi-objdump -d $image | grep -E '\.f(32|64)'; then
        echo "The image holds floating point, formatting, a heap or a feature it never calls." >&2
        exit 1
    fi
}

# Usage: hold_always_avl WHAT BYTES BUDGET
hold_always_avl() {
    hold "$@"
    if arm-none-eabi-nm --demangle $image | grep -E 'unwind|decide|::rotate'; then
        echo "A map that is always AVL has linked the coin or the general walk." >&2
        exit 1
    fi
}

# Usage: hold_plain WHAT BYTES BUDGET
hold_plain() {
    hold_always_avl "$@"
    if arm-none-eabi-nm --demangle $image | grep -E 'summarise|_with|rank|select'; then
        echo "An index or a tree with no summary or rank has linked code for them." >&2
        exit 1
    fi
}

links() { for call in insert find remove first next; do echo "$1_$call"; done; }
calls() { for call in put get remove first next; do echo "$1_$call"; done; }
basic() { echo "$1_init" && calls "$1"; }

echo "Flash on Cortex-M4 for put, get, remove, first and next, and with the dial for init"
# shellcheck disable=SC2046,SC2086 # The names are meant to split.
{
    hold_always_avl "a typed map that is always AVL" "$(flash $(calls use_avl))" 1536
    hold_always_avl "its clear" $(($(flash $(calls use_avl) use_avl_clear) - $(flash $(calls use_avl)))) 256
    hold_always_avl "a C++ map that is always AVL" "$(flash use_cpp_put use_cpp_get use_cpp_remove use_cpp_walk)" 1792
    hold_plain "an index, for insert, find, remove, first and next" "$(flash $(links use_index))" 840
    tree=$(flash $(links use_tree))
    hold_plain "a tree of hooks, for the same" "$tree" 850
    hold_plain "a further type of tree" $(($(flash $(links use_tree) $(links use_other_tree)) - tree)) 250
    typed=$(flash $(basic use_one))
    hold "a typed map with the dial" "$typed" 3072
    hold "a further one" $(($(flash $(basic use_one) $(basic use_other)) - typed)) 400
    hold "untyped maps" "$(flash $(basic pavl_map) pavl_config_default)" 7400
    for more in pavl_map_counters pavl_map_rebalance pavl_map_check pavl_map_shape \
        "pavl_map_save pavl_map_load"; do
        echo "  $more: $(($(flash $(basic use_one) $more) - typed)) bytes more than that typed map"
    done
}
[ -z "${failed-}" ]
