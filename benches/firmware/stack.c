// Measures the stack of every call on Cortex-M, by painting, and the RAM that a map takes.
// stack.sh verifies that no function of pavl.h is left out.
#include "../../tests/c/check.h"
#include "painting.h"
#include "pavl_index.h"
#include "pavl_tree.h"

// Bytes of stack for the basic calls of a typed map, for those of an untyped one, an index and a
// tree, and for any call.
#ifdef __ARM_ARCH_6M__
enum { TYPED = 236, UNTYPED = 304, INDEX = 104, TREE = 96, ANY = 512 };
#else
enum { TYPED = 136, UNTYPED = 196, INDEX = 96, TREE = 96, ANY = 512 };
#endif
enum { HEADER_BUDGET = 160, ENTRY_BUDGET = 16 };

enum { ROOM = 128, KEYS = 40 };

static struct row {
    const char *name;
    unsigned budget, deepest;
} rows[180];

static void note(const char *name, unsigned budget, unsigned bytes) {
    struct row *row = rows;
    while (row->name && strcmp(row->name, name) != 0) CHECK(++row < rows + COUNT(rows) - 1);
    *row = (struct row){name, budget, bytes > row->deepest ? bytes : row->deepest};
}

// Calls a function and notes its stack. A call through a pointer keeps a frame of its own.
#define MEASURE(budget, function, ...)                                                             \
    __extension__({                                                                                \
        __typeof__(function) *volatile const call = function;                                      \
        PAINT_STACK();                                                                             \
        __typeof__(function(__VA_ARGS__)) result = call(__VA_ARGS__);                              \
        note(#function, budget, STACK_TAKEN());                                                    \
        result;                                                                                    \
    })
#define MEASURE_OK(...) OK(MEASURE(__VA_ARGS__))

PAVL_DEFINE_MAP(typed, uint32_t, uint32_t, ROOM, PAVL_TICKETS)

static union {
    typed typed;
    uint64_t bytes[PAVL_MAP_BYTES_WITH(PAVL_RANKED | PAVL_TICKETS, ROOM, 4, 4) / 8];
} rooms[2];

// The callbacks take no stack of their own, or next to none.
static struct { uint8_t *at, bytes[PAVL_SNAPSHOT_HEADER_BYTES + 9 * KEYS + 4]; } tape;

static bool write_tape(const void *bytes, size_t size, void *context) {
    (void)context;
    for (const uint8_t *byte = bytes; size > 0; size--) *tape.at++ = *byte++;
    return true;
}

static bool read_tape(void *bytes, size_t size, void *context) {
    (void)context;
    for (uint8_t *byte = bytes; size > 0; size--) *byte++ = *tape.at++;
    return true;
}

static bool discard(const void *bytes, size_t size, void *context) {
    (void)bytes, (void)size, (void)context;
    return true;
}

static bool is_odd(const void *key, void *value, void *context) {
    (void)value, (void)context;
    return *(const uint32_t *)key / 2 % 2;
}

static int32_t compare(const void *a, const void *b, void *context) {
    (void)context;
    return *(const int32_t *)a - *(const int32_t *)b;
}

// The even numbers from 2. As floats they are subnormal, and in the same order.
static uint32_t keys[KEYS];

// A map of all the keys that was filled under the config's policy, and now has the default one.
static pavl_map *filled(const pavl_config *config) {
    pavl_map *map;
    pavl_policy relaxed = pavl_policy_relaxed();
    MEASURE_OK(ANY, pavl_map_init, &rooms[0], sizeof rooms[0], config, &map);
    MEASURE_OK(ANY, pavl_map_put_batch, map, keys, keys, KEYS, NULL);
    MEASURE_OK(ANY, pavl_map_set_policy, map, &relaxed);
    return map;
}

static void measure_lookups(const pavl_map *map, bool ranked) {
    const uint32_t *key = &keys[KEYS / 2];
    uint32_t number;
    pavl_handle at, handles[4];
    pavl_ticket ticket = {0, 0};
    pavl_node node;
    void *values[20];
    MEASURE_OK(UNTYPED, pavl_map_get, map, key, &number);
    MEASURE_OK(ANY, pavl_map_get_batch, map, keys, COUNT(values), values);
    MEASURE_OK(ANY, pavl_map_floor, map, key, &at);
    MEASURE_OK(ANY, pavl_map_ceiling, map, key, &at);
    MEASURE_OK(ANY, pavl_map_lower, map, key, &at);
    MEASURE_OK(ANY, pavl_map_higher, map, key, &at);
    MEASURE_OK(ANY, pavl_map_range, map, keys, key, &at, handles);
    MEASURE_OK(ANY, pavl_map_find, map, key, &at);
    MEASURE_OK(ANY, pavl_map_node, map, at, &node);
    CHECK(MEASURE(UNTYPED, pavl_map_first, map) && MEASURE(ANY, pavl_map_last, map));
    CHECK(MEASURE(UNTYPED, pavl_map_next, map, at) && MEASURE(ANY, pavl_map_prev, map, at));
    CHECK(MEASURE(ANY, pavl_map_key, map, at) && MEASURE(ANY, pavl_map_value, map, at));
    CHECK(MEASURE(ANY, pavl_map_len, map) && MEASURE(ANY, pavl_map_capacity, map));
    CHECK(MEASURE(ANY, pavl_map_root, map));
    CHECK(MEASURE(ANY, pavl_map_scan, map, at, handles, COUNT(handles)));
    pavl_read_ahead rest = {at, PAVL_NONE, 0, false};
    CHECK(MEASURE(ANY, pavl_map_read_ahead, map, &rest, handles, COUNT(handles)));
    if (!ranked) return;
    MEASURE_OK(ANY, pavl_map_rank, map, key, &number);
    MEASURE_OK(ANY, pavl_map_select, map, number, &at);
    MEASURE_OK(ANY, pavl_map_ticket, map, at, &ticket);
    CHECK(MEASURE(ANY, pavl_map_redeem, map, ticket));
}

static void measure_statistics_and_snapshots(pavl_map *map) {
    pavl_counters counters;
    pavl_shape shape;
    pavl_config config;
    MEASURE_OK(ANY, pavl_map_counters, map, &counters);
    MEASURE_OK(ANY, pavl_map_reset_counters, map);
    MEASURE_OK(ANY, pavl_map_shape, map, &shape);
    MEASURE_OK(ANY, pavl_map_config, map, &config);
    MEASURE_OK(ANY, pavl_map_check, map);
    MEASURE_OK(ANY, pavl_map_dot, map, NULL, discard, NULL);
    CHECK(MEASURE(ANY, pavl_map_snapshot_bytes, map) == sizeof tape.bytes);
    tape.at = tape.bytes;
    MEASURE_OK(ANY, pavl_map_save, map, write_tape, NULL);
    MEASURE_OK(ANY, pavl_snapshot_config, tape.bytes, sizeof tape.bytes, &config);
    MEASURE_OK(ANY, pavl_map_clear, map);
    tape.at = tape.bytes;
    MEASURE_OK(ANY, pavl_map_load, map, read_tape, NULL);
}

static void measure_updates(const pavl_config *config) {
    pavl_map *map = filled(config);
    for (uint32_t i = KEYS, value; i-- > 0;) {
        uint32_t fresh = 4 * KEYS - keys[i] + 2;
        MEASURE_OK(UNTYPED, pavl_map_put, map, &fresh, &fresh);
        MEASURE_OK(UNTYPED, pavl_map_remove, map, &keys[i], &value);
    }
    map = filled(config);
    for (uint32_t i = KEYS, value; i-- > 0;) {
        uint32_t fresh = keys[i] + 1, later = fresh + 4 * KEYS;
        pavl_handle at;
        MEASURE_OK(ANY, pavl_map_insert, map, &fresh, &fresh, &at, NULL);
        MEASURE_OK(ANY, pavl_map_rekey, map, at, &later);
        if (i % 3 == 0) MEASURE_OK(ANY, pavl_map_remove_at, map, at, &value);
        if (i % 3 == 1) MEASURE_OK(ANY, pavl_map_pop_first, map, &fresh, &value);
        if (i % 3 == 2) MEASURE_OK(ANY, pavl_map_pop_last, map, &fresh, &value);
    }
}

static void measure_bulk_updates(const pavl_config *config) {
    pavl_map *map = filled(config), *other;
    OK(pavl_map_init(&rooms[1], sizeof rooms[1], config, &other));
    MEASURE_OK(ANY, pavl_map_split_off, map, &keys[KEYS / 2], other);
    MEASURE_OK(ANY, pavl_map_append, map, other);
    MEASURE_OK(ANY, pavl_map_retain, map, is_odd, NULL);
    MEASURE_OK(ANY, pavl_map_remove_range, map, keys, &keys[KEYS - 1], NULL);
    MEASURE_OK(ANY, pavl_map_build, other, keys, keys, KEYS);
    map = filled(config);
    MEASURE_OK(ANY, pavl_map_rebalance, map, UINT32_MAX, NULL);
    MEASURE_OK(ANY, pavl_map_relayout, map);
    MEASURE_OK(ANY, pavl_map_grow, map, &rooms[1], sizeof rooms[1], ROOM, &map);
    if (config->compare) MEASURE_OK(ANY, pavl_map_set_compare, map, compare, NULL);
}

static void measure_calls_without_a_map(void) {
    pavl_config config = MEASURE(ANY, pavl_config_default, );
    double rotations;
    uint32_t number;
    config.capacity = 1;
    CHECK(MEASURE(ANY, pavl_map_bytes, &config) && MEASURE(ANY, pavl_status_str, PAVL_OK));
    CHECK(MEASURE(ANY, pavl_policy_avl, ).p && MEASURE(ANY, pavl_policy_relaxed, ).p);
    CHECK(!MEASURE(ANY, pavl_policy_bst, ).p && MEASURE(ANY, pavl_policy_fixed, 1).p);
    MEASURE_OK(ANY, pavl_model_rotations, PAVL_PROBABILITY(0.1), &rotations);
    MEASURE_OK(ANY, pavl_model_probability, rotations, &number);
    MEASURE_OK(ANY, pavl_model_worst_height, &config.policy, 1000, &number);
}

static void measure_typed_calls(pavl_policy filling) {
    typed *map = &rooms[0].typed;
    pavl_policy relaxed = pavl_policy_relaxed();
    MEASURE_OK(TYPED, typed_init, map, filling, 0);
    MEASURE_OK(ANY, typed_put_batch, map, keys, keys, KEYS, NULL);
    OK(pavl_map_set_policy(MEASURE(ANY, typed_map, map), &relaxed));
    for (uint32_t i = KEYS, value, *room; i-- > 1;) {
        uint32_t key = keys[i], fresh = key + 1;
        pavl_handle at, end;
        MEASURE_OK(TYPED, typed_put, map, 4 * KEYS - key + 2, key);
        CHECK(MEASURE(TYPED, typed_get, map, key) && MEASURE(ANY, typed_get_const, map, key));
        CHECK(MEASURE(ANY, typed_contains, map, key));
        MEASURE_OK(ANY, typed_floor, map, key, &at);
        MEASURE_OK(ANY, typed_ceiling, map, key, &at);
        MEASURE_OK(ANY, typed_lower, map, key, &at);
        MEASURE_OK(ANY, typed_higher, map, key, &at);
        MEASURE_OK(ANY, typed_equal_range, map, key, &at, &end);
        MEASURE_OK(ANY, typed_find, map, key, &at);
        CHECK(MEASURE(TYPED, typed_next, map, at) && MEASURE(ANY, typed_prev, map, at));
        CHECK(MEASURE(TYPED, typed_first, map) && MEASURE(ANY, typed_last, map));
        CHECK(MEASURE(ANY, typed_key, map, at) && MEASURE(ANY, typed_value, map, at));
        CHECK(MEASURE(ANY, typed_value_const, map, at) && MEASURE(ANY, typed_len, map));
        CHECK(MEASURE(ANY, typed_scan, map, at, &end, 1));
        pavl_ticket ticket = MEASURE(ANY, typed_ticket, map, at);
        CHECK(MEASURE(ANY, typed_redeem, map, ticket));
        MEASURE_OK(TYPED, typed_remove, map, key, &value);
        MEASURE_OK(ANY, typed_insert, map, fresh, key, &at, NULL);
        MEASURE_OK(ANY, typed_rekey, map, at, key);
        MEASURE_OK(ANY, typed_remove_at, map, at, &value);
        MEASURE_OK(ANY, typed_emplace, map, &fresh, &room, NULL);
    }
    while (typed_len(map) > 2) {
        MEASURE_OK(ANY, typed_pop_first, map, NULL, NULL);
        MEASURE_OK(ANY, typed_pop_last, map, NULL, NULL);
    }
    MEASURE_OK(ANY, typed_clear, map);
}

typedef struct {
    uint32_t key, most;
} record;

static void find_most(record *top, const record *left, const record *right) {
    (void)left;
    top->most = right ? right->most : top->key;
}

PAVL_DEFINE_INDEX(indexed, record, uint32_t, key, ROOM)
PAVL_DEFINE_INDEX_WITH(summed, record, uint32_t, key, ROOM, pavl_compare_ticks32, find_most,
                       PAVL_RANKED)

static void measure_indexes(void) {
    static record records[KEYS];
    static indexed plain;
    static summed full;
    pavl_shape shape;
    for (uint32_t row = 0; row < KEYS; row++) {
        uint32_t key = records[row].key = row * 17 % KEYS;
        MEASURE_OK(INDEX, indexed_insert, &plain, records, row);
        MEASURE_OK(ANY, summed_insert, &full, records, row);
        MEASURE_OK(ANY, summed_refresh, &full, records, row);
        CHECK(MEASURE(INDEX, indexed_find, &plain, records, key) == row);
        CHECK(MEASURE(INDEX, indexed_floor, &plain, records, key) == row);
        CHECK(MEASURE(INDEX, indexed_next, &plain, row) != MEASURE(INDEX, indexed_first, &plain));
        uint32_t position = MEASURE(INDEX, summed_rank, &full, row);
        CHECK(MEASURE(INDEX, summed_select, &full, position) == row);
    }
    MEASURE_OK(ANY, indexed_check, &plain, records);
    MEASURE_OK(ANY, indexed_shape, &plain, &shape);
    for (uint32_t row = 0; row < KEYS; row++) {
        MEASURE_OK(INDEX, indexed_remove, &plain, records, row);
        MEASURE_OK(ANY, summed_remove, &full, records, row);
    }
}

typedef struct {
    pavl_hook plain, summed;
    uint32_t key, most;
} hooked;

static uint32_t key_of(const hooked *it) { return it->key; }
static int compare_keys(uint32_t a, uint32_t b) { return a < b ? -1 : a > b; }

static void find_most_hooked(hooked *top, const hooked *left, const hooked *right) {
    (void)left;
    top->most = right ? right->most : top->key;
}

PAVL_DEFINE_TREE(tree, hooked, plain, uint32_t, key)
PAVL_DEFINE_TREE_WITH(summed_tree, hooked, summed, uint32_t, key_of, compare_keys, find_most_hooked)

static void measure_trees(void) {
    static hooked records[KEYS], twin;
    static pavl_tree plain, full;
    pavl_shape shape;
    pavl_spot spot;
    for (uint32_t i = 0; i < KEYS; i++) {
        hooked *it = &records[i];
        twin.key = it->key = i * 17 % KEYS;
        CHECK(!MEASURE(TREE, tree_seek, &plain, it->key, &spot));
        if (i % 2)
            MEASURE_OK(TREE, tree_insert, &plain, it);
        else
            MEASURE_OK(TREE, tree_link, &plain, spot, it);
        MEASURE_OK(ANY, summed_tree_insert, &full, it);
        MEASURE_OK(ANY, summed_tree_refresh, &full, it);
        MEASURE_OK(TREE, tree_replace, &plain, it, &twin);
        MEASURE_OK(TREE, tree_replace, &plain, &twin, it);
        CHECK(MEASURE(TREE, tree_find, &plain, it->key) == it);
        CHECK(MEASURE(TREE, tree_floor, &plain, it->key) == it);
        CHECK(MEASURE(TREE, tree_next, it) != MEASURE(TREE, tree_first, &plain));
        CHECK(MEASURE(TREE, tree_has, &plain, it));
    }
    MEASURE_OK(ANY, tree_check, &plain);
    MEASURE_OK(ANY, tree_shape, &plain, &shape);
    for (uint32_t i = 0; i < KEYS; i++) {
        MEASURE_OK(TREE, tree_remove, &plain, &records[i]);
        MEASURE_OK(ANY, summed_tree_remove, &full, &records[i]);
    }
}

static void measure_ram(void) {
    pavl_config config = pavl_config_default();
    config.value_size = 4;
    config.capacity = 1000;
    unsigned whole = pavl_map_bytes(&config);
    config.capacity = 500;
    unsigned entry = (whole - pavl_map_bytes(&config)) / 500, header = whole - 1000 * entry;
    printf("RAM per map: %u bytes, budget %d\n", header, HEADER_BUDGET);
    printf("RAM per entry, for 1000 of u32 key and value: %u bytes, budget %d\n", entry,
           ENTRY_BUDGET);
    printf("RAM per index of %d rows: %u bytes\n", ROOM, (unsigned)sizeof(indexed));
    CHECK(header <= HEADER_BUDGET && entry <= ENTRY_BUDGET);
}

int main(void) {
    static const uint32_t key_types[] = {PAVL_KEY_U32, PAVL_KEY_F32, PAVL_KEY_BYTES,
                                         PAVL_KEY_CUSTOM};
    for (uint32_t i = 0; i < KEYS; i++) keys[i] = 2 * i + 2;
    for (int is_chain = 0; is_chain < 2; is_chain++) {
        pavl_config config = pavl_config_default();
        config.policy = is_chain ? pavl_policy_bst() : pavl_policy_avl();
        config.key_size = config.value_size = 4;
        measure_typed_calls(config.policy);
        for (uint32_t variant = 0; variant < 2 * COUNT(key_types); variant++) {
            config.key_type = key_types[variant / 2];
            config.compare = config.key_type == PAVL_KEY_CUSTOM ? compare : NULL;
            config.flags = variant % 2 ? PAVL_RANKED | PAVL_TICKETS | PAVL_EQUAL_KEYS : 0;
            config.capacity = ROOM - 1 + variant % 2;
            measure_lookups(filled(&config), variant % 2);
            measure_statistics_and_snapshots(filled(&config));
            measure_updates(&config);
            measure_bulk_updates(&config);
        }
    }
    measure_calls_without_a_map();
    measure_indexes();
    measure_trees();

    bool holds = true;
    for (const struct row *row = rows; row->name; row++) {
        printf("  %-24s %4u bytes, budget %u\n", row->name, row->deepest, row->budget);
        holds &= row->deepest <= row->budget;
    }
    CHECK(holds && rows[0].deepest > 0);
    measure_ram();
    return 0;
}
