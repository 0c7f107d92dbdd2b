// pavl's C index, over the pool that the intrusive trees have.
#ifndef INDEXES_HPP
#define INDEXES_HPP

#include "intrusive.hpp"
#include "ours.hpp"
#include "pavl_index.h"

template <class K>
struct Record {
    K key;
    uint64_t value;
};

template <class K, size_t N>
struct Indexed;

#define INDEXED(name, K, N)                                                                        \
    template <>                                                                                    \
    struct Indexed<K, N> : Plain<Indexed<K, N>, K> {                                               \
        Pool<Record<K>> pool;                                                                      \
        Record<K> *const records = pool.nodes.data();                                              \
        name index{};                                                                              \
        Indexed(size_t capacity, pavl_policy) : pool(capacity) {}                                  \
        void clear() { name##_clear(&index), pool.clear(); }                                       \
        void insert(const K &key) { name##_insert(&index, records, pool.make(key) - records); }    \
        uint64_t get(const K &key) { return records[name##_find(&index, records, key)].value; }    \
        uint64_t remove(const K &key) { return take(name##_find(&index, records, key)); }          \
        uint64_t pop_first() { return take(name##_first(&index)); }                                \
        uint64_t take(uint32_t row) {                                                              \
            name##_remove(&index, records, row);                                                   \
            return pool.release(&records[row]);                                                    \
        }                                                                                          \
        uint64_t sum() {                                                                           \
            uint64_t sum = 0;                                                                      \
            PAVL_FOREACH_ROW(name, &index, row) sum += records[row].value;                         \
            return sum;                                                                            \
        }                                                                                          \
    };

#define INDEXES(N)                                                                                 \
    PAVL_DEFINE_INDEX(by_narrow##N, Record<uint64_t>, uint64_t, key, N)                            \
    PAVL_DEFINE_INDEX_BY(by_wide##N, Record<Wide>, Wide, key, N, compare_wide)                     \
    INDEXED(by_narrow##N, uint64_t, N)                                                             \
    INDEXED(by_wide##N, Wide, N)

INDEXES(1000)
INDEXES(60000)
INDEXES(1000000)

#endif
