// Each kind of bad input gets its own status, and leaves the map as it was.
#include <math.h>

#include "heap_map.h"
#include "tape.h"

// Checks that a call gives this status and changes nothing that a snapshot of `map` records.
#define REFUSED(call, status)                                                                      \
    do {                                                                                           \
        static tape before, after;                                                                 \
        record(&before, map);                                                                      \
        CHECK((call) == (status));                                                                 \
        record(&after, map);                                                                       \
        CHECK(memcmp(&before, &after, sizeof before) == 0);                                        \
    } while (0)

#define BAD_CONFIG(change)                                                                         \
    do {                                                                                           \
        pavl_config config = numbers(10);                                                          \
        change;                                                                                    \
        CHECK(pavl_map_bytes(&config) == 0);                                                       \
        CHECK(pavl_map_init(buffer, sizeof buffer, &config, &map) == PAVL_BAD_CONFIG);             \
    } while (0)

static uint64_t buffer[PAVL_MAP_BYTES(10, 4, 4) / 8];

static int32_t at_random(const void *a, const void *b, void *state) {
    (void)a, (void)b;
    return (int32_t)(xorshift(state) % 9) - 4;
}

static void init_names_what_is_wrong(void) {
    pavl_config good = numbers(10), bad_policy = good;
    pavl_map *map = NULL;
    bad_policy.policy = pavl_policy_fixed(PAVL_PROBABILITY(1.5));
    CHECK(pavl_map_init(NULL, sizeof buffer, &good, &map) == PAVL_INVALID_ARGUMENT);
    CHECK(pavl_map_init(buffer, sizeof buffer, NULL, &map) == PAVL_INVALID_ARGUMENT);
    CHECK(pavl_map_init(buffer, sizeof buffer, &good, NULL) == PAVL_INVALID_ARGUMENT);
    CHECK(pavl_map_init((char *)buffer + sizeof(void *) / 2, sizeof buffer, &good, &map) ==
          PAVL_MISALIGNED);
    CHECK(pavl_map_init(buffer, sizeof buffer - 1, &good, &map) == PAVL_BUFFER_TOO_SMALL);
    CHECK(pavl_map_init(buffer, sizeof buffer, &bad_policy, &map) == PAVL_BAD_POLICY);
    CHECK(pavl_map_bytes(&bad_policy) == 0 && pavl_map_bytes(NULL) == 0);
    BAD_CONFIG(config.capacity = 0);
    BAD_CONFIG(config.capacity = 0x80000000);
    BAD_CONFIG(config.key_type = 0);
    BAD_CONFIG(config.key_type = 0x101);
    BAD_CONFIG(config.key_size = 8);
    BAD_CONFIG(config.key_type = PAVL_KEY_BYTES);
    BAD_CONFIG((config.key_type = PAVL_KEY_CUSTOM, config.key_size = 4));
    BAD_CONFIG(config.compare = at_random);
    BAD_CONFIG(config.value_size = UINT32_MAX);
    BAD_CONFIG(config.value_align = 3);
    BAD_CONFIG(config.value_align = 8);
    BAD_CONFIG(config.flags = 4);
    BAD_CONFIG(config.reserved[5] = 1);
    CHECK(map == NULL && buffer[0] == 0);
}

static void check_every_call_refuses(pavl_map *map, pavl_status expected) {
    uint32_t word = 0;
    void *pointer;
    pavl_policy policy = pavl_policy_avl();
    pavl_config config;
    pavl_counters counters;
    pavl_shape shape;
    pavl_map *good = heap_map(numbers(1));
    pavl_status statuses[] = {pavl_map_put(map, &word, &word),
                              pavl_map_insert(map, &word, &word, NULL, NULL),
                              pavl_map_get(map, &word, NULL),
                              pavl_map_get_batch(map, &word, 1, &pointer),
                              pavl_map_remove(map, &word, NULL),
                              pavl_map_remove_at(map, 1, NULL),
                              pavl_map_pop_first(map, NULL, NULL),
                              pavl_map_pop_last(map, NULL, NULL),
                              pavl_map_find(map, &word, &word),
                              pavl_map_floor(map, &word, &word),
                              pavl_map_ceiling(map, &word, &word),
                              pavl_map_lower(map, &word, &word),
                              pavl_map_higher(map, &word, &word),
                              pavl_map_rank(map, &word, &word),
                              pavl_map_select(map, 0, &word),
                              pavl_map_range(map, NULL, NULL, &word, &word),
                              pavl_map_remove_range(map, NULL, NULL, NULL),
                              pavl_map_retain(map, NULL, NULL),
                              pavl_map_append(map, good),
                              pavl_map_split_off(map, &word, good),
                              pavl_map_build(map, &word, &word, 1),
                              pavl_map_clear(map),
                              pavl_map_config(map, &config),
                              pavl_map_set_compare(map, at_random, NULL),
                              pavl_map_grow(map, buffer, sizeof buffer, 10, &good),
                              pavl_map_set_policy(map, &policy),
                              pavl_map_rebalance(map, 1, NULL),
                              pavl_map_relayout(map),
                              pavl_map_counters(map, &counters),
                              pavl_map_reset_counters(map),
                              pavl_map_shape(map, &shape),
                              pavl_map_check(map),
                              pavl_map_node(map, 1, NULL),
                              pavl_map_dot(map, NULL, tape_write, NULL),
                              pavl_map_save(map, tape_write, NULL),
                              pavl_map_load(map, tape_read, NULL)};
    for (size_t call = 0; call < COUNT(statuses); call++) CHECK(statuses[call] == expected);
    CHECK(!pavl_map_len(map) && !pavl_map_capacity(map) && !pavl_map_snapshot_bytes(map));
    CHECK(!pavl_map_first(map) && !pavl_map_last(map) && !pavl_map_root(map));
    CHECK(!pavl_map_next(map, 1) && !pavl_map_prev(map, 1));
    CHECK(!pavl_map_key(map, 1) && !pavl_map_value(map, 1));
    free(good);
}

static void every_call_refuses_a_bad_map(void) {
    check_every_call_refuses(NULL, PAVL_INVALID_ARGUMENT);
    check_every_call_refuses((pavl_map *)((char *)buffer + sizeof(void *) / 2), PAVL_MISALIGNED);
    check_every_call_refuses((pavl_map *)buffer, PAVL_CORRUPT);
}

static void bad_arguments_change_nothing(void) {
    pavl_map *map = heap_map(numbers(10));
    pavl_policy policy = pavl_policy_fixed(PAVL_PROBABILITY(-0.1));
    uint32_t key = 20, out = 77;
    pavl_handle freed;
    OK(put(map, 10, 1));
    OK(pavl_map_insert(map, &key, &key, &freed, NULL));
    OK(put(map, 30, 3));
    OK(pavl_map_remove_at(map, freed, NULL));
    REFUSED(pavl_map_get(map, &key, &out), PAVL_NOT_FOUND);
    REFUSED(pavl_map_put(map, NULL, &key), PAVL_INVALID_ARGUMENT);
    REFUSED(pavl_map_put(map, &key, NULL), PAVL_INVALID_ARGUMENT);
    REFUSED(pavl_map_insert(map, &key, &key, (pavl_handle *)((char *)buffer + 1), NULL),
            PAVL_MISALIGNED);
    REFUSED(pavl_map_counters(map, NULL), PAVL_INVALID_ARGUMENT);
    REFUSED(pavl_map_set_policy(map, &policy), PAVL_BAD_POLICY);
    REFUSED(pavl_map_set_compare(map, at_random, NULL), PAVL_BAD_CONFIG);
    REFUSED(pavl_map_remove_at(map, freed, &out), PAVL_FREED_HANDLE);
    REFUSED(pavl_map_remove_at(map, PAVL_NONE, &out), PAVL_BAD_HANDLE);
    REFUSED(pavl_map_remove_at(map, 4, &out), PAVL_BAD_HANDLE);
    REFUSED(pavl_map_remove_at(map, UINT32_MAX, &out), PAVL_BAD_HANDLE);
    REFUSED(pavl_map_rank(map, &key, &out), PAVL_NOT_RANKED);
    REFUSED(pavl_map_select(map, 0, &out), PAVL_NOT_RANKED);
    REFUSED(pavl_map_append(map, map), PAVL_INVALID_ARGUMENT);
    REFUSED(pavl_map_build(map, &key, &key, 1), PAVL_NOT_EMPTY);
    CHECK(!pavl_map_key(map, freed) && !pavl_map_value(map, 4) && !pavl_map_next(map, freed));

    const uint32_t unsorted[11] = {1, 2, 2};
    OK(pavl_map_clear(map));
    REFUSED(pavl_map_build(map, unsorted, unsorted, 3), PAVL_UNSORTED);
    REFUSED(pavl_map_build(map, unsorted, unsorted, 11), PAVL_FULL);
    REFUSED(pavl_map_pop_first(map, &out, &out), PAVL_NOT_FOUND);
    CHECK(out == 77 && !pavl_map_key(map, 1));
    free(map);
}

static void full_map_still_replaces_a_value(void) {
    pavl_map *map = heap_map(numbers(2)), *other = heap_map(numbers(2));
    pavl_counters counters;
    CHECK(!put(map, 1, 10) && !put(map, 2, 20) && !put(map, 1, 11));
    CHECK(put(map, 3, 30) == PAVL_FULL);
    OK(pavl_map_counters(map, &counters));
    CHECK(counters.inserts == 2 && counters.refusals == 1 && counters.peak_len == 2);
    CHECK(*(uint32_t *)pavl_map_value(map, pavl_map_first(map)) == 11);
    OK(pavl_map_reset_counters(map));
    CHECK(pavl_map_counters(map, &counters) == PAVL_OK && counters.refusals == 0);

    CHECK(!put(other, 2, 21) && !put(other, 3, 31));
    REFUSED(pavl_map_append(map, other), PAVL_FULL);
    OK(pavl_map_pop_last(other, NULL, NULL));
    OK(pavl_map_append(map, other));
    CHECK(*(uint32_t *)pavl_map_value(map, pavl_map_last(map)) == 21);
    free(map), free(other);
}

static void nan_is_refused_and_zero_has_no_sign(void) {
    const float floats[] = {1, NAN, 2, -0.0f, 0, -NAN};
    const double doubles[] = {1, NAN, 2, -0.0, 0, -NAN};
    for (int wide = 0; wide < 2; wide++) {
        pavl_config config = numbers(4);
        config.key_type = wide ? PAVL_KEY_F64 : PAVL_KEY_F32;
        pavl_map *map = heap_map(config), *integers = heap_map(numbers(4));
        const void *keys[6];
        void *values[2] = {NULL, NULL};
        for (int i = 0; i < 6; i++) keys[i] = wide ? (const void *)&doubles[i] : &floats[i];
        OK(pavl_map_put(map, keys[0], buffer));
        REFUSED(pavl_map_put(map, keys[1], buffer), PAVL_NAN_KEY);
        REFUSED(pavl_map_remove(map, keys[5], NULL), PAVL_NAN_KEY);
        REFUSED(pavl_map_remove_range(map, NULL, keys[1], NULL), PAVL_NAN_KEY);
        REFUSED(pavl_map_get_batch(map, keys[0], 2, values), PAVL_NAN_KEY);
        REFUSED(pavl_map_append(integers, map), PAVL_TYPE_MISMATCH);
        for (int i = 2; i < 5; i++) OK(pavl_map_put(map, keys[i], buffer));
        OK(pavl_map_remove(map, keys[2], NULL));
        CHECK(pavl_map_len(map) == 2 && values[0] == NULL);
        CHECK(memcmp(pavl_map_key(map, pavl_map_first(map)), keys[4], wide ? 8 : 4) == 0);
        free(map), free(integers);
    }
}

static void a_comparison_that_lies_loses_no_entry(void) {
    uint32_t state = XORSHIFT_START, key = 0;
    pavl_config config = numbers(50);
    config.key_type = PAVL_KEY_CUSTOM;
    config.key_size = sizeof key;
    config.compare = at_random;
    config.context = &state;
    pavl_map *map = heap_map(config);
    for (uint32_t step = 0, seen; step < 3000; step++) {
        if (step % 40 == 0) OK(pavl_map_remove_range(map, &key, &key, NULL));
        if (step % 4 == 0) pavl_map_remove(map, &key, NULL);
        put(map, step, step);
        seen = 0;
        for (pavl_handle at = pavl_map_first(map); at; at = pavl_map_next(map, at)) seen++;
        CHECK(seen == pavl_map_len(map));
    }
    free(map);
}

static void each_status_has_its_own_sentence(void) {
    for (pavl_status a = -1; a <= PAVL_SNAPSHOT_NEWER; a++)
        for (pavl_status b = -1; b < a; b++) CHECK(strcmp(pavl_status_str(a), pavl_status_str(b)));
}

int main(void) {
    RUN(init_names_what_is_wrong);
    RUN(every_call_refuses_a_bad_map);
    RUN(bad_arguments_change_nothing);
    RUN(full_map_still_replaces_a_value);
    RUN(nan_is_refused_and_zero_has_no_sign);
    RUN(a_comparison_that_lies_loses_no_entry);
    RUN(each_status_has_its_own_sentence);
    return 0;
}
