# shellcheck shell=sh disable=SC2154 # compare.sh sets the variables.
compile="gcc -std=c11"
# shellcheck source=/dev/null
. "$programs/../objects.sh"

# A name that ends in an underscore is private. C++ spells a type the same through any typedef.
functions() {
    $compile -I"$root/include" -fsyntax-only -aux-info declared "$programs/surface.c" || return 1
    sed 's/ (.*//; s/.*[ *]//' declared | grep '^\(pavl\|the\)_.*[^_]$' | sort -u >names
    { echo '#include "surface.c"' && sed 's/.*/void type_of_&(decltype(&) *) {}/' names; } >types.cpp
    g++ -I"$root/include" -I"$programs" -c types.cpp || return 1
    nm -C types.o | sed -n 's/.* type_of_\([^(]*\)(\(.*\))$/function \1: \2/p'
    # One topic for each type, since a new name here could clash with a program's own.
    sed -n 's/^\(the_[a-z]*\)_/functions of \1: /p' names
}

macros() {
    $compile -I"$root/include" -dM -E "$programs/surface.c" | sort | awk '
        { name = $2; sub(/\(.*/, "", name) }
        name !~ /^PAVL_/ || name ~ /_$|_H$|^PAVL_VERSION_/ { next }
        { print "macro " name (name == $2 && $3 ~ /^[0-9]+$/ ? ": " $3 : "") }'
}

macros
nm -g --defined-only "$root/build/libpavl.a" | awk '$3 ~ /^pavl_/ { print "exported", $3 }'
program functions functions
program globals globals "$programs/surface.c"
uses "$programs/uses.c"
program untyped run "$programs/untyped.c"
program typed run -O1 "$programs/typed.c"
program "typed, as on a small core" run -DPAVL_DESKTOP=0 "$programs/typed.c"
