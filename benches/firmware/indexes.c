// pavl's C and Rust indexes as contenders, each with 16-bit links. As BSD's tree does, each takes
// the next record of an array for a new key, and is not charged for giving it back.
#include "contenders.h"
#include "pavl_index.h"

typedef struct {
    uint32_t key, value;
} narrow;

typedef struct {
    uint32_t key, value, more[9];
} wide;

static uint32_t unused;

#define INDEX(name, record, options)                                                               \
    PAVL_DEFINE_INDEX(name##_type, record, uint32_t, key, MOST_ENTRIES, options)                   \
    static name##_type name##_links;                                                               \
    static record name##_records[MOST_ENTRIES];                                                    \
                                                                                                   \
    static void name##_start(bool relaxed) {                                                       \
        (void)relaxed;                                                                             \
        unused = 0;                                                                                \
        name##_type_clear(&name##_links);                                                          \
    }                                                                                              \
    static bool name##_insert(uint32_t key) {                                                      \
        uint32_t row = unused++;                                                                   \
        name##_records[row].key = name##_records[row].value = key;                                 \
        return name##_type_insert(&name##_links, name##_records, row) == PAVL_OK;                  \
    }                                                                                              \
    static bool name##_get(uint32_t key) {                                                         \
        return name##_records[name##_type_find(&name##_links, name##_records, key)].value == key;  \
    }                                                                                              \
    static bool name##_remove(uint32_t key) {                                                      \
        uint32_t row = name##_type_find(&name##_links, name##_records, key);                       \
        return name##_type_remove(&name##_links, name##_records, row) == PAVL_OK;                  \
    }                                                                                              \
    static uint32_t name##_pop_first(void) {                                                       \
        uint32_t row = name##_type_first(&name##_links);                                           \
        name##_type_remove(&name##_links, name##_records, row);                                    \
        return name##_records[row].value;                                                          \
    }                                                                                              \
    const container name = {name##_start, name##_insert, name##_get, name##_remove,                \
                            name##_pop_first};

INDEX(c_index, narrow, 0)
INDEX(c_index_wide, wide, 0)
INDEX(c_index_ranked, narrow, PAVL_RANKED)

IN_RUST(rust_index)
