#!/bin/sh
# Prints the flash that calls take on Cortex-M4, with all that they pull in, and holds the budgets.
# Two of those guard today's figures, which miss their aims; see docs/embedded.md.
set -eu
target=thumbv7em-none-eabihf
image=build/$target/flash.elf
compiler=$(tools/targets $target compiler)

# Links the named functions and nothing else, and prints the size.
flash() {
    roots=$(printf ',--require-defined=%s' "$@")
    $compiler -Os -ffunction-sections -fdata-sections --specs=picolibc.specs -nostartfiles -Iinclude \
        "-Wl,--gc-sections,-z,noexecstack,--entry=$1$roots" \
        benches/firmware/flash.c build/$target/libpavl.a -o $image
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

basic() { for call in init put get remove first next; do echo "$1_$call"; done; }

echo "Flash on Cortex-M4 for init, put, get, remove, first and next"
# shellcheck disable=SC2046,SC2086 # The names are meant to split.
{
    typed=$(flash $(basic use_one))
    hold "one typed map" "$typed" 2400
    hold "a further one" $(($(flash $(basic use_one) $(basic use_other)) - typed)) 400
    hold "untyped maps" "$(flash $(basic pavl_map) pavl_config_default)" 6144
    for more in pavl_map_counters pavl_map_rebalance pavl_map_check pavl_map_shape \
        "pavl_map_save pavl_map_load"; do
        echo "  $more: $(($(flash $(basic use_one) $more) - typed)) bytes more than one typed map"
    done
}
[ -z "${failed-}" ]
