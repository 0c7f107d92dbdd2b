// pavl's trees of hooks as contenders. As BSD's tree does, each takes the next record of an array
// for a new key, and is not charged for giving it back.
#include "contenders.h"
#include "pavl_tree.h"

// As BSD's record has its links.
typedef struct {
    pavl_hook hook;
    uint32_t key, value;
} hook_first;

typedef struct {
    uint32_t key, value;
    pavl_hook hook;
} key_first;

#define TREE(name, record)                                                                         \
    PAVL_DEFINE_TREE(name##_type, record, hook, uint32_t, key)                                     \
    static pavl_tree name##_head;                                                                  \
    static record name##_records[MOST_ENTRIES], *name##_unused;                                    \
                                                                                                   \
    static void name##_start(bool relaxed) {                                                       \
        (void)relaxed;                                                                             \
        name##_unused = name##_records;                                                            \
        name##_head = (pavl_tree){0};                                                              \
        for (size_t i = 0; i < MOST_ENTRIES; i++) pavl_hook_init(&name##_records[i].hook);         \
    }                                                                                              \
    static bool name##_insert(uint32_t key) {                                                      \
        record *fresh = name##_unused++;                                                           \
        fresh->key = fresh->value = key;                                                           \
        return name##_type_insert(&name##_head, fresh) == PAVL_OK;                                 \
    }                                                                                              \
    static bool name##_get(uint32_t key) {                                                         \
        return name##_type_find(&name##_head, key)->value == key;                                  \
    }                                                                                              \
    static bool name##_remove(uint32_t key) {                                                      \
        return name##_type_remove(&name##_head, name##_type_find(&name##_head, key)) == PAVL_OK;   \
    }                                                                                              \
    static uint32_t name##_pop_first(void) {                                                       \
        record *first = name##_type_first(&name##_head);                                           \
        name##_type_remove(&name##_head, first);                                                   \
        return first->value;                                                                       \
    }                                                                                              \
    const container name = {name##_start, name##_insert, name##_get, name##_remove,                \
                            name##_pop_first};

TREE(c_tree, hook_first)
TREE(c_tree_key_first, key_first)
