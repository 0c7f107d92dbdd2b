#!/bin/sh
# Usage: in_ram.sh ARCHIVE
# Under PAVL_CODE_SECTION, a handler on a Cortex-M4 touches no flash, and only what is called takes RAM.
# shellcheck disable=SC2086 # The lists of flags are meant to split.
. tests/source/unpack.sh
board() { "$root/tests/firmware/board" thumbv7em-none-eabihf "$@"; }
cd "$work"
# The linker takes this script in place of picolibc's own. Its start-up code copies the section to RAM.
sed 's/\*(\.data \.data\.\*)/*(.ramfunc .ramfunc.*) &/' /usr/lib/picolibc/arm-none-eabi/lib/picolibc.ld >picolibc.ld

# Usage: build FLAG...
build() {
    board cc "$@" $strict -c "$pavl/src/pavl.c" -o pavl.o
    board cc "$@" $includes "$root/tests/source/in_ram.c" pavl.o -o image
}

for level in -Os -O0; do
    build $level '-DPAVL_CODE_SECTION=".ramfunc"'
    quietly board run image
    arm-none-eabi-nm image | grep '^2' >in_ram
    grep -q ' pavl_map_put$' in_ram || fail "pavl_map_put is not in RAM."
    if grep -E 'save|shape|map_check|status_str|floor|pop_first' in_ram; then fail "Nothing calls those."; fi
    echo "a handler in RAM at $level: ok"
done

build -Os -ffunction-sections
refused 'fault' board run image
