#!/bin/sh
# The crate and the headers where `int` and `usize` have 16 bits. Nothing is run: the compiler works
# out each answer, and a wrong one leaves a call that does not link.
set -eu
tools/require avr-gcc
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

RUSTFLAGS="-Ctarget-cpu=atmega328p -Dwarnings" tools/cargo-for avr-none check --quiet --release --locked -p pavl --features capi
avr-gcc -mmcu=atmega328p -std=c99 -Os -Wall -Wextra -Wpedantic -Wconversion -Werror -Iinclude \
    tests/firmware/narrow_int.c -o "$work/image"
echo "16-bit int: ok"
