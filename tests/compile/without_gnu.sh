#!/bin/sh
# The headers serve compilers that do not define __GNUC__: tcc, and Clang as clang-cl runs it.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for compile in tcc 'clang -fgnuc-version=0'; do
    for test in typed_batches typed_options typed_types; do
        $compile -std=c99 -Wall -Werror -Iinclude -c tests/c/$test.c -o "$work/test.o"
        cc -z noexecstack "$work/test.o" build/libpavl.a -o "$work/test"
        "$work/test" >/dev/null
    done
done

# libstdc++ needs this one of GCC's macros.
clang++ -fgnuc-version=0 -D__GCC_ATOMIC_TEST_AND_SET_TRUEVAL=1 -std=c++17 -Wall -Werror \
    -Iinclude -fsyntax-only -x c++ - <<'END'
#include "pavl.hpp"
static_assert(alignof(pavl::set<char, 3>) == 8 && alignof(pavl::avl::map<int, int, 3>) == 8);
END
echo "compilers without __GNUC__: ok"
