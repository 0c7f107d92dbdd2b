// The keys, and the adapter for any map with std::map's interface.
#ifndef STANDARD_HPP
#define STANDARD_HPP

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <utility>

using std::size_t;
using std::uint64_t;

struct Wide {
    unsigned char bytes[32];
    friend bool operator<(const Wide &a, const Wide &b) {
        return std::memcmp(&a, &b, sizeof a) < 0;
    }
};

inline int order(uint64_t a, uint64_t b) { return a < b ? -1 : a > b; }
inline int order(const Wide &a, const Wide &b) { return std::memcmp(&a, &b, sizeof a); }

template <class K>
uint64_t value_of(const K &key) {
    uint64_t value;
    std::memcpy(&value, &key, sizeof value);
    return value;
}

// The entries that a call takes or gives at once.
constexpr size_t BATCH = 1024;

// Calls `put(keys, values, count)` for each batch.
template <class K, class Put>
void in_batches(const K *keys, size_t count, Put put) {
    uint64_t values[BATCH];
    for (size_t done = 0, size; done < count; done += size) {
        size = std::min(count - done, BATCH);
        std::transform(keys + done, keys + done + size, values, value_of<K>);
        put(keys + done, values, static_cast<uint32_t>(size));
    }
}

// A peer with no batches, scan or relayout does without.
template <class Self, class K>
struct Plain {
    uint64_t get_batch(const K *keys, size_t count) {
        uint64_t sum = 0;
        for (size_t i = 0; i < count; i++) sum += static_cast<Self *>(this)->get(keys[i]);
        return sum;
    }
    void fill(const K *keys, size_t count) {
        for (size_t i = 0; i < count; i++) static_cast<Self *>(this)->insert(keys[i]);
    }
    uint64_t scan() { return static_cast<Self *>(this)->sum(); }
    void relayout() {}
};

template <class Map, class K = typename Map::key_type>
struct Standard : Plain<Standard<Map>, K> {
    Map map;
    explicit Standard(size_t) {}
    void clear() { map.clear(); }
    void insert(const K &key) { map.try_emplace(key, value_of(key)); }
    void fill(const K *keys, size_t count) {
        std::pair<K, uint64_t> entries[BATCH];
        in_batches(keys, count, [&](const K *batch, const uint64_t *values, uint32_t size) {
            for (uint32_t i = 0; i < size; i++) entries[i] = {batch[i], values[i]};
            map.insert(entries, entries + size);
        });
    }
    uint64_t get(const K &key) { return map.find(key)->second; }
    uint64_t remove(const K &key) { return take(map.find(key)); }
    uint64_t pop_first() { return take(map.begin()); }
    uint64_t take(typename Map::iterator at) {
        uint64_t value = at->second;
        map.erase(at);
        return value;
    }
    uint64_t sum() {
        uint64_t sum = 0;
        for (auto &entry : map) sum += entry.second;
        return sum;
    }
};

#endif
