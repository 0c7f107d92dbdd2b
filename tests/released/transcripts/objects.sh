# shellcheck shell=sh disable=SC2154 # compare.sh sets the variables.
# What the transcripts of C and C++ share. $compile is the compiler, with its standard.
"$checkout/tools/require" nm arm-none-eabi-gcc
quietly make -C "$root" build/libpavl.a

run() { $compile -Wall -Wextra -I"$root/include" "$@" "$root/build/libpavl.a" -o a.out && ./a.out; }

# Usage: globals SOURCE
# The symbol, kind of section and size of each global variable, on the desktop and on a Cortex-M4.
globals() {
    $compile -I"$root/include" -c "$1" -o desktop.o &&
        arm-none-eabi-gcc "${compile##* }" -mcpu=cortex-m4 -I"$root/include" -c "$1" -o m4.o || return 1
    for object in desktop m4; do
        nm -S -t d $object.o | awk -v on=$object '$3 ~ /^[BDR]$/ { print on, $4 ":", $3, $2 + 0 }'
    done
}

# Usage: uses SOURCE
# Each `#ifdef USE_...` of the source that compiles with no warning. One that starts to is an addition.
uses() {
    sed -n 's/^#ifdef \(USE_.*\)/\1/p' "$1" | while read -r use; do
        flags=$(sed -n "s|^// $use takes ||p" "$1")
        # shellcheck disable=SC2086 # The flags are meant to split.
        ! $compile -Wall -Wextra -Werror $flags -D"$use" -I"$root/include" -fsyntax-only "$1" 2>/dev/null ||
            echo "$use compiles"
    done
}
