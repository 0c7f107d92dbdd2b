// The C++ headers within a program's `#pragma pack`, on a core that faults on unaligned access.
#pragma pack(push, 1)
#include "pavl/row_index.hpp"

#include "pavl.hpp"
struct frame {
    char kind;
    std::uint32_t address;
};
#pragma pack(pop)

#include "../c/check.h"

struct record {
    std::uint32_t key;
} records[200];

struct {
    char odd;
    pavl::row_index<record, &record::key, 200> index;
    char also_odd;
    pavl::avl::map<std::uint8_t, std::uint64_t, 200> map;
} state;

static_assert(sizeof(frame) == 5, "the program's packing goes on after the headers");
static_assert(alignof(decltype(state.index)) == 4 && alignof(decltype(state.map)) == 8);

int main() {
    for (std::uint8_t row = 0; row < 200; row++) {
        records[row].key = row * 7u % 200;
        OK(state.index.insert(records, row));
        state.map[row] = row;
    }
    OK(state.index.check(records));
    OK(state.map.check());
    CHECK(*state.index.find(records, 21) == 3 && state.map.at(21) == 21);
    return 0;
}
