#include "subjects.h"

#include "pavl_index.h"
#include "pavl_tree.h"

#define SUBJECT(name)                                                                              \
    const container name##_subject = {name##_start, name##_insert, name##_get, name##_remove, NULL};

typedef struct {
    pavl_hook hook;
    uint32_t key, count;
} record;

static record records[CAPACITY], *unused;

#define TREE(name, type)                                                                           \
    static pavl_tree name##_head;                                                                  \
                                                                                                   \
    static void name##_start(bool relaxed) {                                                       \
        (void)relaxed;                                                                             \
        while (unused && unused > records) pavl_hook_init(&(--unused)->hook);                      \
        unused = records;                                                                          \
        name##_head = (pavl_tree){0};                                                              \
    }                                                                                              \
    static bool name##_insert(uint32_t key) {                                                      \
        unused->key = key;                                                                         \
        return type##_insert(&name##_head, unused++) == PAVL_OK;                                   \
    }                                                                                              \
    static bool name##_get(uint32_t key) { return type##_find(&name##_head, key); }                \
    static bool name##_remove(uint32_t key) {                                                      \
        return type##_remove(&name##_head, type##_find(&name##_head, key)) == PAVL_OK;             \
    }                                                                                              \
    SUBJECT(name)

PAVL_DEFINE_TREE(plain, record, hook, uint32_t, key)
TREE(tree, plain)

static uint32_t key_of(const record *it) { return it->key; }

// The compiler may assume nothing of these two, as if they lay in another file.
static __attribute__((noipa)) int compare(uint32_t a, uint32_t b) { return (int)(a - b); }
static __attribute__((noipa)) void summarise(record *top, const record *left, const record *right) {
    (void)left, (void)right;
    top->count++;
}

PAVL_DEFINE_TREE_WITH(calling, record, hook, uint32_t, key_of, compare, summarise)
TREE(summed, calling)

typedef struct {
    uint32_t key, value;
} row;

PAVL_DEFINE_INDEX(by_key, row, uint32_t, key, CAPACITY)
static by_key links;
static row rows[CAPACITY];
static uint32_t used;

static void index_start(bool relaxed) { (void)relaxed, used = 0, by_key_clear(&links); }
static bool index_insert(uint32_t key) {
    rows[used].key = key;
    return by_key_insert(&links, rows, used++) == PAVL_OK;
}
static bool index_get(uint32_t key) { return by_key_find(&links, rows, key) != PAVL_NO_ROW; }
static bool index_remove(uint32_t key) {
    return by_key_remove(&links, rows, by_key_find(&links, rows, key)) == PAVL_OK;
}
SUBJECT(index)

#define MAP(name, policy, options)                                                                 \
    PAVL_DEFINE_MAP(name##_type, uint32_t, uint32_t, CAPACITY, options)                            \
    static name##_type name##_map;                                                                 \
                                                                                                   \
    static void name##_start(bool relaxed) {                                                       \
        (void)relaxed;                                                                             \
        name##_type_init(&name##_map, policy, 0);                                                  \
    }                                                                                              \
    static bool name##_insert(uint32_t key) {                                                      \
        return name##_type_put(&name##_map, key, key) == PAVL_OK;                                  \
    }                                                                                              \
    static bool name##_get(uint32_t key) { return name##_type_get(&name##_map, key); }             \
    static bool name##_remove(uint32_t key) {                                                      \
        return name##_type_remove(&name##_map, key, NULL) == PAVL_OK;                              \
    }                                                                                              \
    SUBJECT(name)

MAP(avl, pavl_policy_avl(), PAVL_ALWAYS_AVL)
MAP(relaxed, pavl_policy_relaxed(), 0)

void turn_dial(pavl_policy policy) { pavl_map_set_policy(relaxed_type_map(&relaxed_map), &policy); }
