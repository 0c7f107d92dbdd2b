#!/bin/sh
# Usage: board.sh ARCHIVE LUA_SOURCES
# Builds Lua 5.4 with LUA_32BITS, the module and the source package into one image for the emulated
# Cortex-M4, and runs the module's tests in it. Then it measures the guide's firmware.
# shellcheck disable=SC2086 # The lists of flags are meant to split.
. tests/source/unpack.sh
. bindings/install.sh
tools/require lua5.4 arm-none-eabi-nm arm-none-eabi-size
cp -r "$2"/lua-5.4.* "$work/lua"
cd "$work"
sed -i 's/^#define LUA_32BITS.*/#define LUA_32BITS 1/' lua/luaconf.h

board() { "$root/tests/firmware/board" thumbv7em-none-eabihf "$@"; }
compile() { board cc -ffunction-sections -fdata-sections -I"$work/lua" -I"$pavl/src" "$@"; }
link() { compile -Wl,--defsym=__stack_size=256K "$@" lua/*.o module/*.o pavl.o; }

# Lua's interpreter uses GCC's labels as values.
(cd lua && compile -Wno-pedantic -c ./*.c)
mkdir module && (cd module && compile -c "$pavl"/extras/lua/*.c)
compile -c "$pavl/src/pavl.c"
! arm-none-eabi-nm -u module/*.o pavl.o | grep -E ' (.*alloc|free)$' || fail "Memory comes from elsewhere."
! arm-none-eabi-nm -gj --defined-only module/*.o | grep -Ev '^(pavl_|luaopen_pavl$)' ||
    fail "These names need a line in names.h."

# picolibc has no `rename`, and no test calls it.
link -DHEAP_BYTES=2000000 -Wl,--defsym=rename=abort "$root/tests/lua/runner.c" -o runner
on_board() { cp "$1" main.lua && quietly board run runner && echo "Lua on Cortex-M4: $(tail -n 1 output)"; }
copy_test_data
on_board "$root/bindings/lua/test.lua"
on_board "$root/tests/lua/full_heap.lua"

"${CC:-cc}" -shared -fPIC -I"$pavl/src" -I/usr/include/lua5.4 "$pavl"/extras/lua/*.c \
    "$root/build/libpavl.a" -o pavl.so
on_desktop() { LUA_CPATH='./?.so' lua5.4 "$1"; }
for place in desktop board desktop; do "on_$place" "$root/tests/lua/handover.lua"; done

link "$root/tests/lua/firmware.c" -o firmware
link "$root/tests/lua/firmware.c" -DWITHOUT_PAVL -o baseline
arm-none-eabi-size baseline firmware | awk 'NR == 2 { flash = $1 + $2; ram = $2 + $3 }
    NR == 3 { printf "Bytes of flash: Lua %d, and pavl %d. Of static RAM: pavl %d. Of other RAM:\n",
        flash, $1 + $2 - flash, $2 + $3 - ram }'
board run firmware
