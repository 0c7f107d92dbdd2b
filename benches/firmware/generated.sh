#!/bin/sh
# Usage: generated.sh PAVL.C
# Compares the generated C with the native library on Cortex-M4, in instructions and in flash, and
# holds the budget of each ratio.
# shellcheck disable=SC2086 # The lists of flags and names are meant to split.
set -eu
target=thumbv7em-none-eabihf work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
board() { tests/firmware/board $target "$@"; }
compile="$(tools/targets $target compiler) -std=c99 -Os -ffunction-sections -fdata-sections"
# The native library makes no unaligned access either.
compile="$compile -mno-unaligned-access --specs=picolibc.specs -Iinclude"
$compile -c "$1" -o "$work/generated.o"
$compile -c benches/firmware/generated.c -o "$work/calls.o"

# Usage: flash LIBRARY FUNCTION...
flash() {
    library=$1
    shift
    $compile -nostartfiles "-Wl,--gc-sections,--entry=$1$(printf ',--require-defined=%s' "$@")" \
        "$work/calls.o" "$library" -o "$work/image"
    arm-none-eabi-size "$work/image" | awk 'NR == 2 { print $1 + $2 }'
}

measure() {
    board cc "$work/calls.o" "$1" -o "$work/image"
    board run "$work/image" 10 >"$work/counts" || { cat "$work/counts" >&2 && exit 1; }
    for kind in $(cut -d ' ' -f 1 "$work/counts" | uniq); do
        grep "^$kind " "$work/counts" | tr -d '\r'
        echo "$kind flash $(flash "$1" ${kind}_insert ${kind}_get ${kind}_remove)"
    done
    echo "all flash $(flash "$1" $exports)"
}

exports=$(nm -g --defined-only "$work/generated.o" | cut -d ' ' -f 3)
measure build/$target/libpavl.a >"$work/native"
measure "$work/generated.o" >"$work/generated"
paste "$work/native" "$work/generated" | awk '
    BEGIN {
        name["index"] = "Index"; name["avl"] = "Typed map, always AVL"; name["dial"] = "Typed map, RELAXED"
        name["untyped"] = "Untyped map, RELAXED"; name["all"] = "Every function"
        print "\n| Cortex-M4 | Measure | Native library | Generated C | Ratio |\n|---|---|--:|--:|--:|"
    }
    {
        measure = $2 == "flash" ? "Bytes of flash" : "Instructions to " ($2 == "lookup" ? "look up" : $2)
        printf "| %s | %s | %d | %d | %.2f |\n", name[$1], measure, $3, $6, $6 / $3
        if ($6 > $3 * 1.05) over = over "Over its budget of 1.05: " name[$1] ", " measure "\n"
    }
    END { printf "%s", over; exit over != "" }'
