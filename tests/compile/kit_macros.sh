#!/bin/sh
# Usage: kit_macros.sh CC CXX
# Every header that a program includes compiles after the macros of vendors' kits.
set -eu
macros=$(printf -- '-D%s=8 ' A B C D E F G H I J K L M N O P Q R S T U V W X Y Z \
    HIGH LOW INPUT OUTPUT PI SERIAL DISPLAY CHANGE FALLING RISING INTERNAL DEFAULT EXTERNAL \
    DEC HEX OCT BIN A0 A1 B0 B1)

# Usage: check HEADER COMPILER...
# shellcheck disable=SC2086 # The macros are meant to split.
check() {
    header=$1
    shift
    for first in -UMATH_FIRST -DMATH_FIRST; do
        "$@" -Wall -Wextra -Wpedantic -Werror -Iinclude -fsyntax-only $macros $first \
            -DHEADER="\"${header#include/}\"" tests/compile/kit_macros.c
    done
}

for header in include/*.h; do
    check "$header" "$1" -std=c99
    check "$header" "$2" -x c++ -std=c++11
done
check pavl/row_index.hpp "$2" -x c++ -std=c++17
check pavl.hpp "$2" -x c++ -std=c++17
check pavl.hpp "$2" -x c++ -std=c++20
echo "a kit's macros under $1 and $2: ok"
