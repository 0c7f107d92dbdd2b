// pavl's tree of hooks, with the records and the pool that the other intrusive trees have.
#ifndef TREES_HPP
#define TREES_HPP

#include "intrusive.hpp"
#include "ours.hpp"
#include "pavl_tree.h"

template <class K>
struct HookedRecord {
    pavl_hook hook;
    K key;
    uint64_t value;
};

inline const Wide *wide_key_of(const HookedRecord<Wide> *record) { return &record->key; }

PAVL_DEFINE_TREE(narrow_tree, HookedRecord<uint64_t>, hook, uint64_t, key)
PAVL_DEFINE_TREE_ON(wide_tree, HookedRecord<Wide>, hook, const Wide *, wide_key_of, compare_wide)

template <class K>
struct Hooked;

// `sought` is `key`, as the tree takes it.
#define HOOKED(name, K, sought)                                                                    \
    template <>                                                                                    \
    struct Hooked<K> : Plain<Hooked<K>, K> {                                                       \
        Pool<HookedRecord<K>> pool;                                                                \
        pavl_tree tree{};                                                                          \
        explicit Hooked(size_t capacity) : pool(capacity) {}                                       \
        void clear() {                                                                             \
            for (size_t at = 0; at < pool.used; at++) pavl_hook_init(&pool.nodes[at].hook);        \
            tree = {}, pool.clear();                                                               \
        }                                                                                          \
        void insert(const K &key) { name##_insert(&tree, pool.make(key)); }                        \
        uint64_t get(const K &key) { return name##_find(&tree, sought)->value; }                   \
        uint64_t remove(const K &key) { return take(name##_find(&tree, sought)); }                 \
        uint64_t pop_first() { return take(name##_first(&tree)); }                                 \
        uint64_t take(HookedRecord<K> *record) {                                                   \
            name##_remove(&tree, record);                                                          \
            return pool.release(record);                                                           \
        }                                                                                          \
        uint64_t sum() {                                                                           \
            uint64_t sum = 0;                                                                      \
            PAVL_FOREACH_RECORD(name, &tree, record) sum += record->value;                         \
            return sum;                                                                            \
        }                                                                                          \
    };

HOOKED(narrow_tree, uint64_t, key)
HOOKED(wide_tree, Wide, &key)

#endif
