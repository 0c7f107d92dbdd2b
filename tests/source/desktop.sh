#!/bin/sh
# Usage: desktop.sh ARCHIVE OBJECT...
# Runs every C and C++ test on the generated C under GCC's and Clang's sanitizers, and those of C
# under tcc, which has no extensions for it to use. The objects are those of `make test-sanitized`.
# shellcheck disable=SC2086 # The lists of flags and objects are meant to split.
. tests/source/unpack.sh
tools/require gcc clang tcc
shift
# The objects were compiled with the checkout's headers.
diff -r -x pavl.c include "$pavl/src"

sanitizers='-fsanitize=address,undefined -fno-sanitize-recover=all'
for compilers in 'gcc g++' 'clang clang++'; do
    cc=${compilers% *} cxx=${compilers#* }
    tests=$(printf '%s\n' "$@" | grep "/$cc/")
    # Without optimisation no access and no overflow is removed before it is checked. With it, the
    # compiler relies on C's rules of aliasing, which no sanitizer checks, and -ffast-math must
    # change no answer.
    for flags in "-O0 -DPAVL_UNOPTIMISED $sanitizers" '-O2 -ffast-math'; do
        $cc $strict $flags -c "$pavl/src/pavl.c" -o "$work/pavl.o"
        quietly tests/c/sanitized.sh $cxx "$work/pavl.o" $tests
        $cc $warnings $includes $sanitizers tests/source/exact_floats.c "$work/pavl.o" -o "$work/test"
        "$work/test"
        echo "generated C under $cc $flags: ok"
    done
done

tcc -std=c99 -Wall -Werror -c "$pavl/src/pavl.c" -o "$work/pavl.o"
for test in tests/c/*.c; do
    tcc -std=c99 -Wall -Werror $includes "$test" "$work/pavl.o" -o "$work/test"
    quietly "$work/test"
done
echo "generated C under tcc: ok"
