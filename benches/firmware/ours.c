// pavl's C and Rust maps as contenders, each with 16-bit indices.
#include "contenders.h"
#include "pavl_typed.h"

static pavl_policy policy(bool relaxed) {
    return relaxed ? pavl_policy_relaxed() : pavl_policy_avl();
}

#define TYPED(name, options)                                                                       \
    PAVL_DEFINE_MAP(name##_type, uint32_t, uint32_t, MOST_ENTRIES, options)                        \
    static name##_type name##_map;                                                                 \
                                                                                                   \
    static void name##_start(bool relaxed) { name##_type_init(&name##_map, policy(relaxed), 0); }  \
    static bool name##_insert(uint32_t key) {                                                      \
        return name##_type_put(&name##_map, key, key) == PAVL_OK;                                  \
    }                                                                                              \
    static bool name##_remove(uint32_t key) {                                                      \
        return name##_type_remove(&name##_map, key, NULL) == PAVL_OK;                              \
    }                                                                                              \
    static bool name##_get(uint32_t key) {                                                         \
        const uint32_t *value = name##_type_get(&name##_map, key);                                 \
        return value && *value == key;                                                             \
    }                                                                                              \
    static uint32_t name##_pop_first(void) {                                                       \
        uint32_t value = 0;                                                                        \
        name##_type_pop_first(&name##_map, NULL, &value);                                          \
        return value;                                                                              \
    }                                                                                              \
    const container name = {name##_start, name##_insert, name##_get, name##_remove,                \
                            name##_pop_first};

TYPED(typed_c, 0)
TYPED(typed_c_avl, PAVL_ALWAYS_AVL)

static uint64_t buffer[PAVL_MAP_BYTES(MOST_ENTRIES, 4, 4) / 8];
static pavl_map *map;

static void untyped_start(bool relaxed) {
    pavl_config config = pavl_config_default();
    config.capacity = MOST_ENTRIES;
    config.value_size = 4;
    config.policy = policy(relaxed);
    pavl_map_init(buffer, sizeof buffer, &config, &map);
}

static bool untyped_insert(uint32_t key) { return pavl_map_put(map, &key, &key) == PAVL_OK; }
static bool untyped_remove(uint32_t key) { return pavl_map_remove(map, &key, NULL) == PAVL_OK; }

static bool untyped_get(uint32_t key) {
    uint32_t value;
    return pavl_map_get(map, &key, &value) == PAVL_OK && value == key;
}

static uint32_t untyped_pop_first(void) {
    uint32_t value = 0;
    pavl_map_pop_first(map, NULL, &value);
    return value;
}

const container untyped_c = {untyped_start, untyped_insert, untyped_get, untyped_remove,
                             untyped_pop_first};

IN_RUST(rust_map)
IN_RUST(rust_map_avl)
