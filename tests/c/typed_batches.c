// Batches and scans of a map that has outgrown the cache, typed and untyped, against single calls.
#include <math.h>

#include "check.h"
#include "pavl_typed.h"

enum { ROOM = 90000, OFFERED = 120000 };

PAVL_DEFINE_MAP(large, double, uint64_t, ROOM)

static large single, typed, untyped;
static double keys[OFFERED];
static uint64_t values[OFFERED];

static void same_as_single(large *map) {
    pavl_shape ours, theirs;
    OK(pavl_map_shape(large_map(map), &ours));
    OK(pavl_map_shape(large_map(&single), &theirs));
    CHECK(ours.hash == theirs.hash);
    PAVL_FOREACH(large, &single, at) CHECK(*large_value(map, at) == *large_value(&single, at));
}

static void put_from(uint32_t start, pavl_status failure) {
    uint32_t expected = 0, done, count = OFFERED - start;
    while (large_put(&single, keys[start + expected], values[start + expected]) == PAVL_OK)
        expected++;
    CHECK(large_put_batch(&typed, keys + start, values + start, count, &done) == failure);
    CHECK(done == expected);
    CHECK(pavl_map_put_batch(large_map(&untyped), keys + start, values + start, count, &done) ==
          failure);
    CHECK(done == expected);
    same_as_single(&typed);
    same_as_single(&untyped);
}

static void a_batch_stops_where_single_puts_would(void) {
    uint32_t state = XORSHIFT_START, done = 1;
    for (uint32_t i = 0; i < OFFERED; i++) {
        keys[i] = xorshift(&state) % 1000000;
        values[i] = i;
    }
    keys[80005] = NAN;
    put_from(0, PAVL_NAN_KEY);
    put_from(80006, PAVL_FULL);
    CHECK(large_put_batch(&typed, NULL, NULL, 0, &done) == PAVL_OK && done == 0);
    CHECK(large_put_batch(&typed, keys, NULL, 1, NULL) == PAVL_INVALID_ARGUMENT);
    CHECK(pavl_map_put_batch(large_map(&typed), NULL, values, 1, NULL) == PAVL_INVALID_ARGUMENT);
}

static void scans_as_it_walks(const large *map, uint32_t most) {
    static pavl_handle handles[ROOM + 1];
    for (pavl_handle at = large_first(map); at;) {
        uint32_t count = large_scan(map, at, handles, most);
        for (uint32_t i = 0; i < count; i++, at = large_next(map, at)) CHECK(handles[i] == at);
        CHECK(count == most || !at);
    }
    CHECK(large_scan(map, PAVL_NONE, handles, most) + large_scan(map, ROOM + 1, handles, most) ==
          0);
}

static void a_scan_is_the_walk_even_on_a_chain(void) {
    OK(large_init(&untyped, pavl_policy_bst(), 0));
    for (int key = 0; key < 2000; key++) OK(large_put(&untyped, key % 2 ? key : -key, 0));
    static const uint32_t lengths[] = {1, 23, 24, 100, 1000, ROOM + 1};
    for (size_t i = 0; i < COUNT(lengths); i++) {
        scans_as_it_walks(&typed, lengths[i]);
        scans_as_it_walks(&untyped, lengths[i]);
    }
}

static void reading_ahead_stops_at_its_end_and_refuses_bad_input(void) {
    pavl_handle handles[100], at = large_last(&typed), end = large_first(&typed);
    const pavl_map *map = large_map(&typed);
    pavl_read_ahead rest = {at, end, 0, true}, stray = {ROOM + 1, PAVL_NONE, UINT32_MAX, false};
    CHECK(pavl_map_read_ahead(NULL, &rest, handles, 100) == 0);
    CHECK(pavl_map_read_ahead(map, NULL, handles, 100) == 0);
    CHECK(pavl_map_read_ahead(map, &rest, NULL, 100) == 0);
    CHECK(pavl_map_read_ahead(map, &rest, handles, 0) == 0);
    CHECK(pavl_map_read_ahead(map, &stray, handles, 100) == 0);
    while (pavl_map_read_ahead(map, &rest, handles, 100))
        for (uint32_t i = 0; i < rest.run; i++, at = large_prev(&typed, at))
            CHECK(handles[i] == at);
    CHECK(at == end);
}

int main(void) {
    RUN(a_batch_stops_where_single_puts_would);
    RUN(a_scan_is_the_walk_even_on_a_chain);
    RUN(reading_ahead_stops_at_its_end_and_refuses_bad_input);
    return 0;
}
