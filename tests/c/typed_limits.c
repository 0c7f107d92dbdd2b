// Typed maps at their edges: zeroed, full, null, copied, grown, and across a wrap of the ticks.
#include "heap_map.h"
#include "pavl_typed.h"
#include "tape.h"

PAVL_DEFINE_MAP(pairs, uint32_t, uint32_t, 6)
PAVL_DEFINE_SET(seen, uint8_t, 200)
PAVL_DEFINE_SET(offsets, int64_t, 4)
PAVL_DEFINE_SET_BY(ticks16, uint16_t, 40, pavl_compare_ticks16)
PAVL_DEFINE_SET_BY(ticks32, uint32_t, 40, pavl_compare_ticks32)

static void a_zeroed_map_is_empty_with_the_default_policy(void) {
    static seen zeroed, made;
    pavl_handle at;
    CHECK(!seen_len(&zeroed) && !seen_first(&zeroed) && !seen_next(&zeroed, 1));
    CHECK(!seen_key(&zeroed, 1) && !seen_contains(&zeroed, 0));
    CHECK(seen_floor(&zeroed, 5, &at) == PAVL_NOT_FOUND &&
          seen_remove(&zeroed, 5) == PAVL_NOT_FOUND);
    CHECK(seen_pop_last(&zeroed, NULL) == PAVL_NOT_FOUND);
    CHECK(seen_remove_at(&zeroed, 1) == PAVL_BAD_HANDLE);
    OK(seen_init(&made, pavl_policy_relaxed(), 0));
    for (uint8_t key = 0; key < 200; key++) CHECK(!seen_put(&zeroed, key) && !seen_put(&made, key));
    OK(pavl_map_check(seen_map(&zeroed)));
    CHECK(shape_hash(seen_map(&zeroed)) == shape_hash(seen_map(&made)));
}

static void a_full_map_still_replaces_a_value(void) {
    pairs map;
    pavl_counters counters;
    OK(pairs_init(&map, pavl_policy_avl(), 0));
    for (uint32_t key = 1; key <= 6; key++) OK(pairs_put(&map, key, key));
    OK(pairs_put(&map, 1, 11));
    CHECK(pairs_put(&map, 7, 7) == PAVL_FULL && *pairs_get(&map, 1) == 11 && !pairs_get(&map, 7));
    OK(pavl_map_counters(pairs_map(&map), &counters));
    CHECK(counters.inserts == 6 && counters.refusals == 1);
    CHECK(pairs_init(&map, pavl_policy_fixed(UINT32_MAX), 0) == PAVL_BAD_POLICY);
    CHECK(pairs_len(&map) == 6);
}

static void a_loop_may_remove_its_entry_and_a_copy_stays_apart(void) {
    static pairs map;
    uint32_t visited = 0;
    for (uint32_t key = 6; key >= 1; key--) OK(pairs_put(&map, key, 0));
    pairs copy = map;
    PAVL_FOREACH(pairs, &map, at) {
        visited = visited * 10 + *pairs_key(&map, at);
        if (visited % 2 == 0) OK(pairs_remove_at(&map, at, NULL));
    }
    CHECK(visited == 123456 && pairs_len(&map) == 3 && pairs_len(&copy) == 6);
    OK(pavl_map_check(pairs_map(&copy)));
}

static void a_null_map_is_refused(void) {
    pavl_handle at;
    pavl_status statuses[] = {pairs_init(NULL, pavl_policy_avl(), 0),
                              pairs_clear(NULL),
                              pairs_put(NULL, 1, 1),
                              pairs_insert(NULL, 1, 1, NULL, NULL),
                              pairs_remove(NULL, 1, NULL),
                              pairs_remove_at(NULL, 1, NULL),
                              pairs_pop_first(NULL, NULL, NULL),
                              pairs_find(NULL, 1, &at),
                              pairs_higher(NULL, 1, &at),
                              seen_pop_last(NULL, NULL)};
    for (size_t i = 0; i < COUNT(statuses); i++) CHECK(statuses[i] == PAVL_INVALID_ARGUMENT);
    CHECK(!pairs_len(NULL) && !pairs_get(NULL, 1) && !pairs_last(NULL) && !pairs_prev(NULL, 1));
    CHECK(!pairs_key(NULL, 1) && !pairs_value(NULL, 1) && !pairs_map(NULL));
}

static void a_set_has_its_key_type_and_grows_into_an_untyped_map(void) {
    static offsets set;
    pavl_config config;
    pavl_handle at;
    bool inserted;
    int64_t key = 0;
    CHECK(!offsets_put(&set, 5) && !offsets_put(&set, -5) && !offsets_put(&set, 9));
    CHECK(!offsets_insert(&set, 5, &at, &inserted) && !inserted && !offsets_remove_at(&set, at));
    CHECK(offsets_remove_at(&set, at) == PAVL_FREED_HANDLE);
    CHECK(!offsets_pop_last(&set, &key) && key == 9 && !offsets_put(&set, 0));
    OK(pavl_map_config(offsets_map(&set), &config));
    CHECK(config.key_type == PAVL_KEY_I64 && config.value_size == 0 && config.capacity == 4);

    config.capacity = 40000;
    size_t size = pavl_map_bytes(&config);
    pavl_map *grown;
    OK(pavl_map_grow(offsets_map(&set), malloc(size), size, config.capacity, &grown));
    CHECK(!pavl_map_check(grown) && !pavl_map_pop_first(grown, &key, NULL) && key == -5);
    free(grown);
}

PAVL_DEFINE_MAP(jobs, uint32_t, uint64_t, 4, PAVL_TICKETS)

static void a_value_leads_back_to_its_handle(void) {
    static jobs map, other;
    uint32_t key = 7;
    uint64_t *value;
    pavl_handle at;
    CHECK(!jobs_put(&map, 1, 1) && !jobs_emplace(&map, &key, &value, NULL));
    OK(jobs_find(&map, key, &at));
    CHECK(PAVL_HANDLE_OF(jobs, &map, value) == at);
    CHECK(PAVL_HANDLE_OF(jobs, &map, jobs_key(&map, at)) == at);
    CHECK(!PAVL_HANDLE_OF(jobs, &other, value) && !PAVL_HANDLE_OF(jobs, &map, &map));
    CHECK(!PAVL_HANDLE_OF(jobs, &map, jobs_get(&map, 2)) && !PAVL_HANDLE_OF(jobs, NULL, value));
    OK(jobs_remove_at(&map, at, NULL));
    CHECK(!PAVL_HANDLE_OF(jobs, &map, value));
}

static void clearing_keeps_a_pointer_for_the_untyped_calls_and_voids_tickets(void) {
    static jobs map;
    pavl_map *untyped = jobs_map(&map);
    OK(jobs_put(&map, 1, 1));
    pavl_ticket ticket = jobs_ticket(&map, jobs_first(&map));
    CHECK(!jobs_clear(&map) && !jobs_len(&map) && !pavl_map_check(untyped));
    CHECK(!jobs_put(&map, 1, 1) && pavl_map_len(untyped) == 1 && !jobs_redeem(&map, ticket));
}

// If these calls used up serials, 2^32 of them would bring a dead ticket back to life.
static void only_a_new_entry_uses_up_a_serial(void) {
    static jobs map;
    static tape empty;
    record(&empty, jobs_map(&map));
    OK(jobs_put(&map, 1, 1));
    pavl_ticket dead = jobs_ticket(&map, jobs_first(&map));
    OK(pavl_map_rebalance(jobs_map(&map), 9, NULL));
    OK(pavl_map_relayout(jobs_map(&map)));
    OK(jobs_clear(&map));
    OK(replay(&empty, jobs_map(&map)));
    OK(pavl_map_build(jobs_map(&map), NULL, NULL, 0));
    OK(pavl_map_reset_counters(jobs_map(&map)));
    OK(jobs_init(&map, pavl_policy_avl(), 0));
    OK(jobs_put(&map, 1, 1));
    CHECK(jobs_ticket(&map, jobs_first(&map)).serial == dead.serial + 1);
}

// Deadlines up to just under half the range ahead, through many wraps, against a 64-bit clock.
#define ACROSS_THE_WRAP(name, K, half)                                                             \
    static void name##_fire_in_order_across_the_wrap(void) {                                       \
        static name queue;                                                                         \
        uint64_t now = 0, due[40];                                                                 \
        uint32_t state = XORSHIFT_START, len = 0;                                                  \
        for (int step = 0; step < 2000; step++) {                                                  \
            due[len] = now + 1 + xorshift(&state) % (half - 1);                                    \
            bool inserted;                                                                         \
            OK(name##_insert(&queue, (K)due[len], NULL, &inserted));                               \
            if ((len += inserted) < COUNT(due)) continue;                                          \
            size_t first = 0;                                                                      \
            for (size_t i = 1; i < len; i++) first = due[i] < due[first] ? i : first;              \
            K fired;                                                                               \
            CHECK(!name##_pop_first(&queue, &fired) && fired == (K)due[first]);                    \
            now = due[first], due[first] = due[--len];                                             \
        }                                                                                          \
        CHECK(now > 20 * half && !pavl_map_check(name##_map(&queue)));                             \
    }
ACROSS_THE_WRAP(ticks16, uint16_t, UINT64_C(0x8000))
ACROSS_THE_WRAP(ticks32, uint32_t, UINT64_C(0x80000000))

int main(void) {
    RUN(a_zeroed_map_is_empty_with_the_default_policy);
    RUN(a_full_map_still_replaces_a_value);
    RUN(a_loop_may_remove_its_entry_and_a_copy_stays_apart);
    RUN(a_null_map_is_refused);
    RUN(a_set_has_its_key_type_and_grows_into_an_untyped_map);
    RUN(a_value_leads_back_to_its_handle);
    RUN(clearing_keeps_a_pointer_for_the_untyped_calls_and_voids_tickets);
    RUN(only_a_new_entry_uses_up_a_serial);
    RUN(ticks16_fire_in_order_across_the_wrap);
    RUN(ticks32_fire_in_order_across_the_wrap);
    return 0;
}
