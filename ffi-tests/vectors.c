// The law's vectors, typed and untyped, at each index width that fits. It runs on the desktop and
// on every board; one with little RAM defines SMALL_RAM, and plays the rows with n = 200.
#include <string.h>

#include "check.h"
#include "pavl_typed.h"

PAVL_DEFINE_SET(narrow, uint32_t, 127)
#ifdef SMALL_RAM
PAVL_DEFINE_SET(middle, uint32_t, 200)
#else
PAVL_DEFINE_SET(middle, uint32_t, 32767)
PAVL_DEFINE_SET(wide, uint32_t, 32768)
#endif

static union {
    narrow narrow;
    middle middle;
#ifndef SMALL_RAM
    wide wide;
#endif
} buffer;

typedef struct {
    pavl_status (*init)(uint32_t capacity, pavl_policy policy, uint32_t seed);
    pavl_status (*put)(uint32_t key), (*remove)(uint32_t key);
} interface;

#define TYPED(name)                                                                                \
    static pavl_status init_##name(uint32_t capacity, pavl_policy policy, uint32_t seed) {         \
        return (void)capacity, name##_init(&buffer.name, policy, seed);                            \
    }                                                                                              \
    static pavl_status put_##name(uint32_t key) { return name##_put(&buffer.name, key); }          \
    static pavl_status remove_##name(uint32_t key) { return name##_remove(&buffer.name, key); }    \
    static const interface typed_##name = {init_##name, put_##name, remove_##name};
TYPED(narrow)
TYPED(middle)
#ifndef SMALL_RAM
TYPED(wide)
#endif

static pavl_map *map = (pavl_map *)&buffer;

static pavl_status init_untyped(uint32_t capacity, pavl_policy policy, uint32_t seed) {
    pavl_config config = pavl_config_default();
    config.capacity = capacity;
    config.policy = policy;
    config.seed = seed;
    return pavl_map_init(&buffer, sizeof buffer, &config, &map);
}

static pavl_status put_untyped(uint32_t key) { return pavl_map_put(map, &key, NULL); }
static pavl_status remove_untyped(uint32_t key) { return pavl_map_remove(map, &key, NULL); }
static const interface untyped = {init_untyped, put_untyped, remove_untyped};

static const struct width {
    uint32_t capacity;
    unsigned rows;
    const interface *typed;
} widths[] = {{127, 16, &typed_narrow},
#ifdef SMALL_RAM
              {200, 48, &typed_middle}
#else
              {32767, 96, &typed_middle},
              {32768, 96, &typed_wide}
#endif
};

static const struct row {
    const char *workload;
    uint32_t n, seed;
    pavl_policy policy;
    uint64_t results[10];
} rows[] = {
#include "vectors.inc"
};

static bool is(const struct row *row, const char *workload) {
    return strcmp(row->workload, workload) == 0;
}

static void play(const struct row *row, const interface *calls) {
    uint32_t n = row->n, state = XORSHIFT_START;
    for (uint32_t i = 0; i < n; i++) {
        uint32_t key = xorshift(&state), old = i - n / 4;
        if (is(row, "ascending") || is(row, "window")) key = i;
        if (is(row, "zigzag")) key = i % 2 ? n - 1 - i / 2 : i / 2;
        if (is(row, "churn")) key %= n / 4;
        if (is(row, "late")) {
            pavl_policy policy = i < n / 2 ? pavl_policy_bst() : row->policy;
            OK(pavl_map_set_policy(map, &policy));
        }
        if (is(row, "churn") && calls->remove(key) == PAVL_OK) continue;
        OK(calls->put(key));
        if (is(row, "window") && i >= n / 4) OK(calls->remove(old));
    }
}

static void reproduce(const struct row *row, uint32_t capacity, const interface *calls) {
    OK(calls->init(capacity, row->policy, row->seed));
    CHECK(pavl_map_capacity(map) == capacity);
    play(row, calls);

    pavl_counters counters;
    pavl_shape shape;
    OK(pavl_map_check(map));
    OK(pavl_map_counters(map, &counters));
    OK(pavl_map_shape(map, &shape));
    uint64_t results[] = {
        pavl_map_len(map), counters.imbalances, counters.repairs, counters.rotations, shape.height,
        shape.depth_sum,   shape.violating,     shape.max_skew,   shape.sigma_sum,    shape.hash};
    if (memcmp(results, row->results, sizeof results) != 0) {
        printf("row %u differs at capacity %u\n", (unsigned)(row - rows + 1), (unsigned)capacity);
        exit(1);
    }
}

int main(void) {
    for (const struct width *width = widths; width < widths + COUNT(widths); width++) {
        uint32_t capacity = width->capacity;
        unsigned played = 0;
        for (const struct row *row = rows; row < rows + COUNT(rows); row++) {
            if (row->results[0] > capacity || (capacity <= 200 && row->n > 200)) continue;
            reproduce(row, capacity, &untyped);
            reproduce(row, capacity, width->typed);
            played++;
        }
        CHECK(played == width->rows);
        printf("  %u vectors, typed and untyped, at capacity %u: ok\n", played, (unsigned)capacity);
    }
    return 0;
}
