// pavl's three interfaces as contenders, each with 16-bit indices.
#include "contenders.h"
#include "pavl_typed.h"

static pavl_policy policy(bool relaxed) {
    return relaxed ? pavl_policy_relaxed() : pavl_policy_avl();
}

PAVL_DEFINE_MAP(numbers, uint32_t, uint32_t, MOST_ENTRIES)
static numbers typed;

static void typed_start(bool relaxed) { numbers_init(&typed, policy(relaxed), 0); }
static bool typed_insert(uint32_t key) { return numbers_put(&typed, key, key) == PAVL_OK; }
static bool typed_remove(uint32_t key) { return numbers_remove(&typed, key, NULL) == PAVL_OK; }

static bool typed_get(uint32_t key) {
    const uint32_t *value = numbers_get(&typed, key);
    return value && *value == key;
}

static uint32_t typed_pop_first(void) {
    uint32_t value = 0;
    numbers_pop_first(&typed, NULL, &value);
    return value;
}

const container typed_c = {typed_start, typed_insert, typed_get, typed_remove, typed_pop_first};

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

// These are in rust/src/lib.rs.
void rust_start(bool relaxed);
bool rust_insert(uint32_t key), rust_get(uint32_t key), rust_remove(uint32_t key);
uint32_t rust_pop_first(void);

const container rust_map = {rust_start, rust_insert, rust_get, rust_remove, rust_pop_first};
