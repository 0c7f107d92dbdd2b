#!/bin/sh
# GDB shows the same maps in a core dump and on an emulated Cortex-M4, which it reaches through a pipe.
set -eu
tools/require gdb-multiarch
here=tests/gdb target=thumbv7em-none-eabihf work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Drops what varies: a value's number, an address, the spelling of a base class, and all of an IDE's
# child but its name and value.
plainly='s/0x[0-9a-f]+/ADDRESS/; s/^\$[0-9]* = //; s/^\{<pavl::[^=]*> = /{<base> = /; s/<std::__pair_base[^}]*\}, //g'
plainly="$plainly"'; s/child=\{name="([^"]*)"[^}]*,value="([^"]*)"[^}]*\}/\1=\2/g'

# Usage: look LANGUAGE GDB_ARGUMENT...
look() {
    language=$1
    shift
    set -- "$@" -ex 'echo ---\n' -x $here/c.gdb
    [ "$language" = c ] || set -- "$@" -x $here/cpp.gdb
    # What follows the second line of dashes is GDB's leave of the emulator.
    set -- "$@" -ex 'echo ---\n'
    timeout 100 gdb-multiarch -nx -batch -x tools/pavl_gdb.py "$@" "$work/image" 2>&1 |
        sed -E "1,/^---$/d; /^---$/,\$d; $plainly" >"$work/shown"
    cat $here/c.expected >"$work/expected"
    [ "$language" = c ] || cat $here/cpp.expected >>"$work/expected"
    diff "$work/expected" "$work/shown"
}

for language in c c++; do
    case $language in c) standard='c99' action='cc' ;; *) standard='c++17' action='c++' ;; esac
    for compiler in gcc clang; do
        $compiler -std=$standard -g -O2 -Iinclude -x "$language" $here/maps.cpp -x none build/libpavl.a -lstdc++ -o "$work/image"
        gdb-multiarch -nx -batch -ex 'break look_here' -ex run -ex "gcore $work/core" "$work/image" >/dev/null 2>&1
        look "$language" -ex "core-file $work/core"
    done
    tests/firmware/board $target $action -g -Iinclude -x "$language" \
        $here/maps.cpp -x none build/$target/libpavl.a -o "$work/image"
    emulator="$(tools/targets $target emulator) -display none -monitor none -serial none -semihosting"
    look "$language" -ex "target remote | $emulator -S -gdb stdio -kernel $work/image" \
        -ex 'break look_here' -ex continue -ex 'set confirm off'
    echo "GDB on $language maps, in a core dump and on a board: ok"
done
