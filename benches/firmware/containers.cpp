// pavl's C++ maps and its index as contenders, each with 16-bit indices.
#include "contenders.h"
#include "pavl.hpp"

namespace {

template <class Map>
struct contender {
    static inline Map map;

    static void start(bool relaxed) {
        new (&map) Map(relaxed ? pavl_policy_relaxed() : pavl_policy_avl());
    }
    static bool insert(uint32_t key) { return map.insert({key, key}).second; }
    static bool get(uint32_t key) {
        auto found = map.find(key);
        return found != map.end() && found->second == key;
    }
    static bool remove(uint32_t key) { return map.erase(key); }
    static uint32_t pop_first() {
        uint32_t value = map.begin()->second;
        map.erase(map.begin());
        return value;
    }

    static constexpr container calls{start, insert, get, remove, pop_first};
};

struct record {
    uint32_t key, value;
} records[MOST_ENTRIES];
pavl::row_index<record, &record::key, MOST_ENTRIES> by_key;
uint32_t unused;

void index_start(bool) { unused = 0, by_key.clear(); }
bool index_insert(uint32_t key) {
    uint32_t row = unused++;
    records[row] = {key, key};
    return by_key.insert(records, row) == PAVL_OK;
}
bool index_get(uint32_t key) { return records[*by_key.find(records, key)].value == key; }
bool index_remove(uint32_t key) {
    return by_key.erase(records, *by_key.find(records, key)) == PAVL_OK;
}
uint32_t index_pop_first() {
    uint32_t row = *by_key.begin();
    by_key.erase(records, row);
    return records[row].value;
}

} // namespace

const container cpp_index{index_start, index_insert, index_get, index_remove, index_pop_first};
const container cpp_map = contender<pavl::map<uint32_t, uint32_t, MOST_ENTRIES>>::calls;
const container cpp_map_avl = contender<pavl::avl::map<uint32_t, uint32_t, MOST_ENTRIES>>::calls;
