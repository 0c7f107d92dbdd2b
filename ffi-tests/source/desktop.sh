#!/bin/sh
# Usage: desktop.sh ARCHIVE
# Runs every C and C++ test on the generated C under GCC's and Clang's sanitizers, and those of C
# under tcc, which has no extensions for it to use.
# shellcheck disable=SC2086 # The lists of flags are meant to split.
. ffi-tests/source/unpack.sh
tools/require gcc g++ clang clang++ tcc

sanitize="-fsanitize=address,undefined -fno-sanitize-recover=all"
for compilers in 'gcc g++' 'clang clang++'; do
    cc=${compilers% *} cxx=${compilers#* }
    $cc $strict -O2 -c "$pavl/src/pavl.c" -o "$work/pavl.o"
    # Without optimisation no access and no overflow is removed before it is checked.
    $cc $strict -O0 $sanitize -c "$pavl/src/pavl.c" -o "$work/pavl.o"
    for test in ffi-tests/*.c ffi-tests/*.cpp; do
        case $test in *.c) compile="$cc -std=c99" ;; *) compile="$cxx -std=c++17" ;; esac
        $compile $warnings $sanitize $includes "$test" "$work/pavl.o" -o "$work/test"
        quietly "$work/test"
    done
    echo "generated C under $cc's sanitizers: ok"
done

tcc -std=c99 -Wall -Werror -c "$pavl/src/pavl.c" -o "$work/pavl.o"
for test in ffi-tests/*.c; do
    tcc -std=c99 -Wall -Werror $includes "$test" "$work/pavl.o" -o "$work/test"
    quietly "$work/test"
done
echo "generated C under tcc: ok"
