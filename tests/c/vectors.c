// The law's vectors, typed, untyped, for an index and for a tree, at each width of link that fits.
// It runs on the desktop and on every board; one with little RAM defines SMALL_RAM, and plays the
// rows with n = 200.
#include <string.h>

#include "check.h"
#include "pavl_index.h"
#include "pavl_tree.h"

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

// An index keeps its keys in an array, whose free rows are on a stack.
#ifdef SMALL_RAM
enum { ROWS = 200, AVL_ROWS = 5 };
#else
enum { ROWS = 4000, AVL_ROWS = 10 };
#endif
typedef struct {
    uint32_t key;
} record;
PAVL_DEFINE_INDEX(by_key, record, uint32_t, key, ROWS)
static by_key ordered;
static record records[ROWS];
static uint16_t free_rows[ROWS], free_count;

static pavl_status put_row(uint32_t key) {
    if (by_key_find(&ordered, records, key) != PAVL_NO_ROW) return PAVL_OK;
    records[free_rows[--free_count]].key = key;
    return by_key_insert(&ordered, records, free_rows[free_count]);
}

static pavl_status remove_row(uint32_t key) {
    uint32_t row = by_key_find(&ordered, records, key);
    if (row != PAVL_NO_ROW) free_rows[free_count++] = (uint16_t)row;
    return by_key_remove(&ordered, records, row);
}

static const interface indexed = {NULL, put_row, remove_row};

// A tree takes its records from the same stack.
typedef struct {
    pavl_hook hook;
    uint32_t key;
} hooked;
PAVL_DEFINE_TREE(by_hook, hooked, hook, uint32_t, key)
static pavl_tree tree;
static hooked hooks[ROWS];

static pavl_status put_hook(uint32_t key) {
    if (by_hook_find(&tree, key)) return PAVL_OK;
    hooked *fresh = &hooks[free_rows[--free_count]];
    fresh->key = key;
    return by_hook_insert(&tree, fresh);
}

static pavl_status remove_hook(uint32_t key) {
    hooked *found = by_hook_find(&tree, key);
    if (found) free_rows[free_count++] = (uint16_t)(found - hooks);
    return by_hook_remove(&tree, found);
}

static const interface with_hooks = {NULL, put_hook, remove_hook};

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

static void play_on_records(const struct row *row, const interface *calls) {
    for (free_count = 0; free_count < ROWS; free_count++) free_rows[free_count] = free_count;
    play(row, calls);
}

// Of the results, an index and a tree have the length and the shape.
static void compare_shapes(const struct row *row, const pavl_shape *shape) {
    CHECK(shape->len == row->results[0] && shape->height == row->results[4]);
    CHECK(shape->depth_sum == row->results[5] && shape->hash == row->results[9]);
}

static void reproduce_in_an_index(const struct row *row) {
    pavl_shape shape;
    OK(by_key_clear(&ordered));
    play_on_records(row, &indexed);
    OK(by_key_check(&ordered, records));
    OK(by_key_shape(&ordered, &shape));
    compare_shapes(row, &shape);
}

static void reproduce_in_a_tree(const struct row *row) {
    pavl_shape shape;
    PAVL_FOREACH_RECORD(by_hook, &tree, old) OK(by_hook_remove(&tree, old));
    play_on_records(row, &with_hooks);
    OK(by_hook_check(&tree));
    OK(by_hook_shape(&tree, &shape));
    compare_shapes(row, &shape);
}

static void avl_vectors_hold_in_an_index_and_a_tree(void) {
    unsigned played = 0;
    const pavl_policy avl = pavl_policy_avl();
    for (const struct row *row = rows; row < rows + COUNT(rows); row++) {
        if (memcmp(&row->policy, &avl, sizeof avl) || is(row, "late") || row->n > ROWS) continue;
        reproduce_in_an_index(row);
        reproduce_in_a_tree(row);
        played++;
    }
    CHECK(played == AVL_ROWS);
}

int main(void) {
    RUN(avl_vectors_hold_in_an_index_and_a_tree);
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
