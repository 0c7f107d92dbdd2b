// Plays every kind of container and prints digests of all that it is told, which must be those that
// the native library gives. It fits an ATmega2560, and computes with no floating point.
#include <string.h>

#include "../c/check.h"
#include "pavl_index.h"

enum { STEPS = 1500, KEYS = 150 };

PAVL_DEFINE_MAP(narrow, int32_t, uint8_t, 100)
PAVL_DEFINE_MAP(wide, uint64_t, uint16_t, 130, PAVL_ALWAYS_AVL)
PAVL_DEFINE_MULTIMAP_BY(timers, uint16_t, uint8_t, 130, pavl_compare_ticks16, PAVL_TICKETS)

typedef struct {
    int32_t key;
    uint16_t weight, total;
} record;

static int by_key(const int32_t *a, const int32_t *b) { return (*a > *b) - (*a < *b); }

static void add_up(record *top, const record *left, const record *right) {
    top->total = (uint16_t)(top->weight + (left ? left->total : 0) + (right ? right->total : 0));
}

PAVL_DEFINE_INDEX(few, record, int32_t, key, 100)
PAVL_DEFINE_INDEX(many, record, int32_t, key, KEYS)
PAVL_DEFINE_INDEX_WITH(weighed, record, int32_t, key, KEYS, by_key, add_up,
                       PAVL_RANKED | PAVL_EQUAL_KEYS)

// To save RAM, the indexes lie where the maps and their snapshots did.
static union {
    struct {
        union {
            narrow narrow;
            wide wide;
            timers timers;
            uint64_t untyped[PAVL_RANKED_MAP_BYTES(130, 4, 2) / 8];
        } room;
        uint8_t tape[2200];
    } maps;
    struct {
        record records[KEYS];
        few few;
        many many;
        weighed weighed;
    } table;
} ram;

static uint32_t digest, state = XORSHIFT_START;
static size_t written, consumed;

static void note(uint32_t number) { digest = (digest ^ number) * UINT32_C(16777619); }

static bool note_bytes(const void *bytes, size_t size, void *context) {
    for (const uint8_t *byte = bytes; size--; byte++) note(*byte);
    return !context;
}

static void print_digest(const char *name) { printf("%s %08lx\n", name, (unsigned long)digest); }

static bool write_tape(const void *bytes, size_t size, void *context) {
    CHECK(size <= sizeof ram.maps.tape - written);
    memcpy(ram.maps.tape + written, bytes, size);
    written += size;
    return note_bytes(bytes, size, context);
}

static bool read_tape(void *bytes, size_t size, void *context) {
    CHECK(size <= written - consumed);
    memcpy(bytes, ram.maps.tape + consumed, size);
    consumed += size;
    return !context;
}

static bool keep_some(const void *key, void *value, void *context) {
    return key && !context && *(uint8_t *)value % 3;
}

// A snapshot holds the entries, the shape, the counters and the state of the coin.
static void note_snapshot(pavl_map *map) {
    OK(pavl_map_check(map));
    written = consumed = 0;
    OK(pavl_map_save(map, write_tape, NULL));
    CHECK(pavl_map_snapshot_bytes(map) == written);
}

static void examine(const char *name, pavl_map *map) {
    pavl_counters counters;
    note_snapshot(map);
    OK(pavl_map_clear(map));
    OK(pavl_map_load(map, read_tape, NULL));
    OK(pavl_map_retain(map, keep_some, NULL));
    OK(pavl_map_rebalance(map, 200, NULL));
    OK(pavl_map_relayout(map));
    OK(pavl_map_dot(map, NULL, note_bytes, NULL));
    OK(pavl_map_counters(map, &counters));
    note((uint32_t)counters.rotations + counters.peak_len + counters.height);
    note_snapshot(map);
    print_digest(name);
}

#define PLAY(name, K, policy, key_of_number)                                                       \
    do {                                                                                           \
        OK(name##_init(&ram.maps.room.name, policy, UINT64_C(0x123456789abcdef)));                 \
        for (unsigned step = 0; step < STEPS; step++) {                                            \
            uint32_t number = xorshift(&state) % KEYS;                                             \
            pavl_handle at = PAVL_NONE;                                                            \
            K key = (K)(key_of_number);                                                            \
            note(step % 3 ? name##_put(&ram.maps.room.name, key, (uint8_t)step)                    \
                          : name##_remove(&ram.maps.room.name, key, NULL));                        \
            note(name##_floor(&ram.maps.room.name, key, &at));                                     \
            note(name##_next(&ram.maps.room.name, at));                                            \
        }                                                                                          \
        examine(#name, name##_map(&ram.maps.room.name));                                           \
    } while (0)

static void play_untyped(uint32_t key_type, pavl_policy policy) {
    pavl_config config = pavl_config_default();
    pavl_map *map;
    config.key_type = key_type;
    config.key_size = 4;
    config.value_size = 2;
    config.capacity = 130;
    config.flags = PAVL_RANKED;
    config.policy = policy;
    OK(pavl_map_init(&ram.maps.room, sizeof ram.maps.room, &config, &map));
    for (uint16_t step = 0; step < STEPS; step++) {
        uint32_t key = xorshift(&state) % KEYS * UINT32_C(0x9e3779b9), rank = 0;
        note(step % 3 ? pavl_map_put(map, &key, &step) : pavl_map_remove(map, &key, NULL));
        note(pavl_map_rank(map, &key, &rank));
        note(rank);
    }
    OK(pavl_map_config(map, &config));
    note(config.capacity + config.flags + config.policy.p);
    examine("untyped", map);
}

static void play_indexes(void) {
    record *records = ram.table.records;
    weighed *weights = &ram.table.weighed;
    memset(&ram, 0, sizeof ram);
    for (uint16_t step = 0; step < STEPS; step++) {
        uint32_t row = xorshift(&state) % KEYS;
        note(few_remove(&ram.table.few, records, row));
        note(many_remove(&ram.table.many, records, row));
        note(weighed_remove(weights, records, row));
        if (step % 3 == 0) continue;
        int32_t key = records[row].key = (int32_t)(xorshift(&state) % 200) * 100000 - 7000000;
        records[row].weight = step % 100;
        note(few_insert(&ram.table.few, records, row));
        note(many_insert(&ram.table.many, records, row));
        note(weighed_insert(weights, records, row));
        note(few_left(&ram.table.few, few_floor(&ram.table.few, records, key + 1)));
        note(many_right(&ram.table.many, many_next(&ram.table.many, row)));
        note(weighed_rank(weights, row) + weighed_select(weights, row));
        records[row].weight++;
        OK(weighed_refresh(weights, records, row));
        note(records[weighed_root(weights)].total);
    }
    OK(few_check(&ram.table.few, records));
    OK(many_check(&ram.table.many, records));
    OK(weighed_check(weights, records));
    print_digest("indexes");
}

int main(void) {
    const pavl_policy tall = {UINT32_C(1) << 27, 0, UINT32_C(1) << 30, 150};
    const pavl_policy policies[] = {pavl_policy_avl(), pavl_policy_relaxed(), tall};
    for (const pavl_policy *policy = policies; policy < policies + COUNT(policies); policy++) {
        PLAY(narrow, int32_t, *policy, number * 100000 - 7000000);
        PLAY(timers, uint16_t, *policy, number * 100 - 7000);
        play_untyped(PAVL_KEY_F32, *policy);
        play_untyped(PAVL_KEY_BYTES, *policy);
    }
    PLAY(wide, uint64_t, policies[0], number * UINT64_C(0x9e3779b97f4a7c15));
    play_indexes();
    return 0;
}
