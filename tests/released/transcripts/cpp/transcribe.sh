# shellcheck shell=sh disable=SC2154 # compare.sh sets the variables.
# shellcheck disable=SC2034 # objects.sh reads it.
compile="g++ -std=c++20"
# shellcheck source=/dev/null
. "$programs/../objects.sh"

program globals globals "$programs/surface.cpp"
uses "$programs/uses.cpp"
program containers run "$programs/containers.cpp"
[ ! -f "$root/include/pavl/row_index.hpp" ] || program row_index run "$programs/row_index.cpp"
