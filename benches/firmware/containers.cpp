// pavl's C++ maps as contenders, each with 16-bit indices.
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

} // namespace

const container cpp_map = contender<pavl::map<uint32_t, uint32_t, MOST_ENTRIES>>::calls;
const container cpp_map_avl = contender<pavl::avl::map<uint32_t, uint32_t, MOST_ENTRIES>>::calls;
