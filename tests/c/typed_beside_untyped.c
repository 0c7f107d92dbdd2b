// Each seeded call goes to a map through its typed functions or through pavl.h, at random, and to a
// twin through pavl.h alone. Answers, handles and snapshots must agree.
#include <math.h>

#include "heap_map.h"
#include "pavl_typed.h"
#include "tape.h"

enum { KEYS = 90, STEPS = 2500 };

static uint32_t random_state = XORSHIFT_START;

static uint32_t below(uint32_t limit) { return xorshift(&random_state) % limit; }

static pavl_map *twin_of(pavl_map *map) {
    pavl_config config;
    OK(pavl_map_config(map, &config));
    return heap_map(config);
}

static void check_alike(const pavl_map *map, const pavl_map *twin) {
    static tape ours, theirs;
    OK(pavl_map_check(map));
    record(&ours, map);
    record(&theirs, twin);
    CHECK(ours.written == theirs.written && !memcmp(ours.bytes, theirs.bytes, ours.written));
}

#define SAME(a, b) CHECK(memcmp(&(a), &(b), sizeof(a)) == 0)
// Runs a call on the map in one of its two forms, and on the twin.
#define BOTH(typed_call, function, ...)                                                            \
    do {                                                                                           \
        size_t side = 0;                                                                           \
        pavl_status status = below(4) ? (typed_call) : function(untyped, __VA_ARGS__);             \
        side++;                                                                                    \
        CHECK(status == function(twin, __VA_ARGS__));                                              \
    } while (0)
#define SEARCH(name, function)                                                                     \
    BOTH(name##_##function(map, key, &at[0]), pavl_map_##function, &key, &at[side])

// `make_key` is an expression in n, which runs from -KEYS / 2.
#define DRIVE(name, K, V, make_key)                                                                \
    static void name##_step(name *map, pavl_map *twin) {                                           \
        int n = (int)below(KEYS) - KEYS / 2;                                                       \
        K key = make_key, keys[2] = {key, key};                                                    \
        V value = (V)below(100), values[2] = {0, 0};                                               \
        pavl_handle handle = below(KEYS), at[2] = {0, 0};                                          \
        bool fresh[2] = {false, false};                                                            \
        pavl_map *untyped = name##_map(map);                                                       \
        uint32_t choice = below(12);                                                               \
        if (choice < 4) BOTH(name##_put(map, key, value), pavl_map_put, &key, &value);             \
        if (choice == 4 || choice == 5)                                                            \
            BOTH(name##_insert(map, key, value, at, fresh), pavl_map_insert, &key, &value,         \
                 &at[side], &fresh[side]);                                                         \
        if (choice == 6)                                                                           \
            BOTH(name##_remove(map, key, values), pavl_map_remove, &key, &values[side]);           \
        if (choice == 7)                                                                           \
            BOTH(name##_remove_at(map, handle, values), pavl_map_remove_at, handle,                \
                 &values[side]);                                                                   \
        if (choice == 8)                                                                           \
            BOTH(name##_pop_first(map, keys, values), pavl_map_pop_first, &keys[side],             \
                 &values[side]);                                                                   \
        if (choice == 9)                                                                           \
            BOTH(name##_pop_last(map, keys, values), pavl_map_pop_last, &keys[side],               \
                 &values[side]);                                                                   \
        if (choice == 10 && below(60) == 0) CHECK(!name##_clear(map) && !pavl_map_clear(twin));    \
        if (choice == 11 && below(10) == 0) {                                                      \
            pavl_policy policy = pavl_policy_fixed(below(3) << 30);                                \
            CHECK(!pavl_map_set_policy(untyped, &policy) && !pavl_map_set_policy(twin, &policy));  \
            CHECK(!pavl_map_rebalance(untyped, handle, NULL) &&                                    \
                  !pavl_map_rebalance(twin, handle, NULL));                                        \
            CHECK(!pavl_map_relayout(untyped) && !pavl_map_relayout(twin));                        \
        }                                                                                          \
        SAME(keys[0], keys[1]), SAME(values[0], values[1]), SAME(at[0], at[1]),                    \
            SAME(fresh[0], fresh[1]);                                                              \
        SEARCH(name, floor);                                                                       \
        SAME(at[0], at[1]);                                                                        \
        SEARCH(name, ceiling);                                                                     \
        SAME(at[0], at[1]);                                                                        \
        SEARCH(name, lower);                                                                       \
        SAME(at[0], at[1]);                                                                        \
        SEARCH(name, higher);                                                                      \
        SAME(at[0], at[1]);                                                                        \
        at[0] = at[1] = PAVL_NONE;                                                                 \
        SEARCH(name, find);                                                                        \
        SAME(at[0], at[1]);                                                                        \
        CHECK(name##_get(map, key) == pavl_map_value(untyped, at[0]));                             \
        CHECK(name##_contains(map, key) == (at[0] != PAVL_NONE));                                  \
        CHECK(name##_key(map, handle) == pavl_map_key(untyped, handle));                           \
        CHECK(name##_value(map, handle) == pavl_map_value(untyped, handle));                       \
        CHECK(name##_next(map, handle) == pavl_map_next(twin, handle));                            \
        CHECK(name##_prev(map, handle) == pavl_map_prev(twin, handle));                            \
        CHECK(name##_first(map) == pavl_map_first(twin) &&                                         \
              name##_last(map) == pavl_map_last(twin));                                            \
        CHECK(name##_len(map) == pavl_map_len(twin));                                              \
    }                                                                                              \
    static void name##_agree(void) {                                                               \
        name *map = malloc(sizeof *map);                                                           \
        OK(name##_init(map, pavl_policy_relaxed(), 0));                                            \
        pavl_map *twin = twin_of(name##_map(map));                                                 \
        for (int step = 0; step < STEPS; step++) {                                                 \
            name##_step(map, twin);                                                                \
            if (step % 25 == 0) check_alike(name##_map(map), twin);                                \
        }                                                                                          \
        free(map), free(twin);                                                                     \
    }

typedef struct {
    uint8_t bytes[3];
} triple;

static int compare_triples(const triple *a, const triple *b) { return memcmp(b, a, sizeof *a); }

// Every width, with entries that leave padding before, between and after key and value.
PAVL_DEFINE_MAP(bytes, int8_t, uint8_t, 30)
PAVL_DEFINE_MAP(shorts, uint16_t, double, 127)
PAVL_DEFINE_MAP(ints, int32_t, uint8_t, 128)
PAVL_DEFINE_MAP(longs, int64_t, uint16_t, 32768)
PAVL_DEFINE_MAP(addresses, uint64_t, uint64_t, 40)
PAVL_DEFINE_MAP(floats, float, uint32_t, 40)
PAVL_DEFINE_MULTIMAP(doubles, double, uint32_t, 200)
PAVL_DEFINE_MAP_BY(triples, triple, uint16_t, 32768, compare_triples)
PAVL_DEFINE_MULTIMAP_BY(ticks, uint16_t, uint8_t, 130, pavl_compare_ticks16)

DRIVE(bytes, int8_t, uint8_t, (int8_t)n)
DRIVE(shorts, uint16_t, double, (uint16_t)(n * 700))
DRIVE(ints, int32_t, uint8_t, n * 40000000)
DRIVE(longs, int64_t, uint16_t, n *INT64_C(3000000000))
DRIVE(addresses, uint64_t, uint64_t, (uint64_t)n)
DRIVE(floats, float, uint32_t, n == 1 ? NAN : n == 2 ? -0.0f : (float)n / 3)
DRIVE(doubles, double, uint32_t, n == 1 ? -NAN : n == 2 ? -0.0 : n == 3 ? INFINITY : n / 4 * 0.1)
DRIVE(triples, triple, uint16_t, ((triple){{(uint8_t)(n / 8), 7, (uint8_t)n}}))
DRIVE(ticks, uint16_t, uint8_t, (uint16_t)(n / 2 * 700))

int main(void) {
    RUN(bytes_agree);
    RUN(shorts_agree);
    RUN(ints_agree);
    RUN(longs_agree);
    RUN(addresses_agree);
    RUN(floats_agree);
    RUN(doubles_agree);
    RUN(triples_agree);
    RUN(ticks_agree);
    return 0;
}
