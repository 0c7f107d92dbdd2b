#!/bin/sh
# Prints the flash that calls take on Cortex-M4, with all that they pull in, and holds the budget.
set -eu
target=thumbv7em-none-eabihf budget=3072
library=build/$target/libpavl.a image=build/$target/flash.elf
compiler=$(ffi-tests/firmware/board $target compiler)

# Links the named functions and nothing else, and prints the size.
flash() {
    roots=$(printf ',--require-defined=pavl_%s' "$@")
    $compiler -Os --specs=picolibc.specs -nostartfiles \
        "-Wl,--gc-sections,-z,noexecstack,--entry=pavl_map_init$roots" \
        "$library" -o $image
    arm-none-eabi-size $image | awk 'NR == 2 { print $1 + $2 }'
}

set -- config_default map_init map_put map_get map_remove map_first map_next
basic=$(flash "$@")
echo "Flash on Cortex-M4 for $*: $basic bytes, budget $budget"
[ "$basic" -le $budget ]
if arm-none-eabi-nm --demangle $image |
    grep -Ei '__aeabi_(u?[il]2)?[df]|[sd]f[23]$|fmt|printf|alloc|sbrk|snapshot|shape|model' ||
    arm-none-eabi-objdump -d $image | grep -E '\.f(32|64)'; then
    echo "The image holds floating point, formatting, a heap or a feature it never calls." >&2
    exit 1
fi
echo "  no floating point, formatting or heap"
for more in map_rebalance "map_save map_load" map_check map_shape; do
    # shellcheck disable=SC2086 # The names are meant to split.
    echo "  with $more: $(($(flash "$@" $more) - basic)) more"
done
library=build/$target/fast/libpavl.a
echo "  built with FAST=1: $(flash "$@") in all"
