#!/bin/sh
# The headers serve compilers that do not define __GNUC__: tcc, and Clang as clang-cl runs it. A
# build may also say that its compiler has none of the extensions.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for compile in 'tcc -std=c99' 'clang -std=c99 -fgnuc-version=0' 'gcc -std=c11 -DPAVL_GNU_=0'; do
    for test in typed_batches typed_options typed_types index_keys tree_against_array; do
        $compile -Wall -Werror -Iinclude -c tests/c/$test.c -o "$work/test.o"
        cc -z noexecstack "$work/test.o" build/libpavl.a -o "$work/test"
        "$work/test" >/dev/null
    done
done

# On 32-bit x86 nothing in plain C11 aligns a map to 8.
clang --target=i686-none-elf -std=c11 -DPAVL_GNU_=0 -ffreestanding -Wall -Werror -Iinclude \
    -Itests/source/msvc -fsyntax-only -x c - <<'END'
#include "pavl_typed.h"
PAVL_DEFINE_MAP(readings, uint64_t, double, 10)
_Static_assert(_Alignof(readings) == 4, "");
END

# libstdc++ needs this one of GCC's macros.
clang++ -fgnuc-version=0 -D__GCC_ATOMIC_TEST_AND_SET_TRUEVAL=1 -std=c++17 -Wall -Werror \
    -Iinclude -fsyntax-only -x c++ - <<'END'
#include "pavl.hpp"
static_assert(alignof(pavl::set<char, 3>) == 8 && alignof(pavl::avl::map<int, int, 3>) == 8);
END
echo "compilers without __GNUC__: ok"
