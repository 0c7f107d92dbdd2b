#!/bin/sh
# Usage: arduino.sh ARCHIVE
# Builds sketches for an Uno with Arduino's builder, runs them, and holds a map's budget of flash.
. tests/source/unpack.sh
tools/require arduino-builder avr-size
mkdir "$work/libraries" "$work/build"
mv "$pavl" "$work/libraries"

# Usage: build SKETCH.ino
# Each is built under one name, so that the library is compiled once. Debian's core needs the macro.
build() {
    mkdir -p "$work/sketch"
    # The simulator stops at a sleep with interrupts off.
    sed 's/^void loop() {}$/void loop() { Serial.flush(); asm("cli\\n sleep"); }/' "$1" >"$work/sketch/sketch.ino"
    quietly arduino-builder -compile -warnings all -hardware /usr/share/arduino/hardware \
        -hardware /usr/share/arduino-builder -tools /usr/bin -libraries "$work/libraries" \
        -fqbn arduino:avr:uno -build-path "$work/build" \
        -prefs compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__ "$work/sketch/sketch.ino"
    # Arduino's own core has a few.
    if grep -i warning: "$work/output" | grep -v ^/usr/share/arduino/; then fail "$1 has warnings."; fi
}

# Usage: expect SKETCH.ino LINE...
expect() {
    build "$1"
    shift
    printf '%s\n' "$@" >"$work/expected"
    tests/source/avr/simulate atmega328p "$work/build/sketch.ino.elf" | diff "$work/expected" -
}

flash() { avr-size "$work/build/sketch.ino.elf" | awk 'NR == 2 { print $1 + $2 }'; }

example=$work/libraries/pavl/examples/Readings/Readings.ino
expect "$example" '17: -4' '305: 22'
with_map=$(flash)
expect tests/source/without_map.ino '17: -4'
added=$((with_map - $(flash)))
echo "An always-AVL map adds $added bytes of flash to a sketch on an Uno, budget 4096"
[ $added -le 4096 ]

expect tests/source/every_macro.ino 'all in order'
expect tests/source/program_memory.ino 'rows 5 1 4 3 6 0 2' 'codes 1 20 512 700 65000' 'total and check 103 0'
echo "sketches on an Uno: ok"
