// Every function and loop that the macros of pavl_typed.h and pavl_index.h define.
#include <math.h>

#include "transcript.h"
#include "types.h"

enum { STEPS = 600, ROWS = 40 };

static double some_number(void) { return (int)below(40) - 8; }
static double some_real(void) { return below(20) ? -some_number() / 2 : NAN; }

#ifdef PAVL_HANDLE_OF
#define HANDLES_OF(name, map, inside, outside)                                                     \
    say("inside", PAVL_HANDLE_OF(name, map, inside)),                                              \
        say("outside", PAVL_HANDLE_OF(name, map, outside))
#else
#define HANDLES_OF(name, map, inside, outside)
#endif

// What maps and sets share. VALUE(x) is `, x` in a map, and nothing in a set.
#define WALK(name, K, some_key, VALUE, more)                                                       \
    begin(#name);                                                                                  \
    for (int round = 0; round < STEPS; round++) {                                                  \
        static name whole;                                                                         \
        int spoilt = (int)below(40);                                                               \
        name *map = spoilt == 4 ? NULL : &whole;                                                   \
        K key = (K)some_key, high = (K)some_key, keys[2] = {key, high};                            \
        int32_t value = round, values[2] = {1, 2}, *place = NULL;                                  \
        pavl_handle at = below(27), found = 99, end = 99, handles[5];                              \
        uint32_t count = 99;                                                                       \
        bool inserted = false;                                                                     \
        (void)value, (void)values, (void)place;                                                    \
        switch (below(round % 200 < 150 ? 30 : 8)) {                                               \
        case 0:                                                                                    \
            SAY(name##_remove(map, key VALUE(MOSTLY(&value)))), SAY(value);                        \
            break;                                                                                 \
        case 1:                                                                                    \
            SAY(name##_remove_at(map, at VALUE(MOSTLY(&value)))), SAY(value);                      \
            break;                                                                                 \
        case 2:                                                                                    \
            SAY(name##_pop_first(map, MOSTLY(&key) VALUE(&value))), SHOW(key);                     \
            break;                                                                                 \
        case 3:                                                                                    \
            SAY(name##_pop_last(map, &key VALUE(MOSTLY(&value)))), SHOW(key);                      \
            break;                                                                                 \
        case 4:                                                                                    \
            SAY(name##_rekey(map, at, key));                                                       \
            break;                                                                                 \
        case 5:                                                                                    \
            show_snapshot(name##_map(map));                                                        \
            break;                                                                                 \
        case 6:                                                                                    \
            if (at == 0) SAY(name##_clear(map));                                                   \
            if (at < 4 && at) SAY(name##_init(map, some_policy(), at));                            \
            break;                                                                                 \
        case 7:                                                                                    \
        case 8:                                                                                    \
            SAY(name##_len(map)), SAY(name##_contains(map, key));                                  \
            SAY(name##_find(map, key, MOSTLY(&found))), SAY(found);                                \
            SAY(name##_floor(map, key, MOSTLY(&found))), SAY(found);                               \
            SAY(name##_ceiling(map, key, MOSTLY(&found))), SAY(found);                             \
            SAY(name##_lower(map, key, MOSTLY(&found))), SAY(found);                               \
            SAY(name##_higher(map, key, MOSTLY(&found))), SAY(found);                              \
            SAY(name##_equal_range(map, key, MOSTLY(&found), MOSTLY(&end))), SAY(found), SAY(end); \
            SAY(name##_first(map)), SAY(name##_last(map));                                         \
            SAY(name##_next(map, at)), SAY(name##_prev(map, at));                                  \
            SAY(count = name##_scan(map, at, MOSTLY(handles), 5));                                 \
            show("scan", handles, 4 * count), show("key", name##_key(map, at), sizeof key);        \
            HANDLES_OF(name, map, name##_key(map, at), &key);                                      \
            break;                                                                                 \
        case 9:                                                                                    \
            PAVL_FOREACH(name, map, each) say("forwards", each);                                   \
            PAVL_FOREACH_REVERSE(name, map, each) say("backwards", each);                          \
            PAVL_FOREACH_RANGE(name, map, key, high, each) {                                       \
                say("in range", each);                                                             \
                if (each % 4 == 0) name##_remove_at(map, each VALUE(NULL));                        \
            }                                                                                      \
            break;                                                                                 \
        case 10:                                                                                   \
            SAY(name##_put_batch(map, MOSTLY(keys) VALUE(MOSTLY(values)), 2, MOSTLY(&count)));     \
            SAY(count);                                                                            \
            break;                                                                                 \
        case 11:                                                                                   \
        case 12:                                                                                   \
            SAY(name##_insert(map, key VALUE(value), MOSTLY(&found), MOSTLY(&inserted)));          \
            SAY(found), SAY(inserted);                                                             \
            break;                                                                                 \
        case 13:                                                                                   \
        case 14:                                                                                   \
            more;                                                                                  \
            break;                                                                                 \
        default:                                                                                   \
            SAY(name##_put(map, key VALUE(value)));                                                \
        }                                                                                          \
    }

#define WITH(value) , value
#define WITHOUT(value)
#define SET(name, K, some_key) WALK(name, K, some_key, WITHOUT, (void)0)
#define MAP(name, K, some_key, more)                                                               \
    WALK(name, K, some_key, WITH, {                                                                \
        show("get", name##_get(map, key), 4);                                                      \
        show("get_const", name##_get_const(map, key), 4);                                          \
        show("value", name##_value(map, at), 4);                                                   \
        show("value_const", name##_value_const(map, at), 4);                                       \
        SAY(name##_emplace(map, MOSTLY(&key), MOSTLY(&place), MOSTLY(&inserted)));                 \
        show("emplaced", place, 4);                                                                \
        SAY(inserted);                                                                             \
        more;                                                                                      \
    })

static void tickets(the_avl *map, pavl_handle at) {
    static pavl_ticket ticket;
    SAY(the_avl_redeem(map, ticket));
    ticket = the_avl_ticket(map, at);
    SHOW(ticket);
}

static void maps_and_sets(void) {
    MAP(the_map, uint32_t, (int)some_number(), (void)0)
    MAP(the_avl, int64_t, some_number(), tickets(map, at))
    MAP(the_multimap, float, some_real(), (void)0)
    MAP(the_ordered, int16_t, some_number(), (void)0)
    MAP(the_ticks, uint16_t, (int)some_number(), (void)0)
    MAP(the_shared, double, some_real(), (void)0)
    MAP(the_reversed, int16_t, some_number(), (void)0)
    SET(the_set, int8_t, some_number())
    SET(the_timers, uint32_t, (int)some_number())
    SET(the_ids, uint64_t, (int)some_number())
}

static void corners(void) {
    static the_names names;
    static the_ticks ticks;
    static union {
        the_map first;
        the_shared second;
    } shared;
    begin("strings");
    SAY(the_names_put(&names, "b")), SAY(the_names_put(&names, "a")), SAY(the_names_first(&names));

    begin("ticks more than half their range apart");
    for (int tick = 0; tick < 65536; tick += 15000) SAY(the_ticks_put(&ticks, (uint16_t)tick, 0));
    SAY(pavl_map_check(the_ticks_map(&ticks)));

    begin("two types in a union");
    SAY(the_map_put(&shared.first, 1, 1));
    SAY(the_shared_clear(&shared.second));
    for (int key = 0; key < 3; key++) SAY(the_shared_put(&shared.second, -1.0 - key, 0));
    show_snapshot(the_shared_map(&shared.second));
}

#ifdef HAS_INDEXES
#define INDEX(name, K, member, some_key, more)                                                     \
    begin(#name);                                                                                  \
    for (int round = 0; round < STEPS; round++) {                                                  \
        static name whole;                                                                         \
        static struct record table[20000];                                                         \
        int spoilt = (int)below(40);                                                               \
        name *index = spoilt == 4 ? NULL : &whole;                                                 \
        struct record *records = spoilt == 5 ? NULL : table;                                       \
        uint32_t row = spoilt == 6 ? PAVL_NO_ROW : below(ROWS + 2);                                \
        K key = (K)some_key, high = (K)some_key;                                                   \
        pavl_shape shape = {0};                                                                    \
        switch (below(10)) {                                                                       \
        case 0:                                                                                    \
        case 1:                                                                                    \
            SAY(name##_remove(index, records, row));                                               \
            break;                                                                                 \
        case 2:                                                                                    \
            if (row == 0) SAY(name##_clear(index));                                                \
            if (index && records && row < ROWS) table[row].weight = round;                         \
            SAY(name##_refresh(index, records, row));                                              \
            break;                                                                                 \
        case 3:                                                                                    \
            SAY(name##_len(index)), SAY(name##_has(index, row));                                   \
            SAY(name##_find(index, records, key));                                                 \
            SAY(name##_floor(index, records, key)), SAY(name##_ceiling(index, records, key));      \
            SAY(name##_lower(index, records, key)), SAY(name##_higher(index, records, key));       \
            SAY(name##_first(index)), SAY(name##_last(index)), SAY(name##_root(index));            \
            SAY(name##_next(index, row)), SAY(name##_prev(index, row));                            \
            SAY(name##_left(index, row)), SAY(name##_right(index, row));                           \
            SAY(name##_check(index, records)), SAY(name##_shape(index, MOSTLY(&shape)));           \
            SHOW_FIELDS(pavl_shape, shape), more;                                                  \
            break;                                                                                 \
        case 4:                                                                                    \
            if (row % 4) break;                                                                    \
            PAVL_FOREACH_ROW(name, index, each) say("forwards", each), SAY(table[each].total);     \
            PAVL_FOREACH_ROW_REVERSE(name, index, each) say("backwards", each);                    \
            PAVL_FOREACH_ROW_RANGE(name, index, records, key, high, each) {                        \
                say("in range", each);                                                             \
                if (each % 4 == 0) name##_remove(index, records, each);                            \
            }                                                                                      \
            break;                                                                                 \
        default:                                                                                   \
            if (row < ROWS && !name##_has(&whole, row)) table[row].member = key;                   \
            SAY(name##_insert(index, records, row));                                               \
        }                                                                                          \
    }
#define RANKS(name) SAY(name##_rank(index, row)), SAY(name##_select(index, row))

static void indexes(void) {
    INDEX(the_index, int16_t, id, some_number(), (void)0)
    INDEX(the_ranks, int16_t, id, some_number(), RANKS(the_ranks))
    INDEX(the_sums, int16_t, id, some_number(), (void)0)
    INDEX(the_levels, float, level, some_real(), (void)0)
    INDEX(the_falling, int16_t, id, some_number(), (void)0)
    INDEX(the_totals, int16_t, id, some_number(), RANKS(the_totals))
}
#endif

int main(void) {
    maps_and_sets();
    corners();
#ifdef HAS_INDEXES
    indexes();
#endif
}
