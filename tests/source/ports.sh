#!/bin/sh
# Usage: ports.sh ARCHIVE
# Runs the generated C on Xtensa, 32-bit x86 and an ATmega2560, and as Clang's MSVC mode compiles it.
# shellcheck disable=SC2086 # The lists of flags are meant to split.
. tests/source/unpack.sh
tools/require xtensa-lx106-elf-gcc qemu-xtensa i686-linux-gnu-gcc avr-gcc clang \
    x86_64-w64-mingw32-gcc wine
here=tests/source library=$work/pavl.o image=$work/image.exe
build/$here/same_answers >"$work/native"

compile_library() { "$@" $strict -ffunction-sections -fdata-sections -c "$pavl/src/pavl.c" -o "$library"; }
link_test() { "$@" -std=c99 $warnings $includes "$library" -Wl,--gc-sections -o "$image"; }
same_answers() { "$@" | tr -d '\r' | diff "$work/native" -; }

cc="avr-gcc -mmcu=atmega2560 -Os"
compile_library $cc
link_test $cc $here/same_answers.c $here/avr/serial.c
same_answers $here/avr/simulate atmega2560 "$image"
link_test $cc tests/c/tree_against_array.c $here/avr/serial.c
[ "$($here/avr/simulate atmega2560 "$image")" = 'trees agree with a sorted array' ] || fail 'A tree fails on AVR.'
sed -n 's/^#.*REFUSED == //p' $here/avr/refused.c | while read -r case; do
    refused 'double.of.8.bytes' $cc -std=c99 $includes -DREFUSED="$case" -c $here/avr/refused.c -o "$image"
done
echo "generated C on an ATmega2560: ok"

cc="xtensa-lx106-elf-gcc -Os -mlongcalls -isystem /usr/lib/xtensa-lx106-elf/include"
compile_library $cc
link_test $cc -nostartfiles -L/usr/lib/xtensa-lx106-elf/lib -Wl,--defsym=vfprintf=__i_vfprintf \
    $here/same_answers.c $here/xtensa/system.c
same_answers timeout 600 qemu-xtensa "$image"
echo "generated C on Xtensa: ok"

# The tests compare doubles exactly, which the x87's longer registers would upset.
cc="i686-linux-gnu-gcc -O2 -static"
compile_library $cc
for test in tests/c/*.c; do
    link_test $cc -msse2 -mfpmath=sse "$test"
    quietly "$image"
done
echo "generated C on 32-bit x86: ok"

for processor in i686 x86_64; do
    cl="clang --driver-mode=cl --target=$processor-pc-windows-msvc /W4 /WX /O2 /GS- /Zl /c /I$here/msvc"
    for file in tests/compile/typed.c tests/compile/index.c tests/compile/tree.c; do
        for language in /TC /TP; do $cl $language $includes "/Fo$library" -- "$file"; done
    done
    $cl "/Fo$library" -- "$pavl/src/pavl.c"
done
# MinGW brings the C library. Microsoft's has this symbol, which only marks the use of floating point.
link_test x86_64-w64-mingw32-gcc -O2 -Wl,--defsym=_fltused=0 $here/same_answers.c
same_answers tests/firmware/board x86_64-pc-windows-gnu run "$image"
echo "generated C under Clang's MSVC mode: ok"
