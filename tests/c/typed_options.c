// Typed maps with options, and the calls that name, move and visit entries, against a plain array.
// Typed and untyped calls take turns on one map.
#include "pavl_typed.h"
#include "tape.h"

enum { ROOM = 100, KEYS = 150, STEPS = 6000, KEPT_TICKETS = 64 };

typedef struct {
    uint32_t key, value;
    pavl_handle handle;
    pavl_ticket ticket;
} entry;

static entry model[ROOM];
static pavl_ticket void_tickets[KEPT_TICKETS];
static uint32_t len, voided, state = XORSHIFT_START;

static uint32_t below(uint32_t limit) { return xorshift(&state) % limit; }

static uint32_t first_from(uint32_t key) {
    uint32_t at = 0;
    while (at < len && model[at].key < key) at++;
    return at;
}

static pavl_handle handle_at(uint32_t at) { return at < len ? model[at].handle : PAVL_NONE; }

static void add(entry fresh) {
    uint32_t at = first_from(fresh.key + 1);
    memmove(&model[at + 1], &model[at], (len++ - at) * sizeof *model);
    model[at] = fresh;
}

static entry take(uint32_t at) {
    entry taken = model[at];
    memmove(&model[at], &model[at + 1], (--len - at) * sizeof *model);
    return taken;
}

static void forget(uint32_t at) { void_tickets[voided++ % KEPT_TICKETS] = take(at).ticket; }

#define AGAINST_THE_ARRAY(name, capacity, options)                                                 \
    PAVL_DEFINE_MAP(name, uint32_t, uint32_t, capacity, PAVL_TICKETS | (options))                  \
                                                                                                   \
    static void name##_agrees(name *map) {                                                         \
        const pavl_map *untyped = name##_map(map);                                                 \
        OK(pavl_map_check(untyped));                                                               \
        uint32_t at = len, low = below(KEYS), high = below(KEYS);                                  \
        PAVL_FOREACH_REVERSE(name, map, handle) {                                                  \
            CHECK(at-- > 0 && handle == model[at].handle);                                         \
            CHECK(*name##_value_const(map, handle) == model[at].value);                            \
            CHECK(name##_redeem(map, model[at].ticket) == handle);                                 \
            CHECK(pavl_map_redeem(untyped, model[at].ticket) == handle);                           \
        }                                                                                          \
        CHECK(at == 0);                                                                            \
        for (at = 0; at < KEPT_TICKETS; at++)                                                      \
            CHECK(!name##_redeem(map, void_tickets[at]) &&                                         \
                  !pavl_map_redeem(untyped, void_tickets[at]));                                    \
        at = first_from(low);                                                                      \
        PAVL_FOREACH_RANGE(name, map, low, high, handle) CHECK(handle == handle_at(at++));         \
        CHECK(at == first_from(low > high ? low : high));                                          \
                                                                                                   \
        pavl_handle first, end, handles[ROOM];                                                     \
        OK(name##_equal_range(map, low, &first, &end));                                            \
        CHECK(first == handle_at(at = first_from(low)) && end == handle_at(first_from(low + 1)));  \
        const uint32_t *value = name##_get_const(map, low);                                        \
        CHECK(first == end ? !value : *value == model[at].value);                                  \
        uint32_t most = below(ROOM), count = most % 2                                              \
                                                 ? name##_scan(map, first, handles, most)          \
                                                 : pavl_map_scan(untyped, first, handles, most);   \
        CHECK(count == (most < len - at ? most : len - at));                                       \
        while (count--) CHECK(handles[count] == handle_at(at + count));                            \
    }                                                                                              \
                                                                                                   \
    static void name##_add(name *map, uint32_t key, uint32_t value) {                              \
        bool inserted,                                                                             \
            is_new = ((options)&PAVL_EQUAL_KEYS) || first_from(key) == first_from(key + 1);        \
        entry fresh = {key, value, PAVL_NONE, {0, 0}};                                             \
        uint32_t *room;                                                                            \
        if (value % 2) {                                                                           \
            OK(pavl_map_insert(name##_map(map), &key, &value, &fresh.handle, &inserted));          \
            OK(pavl_map_ticket(name##_map(map), fresh.handle, &fresh.ticket));                     \
        } else {                                                                                   \
            OK(name##_emplace(map, &key, &room, &inserted));                                       \
            CHECK(*room == (is_new ? 0 : model[first_from(key)].value));                           \
            if (is_new) *room = value;                                                             \
            OK(name##_floor(map, key, &fresh.handle));                                             \
            fresh.ticket = name##_ticket(map, fresh.handle);                                       \
        }                                                                                          \
        CHECK(inserted == is_new);                                                                 \
        if (is_new) add(fresh);                                                                    \
    }                                                                                              \
                                                                                                   \
    static void name##_move(name *map, uint32_t at, uint32_t key) {                                \
        bool is_taken =                                                                            \
            !((options)&PAVL_EQUAL_KEYS) && key != model[at].key && name##_contains(map, key);     \
        pavl_status status = key % 2 ? name##_rekey(map, model[at].handle, key)                    \
                                     : pavl_map_rekey(name##_map(map), model[at].handle, &key);    \
        CHECK(status == (is_taken ? PAVL_KEY_EXISTS : PAVL_OK));                                   \
        if (is_taken) return;                                                                      \
        entry moved = take(at);                                                                    \
        moved.key = key;                                                                           \
        add(moved);                                                                                \
    }                                                                                              \
                                                                                                   \
    /* Each way of starting again voids every ticket. */                                           \
    static void name##_restart(name *map, uint32_t how) {                                          \
        static tape saved;                                                                         \
        record(&saved, name##_map(map));                                                           \
        OK(how % 2 ? name##_clear(map) : name##_init(map, pavl_policy_avl(), 0));                  \
        while (len) forget(0);                                                                     \
        if (how < 2) return;                                                                       \
        OK(replay(&saved, name##_map(map)));                                                       \
        PAVL_FOREACH(name, map, at) {                                                              \
            entry loaded = {*name##_key(map, at), *name##_value(map, at), at,                      \
                            name##_ticket(map, at)};                                               \
            add(loaded);                                                                           \
        }                                                                                          \
    }                                                                                              \
                                                                                                   \
    static void name##_answers_as_the_array_does(void) {                                           \
        static name map;                                                                           \
        len = 0;                                                                                   \
        memset(void_tickets, 0, sizeof void_tickets);                                              \
        for (uint32_t step = 0; step < STEPS; step++) {                                            \
            uint32_t choice = below(100), at = len ? below(len) : 0;                               \
            if (step % 500 == 499) {                                                               \
                name##_restart(&map, step / 500 % 4);                                              \
            } else if (choice == 0) {                                                              \
                OK(pavl_map_reset_counters(name##_map(&map)));                                     \
                OK(pavl_map_relayout(name##_map(&map)));                                           \
            } else if (choice < 50 && len < ROOM) {                                                \
                name##_add(&map, below(KEYS), step);                                               \
            } else if (choice < 75 && len) {                                                       \
                name##_move(&map, at, below(KEYS));                                                \
            } else if (len) {                                                                      \
                OK(step % 2 ? name##_remove_at(&map, model[at].handle, NULL)                       \
                            : pavl_map_remove_at(name##_map(&map), model[at].handle, NULL));       \
                forget(at);                                                                        \
            }                                                                                      \
            name##_agrees(&map);                                                                   \
        }                                                                                          \
    }

AGAINST_THE_ARRAY(relaxed, ROOM, 0)
AGAINST_THE_ARRAY(always_avl, 200, PAVL_ALWAYS_AVL)
AGAINST_THE_ARRAY(equal_keys, 40000, PAVL_ALWAYS_AVL | PAVL_EQUAL_KEYS)

PAVL_DEFINE_SET(dial, uint32_t, ROOM)
PAVL_DEFINE_SET(avl, uint32_t, ROOM, PAVL_ALWAYS_AVL)

static void an_always_avl_map_is_the_same_map_and_refuses_any_other(void) {
    static avl ours;
    static dial theirs;
    static tape a, b;
    pavl_policy relaxed_policy = pavl_policy_relaxed(), avl_policy = pavl_policy_avl();
    OK(dial_init(&theirs, avl_policy, 0));
    for (uint32_t step = 0; step < STEPS; step++) {
        uint32_t key = below(ROOM);
        pavl_handle at;
        if (step % 3 || avl_ceiling(&ours, key, &at) != PAVL_OK) {
            CHECK(avl_put(&ours, key) == dial_put(&theirs, key));
            continue;
        }
        // To the law, a new key is a removal and an insert.
        uint32_t fresh = step % 2 ? *avl_key(&ours, at) : key;
        OK(dial_remove(&theirs, *avl_key(&ours, at)));
        OK(step % 4 ? avl_rekey(&ours, at, fresh) : avl_remove_at(&ours, at));
        if (step % 4) OK(dial_put(&theirs, fresh));
    }
    record(&a, avl_map(&ours));
    record(&b, dial_map(&theirs));
    CHECK(a.written == b.written && memcmp(a.bytes, b.bytes, a.written) == 0);

    CHECK(pavl_map_set_policy(avl_map(&ours), &relaxed_policy) == PAVL_NOT_AVL);
    CHECK(avl_init(&ours, relaxed_policy, 0) == PAVL_NOT_AVL && avl_len(&ours) > 0);
    OK(avl_clear(&ours));
    OK(pavl_map_set_policy(dial_map(&theirs), &relaxed_policy));
    record(&b, dial_map(&theirs));
    CHECK(replay(&b, avl_map(&ours)) == PAVL_NOT_AVL);
    OK(dial_init(&theirs, pavl_policy_bst(), 0));
    for (uint32_t key = 0; key < 3; key++) OK(dial_put(&theirs, key));
    OK(pavl_map_set_policy(dial_map(&theirs), &avl_policy));
    record(&b, dial_map(&theirs));
    CHECK(replay(&b, avl_map(&ours)) == PAVL_NOT_AVL && avl_len(&ours) == 0);
    OK(replay(&a, avl_map(&ours)));

    pavl_ticket ticket;
    CHECK(pavl_map_ticket(avl_map(&ours), avl_first(&ours), &ticket) == PAVL_NO_TICKETS);
}

static void tickets_outlive_growth_to_a_wider_index(void) {
    enum { FLAGS = PAVL_TICKETS | PAVL_RANKED };
    static uint64_t buffer[PAVL_MAP_BYTES_WITH(FLAGS, 200, 3, 0) / 8];
    pavl_config config = pavl_config_default();
    config.key_type = PAVL_KEY_BYTES;
    config.key_size = 3;
    config.capacity = ROOM;
    config.flags = FLAGS;
    pavl_map *map;
    OK(pavl_map_init(buffer, sizeof buffer, &config, &map));
    for (uint8_t key[3] = {0}; key[0] < ROOM; key[0]++) {
        OK(pavl_map_insert(map, key, NULL, &model[key[0]].handle, NULL));
        OK(pavl_map_ticket(map, model[key[0]].handle, &model[key[0]].ticket));
    }
    OK(pavl_map_grow(map, buffer, sizeof buffer, 200, &map));
    OK(pavl_map_check(map));
    for (int at = 0; at < ROOM; at++)
        CHECK(pavl_map_redeem(map, model[at].ticket) == model[at].handle);
}

static int other_order(const uint16_t *a, const uint16_t *b) { return *a - *b; }

PAVL_DEFINE_MAP(before_update, uint16_t, uint16_t, 8)
PAVL_DEFINE_MAP_BY(after_update, uint16_t, uint16_t, 8, other_order)
PAVL_DEFINE_MAP(with_larger_values, uint16_t, uint32_t, 8)

static int32_t gone(const void *a, const void *b, void *context) {
    (void)a, (void)b, (void)context;
    CHECK(!"the old firmware's comparison is never called");
    return 0;
}

static void a_map_that_outlives_a_firmware_is_brought_up_to_date_or_refused(void) {
    static before_update old;
    static after_update same;
    static with_larger_values larger;
    for (uint16_t key = 0; key < 8; key++) OK(before_update_put(&old, key, key));
    OK(pavl_map_set_compare(before_update_map(&old), gone, NULL));
    memcpy(&same, &old, sizeof old);
    OK(pavl_map_check(after_update_map(&same)));
    memcpy(&larger, &old, sizeof old);
    CHECK(pavl_map_check(with_larger_values_map(&larger)) == PAVL_CORRUPT);
    OK(with_larger_values_init(&larger, pavl_policy_avl(), 0));
    OK(pavl_map_check(with_larger_values_map(&larger)));
}

PAVL_DEFINE_SET_BY(words, const char *, 4, pavl_compare_strings)

static void strings_are_keys(void) {
    static words set;
    char again[] = "b";
    OK(words_put(&set, "b"));
    OK(words_put(&set, "a"));
    CHECK(words_contains(&set, again) && **words_key(&set, words_first(&set)) == 'a');
}

int main(void) {
    RUN(relaxed_answers_as_the_array_does);
    RUN(always_avl_answers_as_the_array_does);
    RUN(equal_keys_answers_as_the_array_does);
    RUN(an_always_avl_map_is_the_same_map_and_refuses_any_other);
    RUN(tickets_outlive_growth_to_a_wider_index);
    RUN(a_map_that_outlives_a_firmware_is_brought_up_to_date_or_refused);
    RUN(strings_are_keys);
    return 0;
}
