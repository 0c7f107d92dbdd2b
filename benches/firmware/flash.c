// The basic calls of three typed maps, an index and two trees, each as a function of its own, for
// flash.sh to weigh.
#include "pavl_index.h"
#include "pavl_tree.h"

#define BASIC_CALLS(name, K, V)                                                                    \
    pavl_status use_##name##_init(name *map, pavl_policy policy, uint64_t seed) {                  \
        return name##_init(map, policy, seed);                                                     \
    }                                                                                              \
    pavl_status use_##name##_put(name *map, K key, V value) {                                      \
        return name##_put(map, key, value);                                                        \
    }                                                                                              \
    V *use_##name##_get(name *map, K key) { return name##_get(map, key); }                         \
    pavl_status use_##name##_remove(name *map, K key, V *out) {                                    \
        return name##_remove(map, key, out);                                                       \
    }                                                                                              \
    pavl_status use_##name##_clear(name *map) { return name##_clear(map); }                        \
    pavl_handle use_##name##_first(const name *map) { return name##_first(map); }                  \
    pavl_handle use_##name##_next(const name *map, pavl_handle at) { return name##_next(map, at); }

PAVL_DEFINE_MAP(one, uint32_t, uint32_t, 1000)
PAVL_DEFINE_MAP_BY(other, uint32_t, uint16_t, 200, pavl_compare_ticks32)
PAVL_DEFINE_MAP(avl, uint32_t, uint32_t, 1000, PAVL_ALWAYS_AVL)
PAVL_DEFINE_SET(never_used, uint64_t, 50000)

BASIC_CALLS(one, uint32_t, uint32_t)
BASIC_CALLS(avl, uint32_t, uint32_t)
BASIC_CALLS(other, uint32_t, uint16_t)

typedef struct {
    uint32_t key, value;
} record;

PAVL_DEFINE_INDEX(by_key, record, uint32_t, key, 1000)

pavl_status use_index_insert(by_key *index, const record *records, uint32_t row) {
    return by_key_insert(index, records, row);
}
uint32_t use_index_find(const by_key *index, const record *records, uint32_t key) {
    return by_key_find(index, records, key);
}
pavl_status use_index_remove(by_key *index, const record *records, uint32_t row) {
    return by_key_remove(index, records, row);
}
uint32_t use_index_first(const by_key *index) { return by_key_first(index); }
uint32_t use_index_next(const by_key *index, uint32_t row) { return by_key_next(index, row); }

typedef struct {
    pavl_hook by_key, by_due;
    uint32_t key;
    int32_t due;
} hooked;

#define TREE_CALLS(name, K)                                                                        \
    pavl_status use_##name##_insert(pavl_tree *head, hooked *it) {                                 \
        return name##_insert(head, it);                                                            \
    }                                                                                              \
    hooked *use_##name##_find(const pavl_tree *head, K key) { return name##_find(head, key); }     \
    pavl_status use_##name##_remove(pavl_tree *head, hooked *it) {                                 \
        return name##_remove(head, it);                                                            \
    }                                                                                              \
    hooked *use_##name##_first(const pavl_tree *head) { return name##_first(head); }               \
    hooked *use_##name##_next(const hooked *it) { return name##_next(it); }

PAVL_DEFINE_TREE(tree, hooked, by_key, uint32_t, key)
PAVL_DEFINE_TREE(other_tree, hooked, by_due, int32_t, due)
TREE_CALLS(tree, uint32_t)
TREE_CALLS(other_tree, int32_t)
