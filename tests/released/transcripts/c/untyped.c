// Every function of pavl.h, on each type of key and with each flag. Now and then an argument is
// NULL, misaligned, NaN or no map.
#include <math.h>

#include "transcript.h"

typedef union {
    uint32_t u32;
    uint64_t u64;
    float f32;
    double f64;
} any_key;

enum { CAPACITY = 24, STEPS = 1500 };
static uint64_t room[3][512], no_map[64];
static pavl_config config;
static size_t key_size;

static any_key key_for(int number) {
    any_key key = {.u64 = (uint64_t)(number - 8)};
    if (config.key_type == PAVL_KEY_F32) key.f32 = number == 1 ? NAN : -(8.0f - (float)number) / 2;
    if (config.key_type == PAVL_KEY_F64) key.f64 = number == 1 ? NAN : -(8.0 - number) / 2;
    return key;
}

static int32_t backwards(const void *a, const void *b, void *context) {
    return context == &config ? memcmp(b, a, key_size) : 0;
}

static bool keep_most(const void *key, void *value, void *context) {
    show("retain asks", key, key_size);
    return !context && ++*(uint32_t *)value % 8;
}

static const char *label(const void *key, const void *value, void *context) {
    return !context && key && *(const uint32_t *)value % 2 ? "\"odd\"" : NULL;
}

static void look(const pavl_map *map, const void *key, const void *high, pavl_handle at,
                 int spoilt) {
    pavl_handle found = 99, end = 99, handles[6] = {0};
    uint32_t number = 99;
    pavl_node node = {0};
    pavl_ticket ticket = {0};
    void *value = NULL;
    SAY(pavl_map_get(map, key, MOSTLY(&number))), SAY(number);
    SAY(pavl_map_get_batch(map, key, 1, MOSTLY(&value))), show("batch", value, 4);
    SAY(pavl_map_find(map, key, MOSTLY(&found))), SAY(found);
    SAY(pavl_map_floor(map, key, MOSTLY(&found))), SAY(found);
    SAY(pavl_map_ceiling(map, key, MOSTLY(&found))), SAY(found);
    SAY(pavl_map_lower(map, key, MOSTLY(&found))), SAY(found);
    SAY(pavl_map_higher(map, key, MOSTLY(&found))), SAY(found);
    SAY(pavl_map_rank(map, key, MOSTLY(&number))), SAY(number);
    SAY(pavl_map_select(map, at, MOSTLY(&found))), SAY(found);
    SAY(pavl_map_range(map, key, MOSTLY(high), MOSTLY(&found), &end)), SAY(found), SAY(end);
    SAY(pavl_map_first(map)), SAY(pavl_map_last(map)), SAY(pavl_map_root(map));
    SAY(pavl_map_next(map, at)), SAY(pavl_map_prev(map, at));
    SAY(pavl_map_len(map)), SAY(pavl_map_capacity(map)), SAY(pavl_map_snapshot_bytes(map));
    SAY(number = pavl_map_scan(map, at, MOSTLY(handles), 6)), show("scan", handles, 4 * number);
#ifdef PAVL_BAD_ROW // It came with the indexes.
    pavl_read_ahead rest = {at, PAVL_NONE, 0, at % 2};
    SAY(number = pavl_map_read_ahead(map, MOSTLY(&rest), handles, 6));
    show("read ahead", handles, 4 * number), SAY(rest.next);
#endif
    show("key", pavl_map_key(map, at), key_size), show("value", pavl_map_value(map, at), 4);
    SAY(pavl_map_node(map, at, MOSTLY(&node))), SHOW_FIELDS(pavl_node, node);
    SAY(pavl_map_ticket(map, at, MOSTLY(&ticket))), SHOW(ticket);
    SAY(pavl_map_redeem(map, ticket));
}

static void report(const pavl_map *map, int spoilt) {
    pavl_counters counters = {0};
    pavl_shape shape = {0};
    pavl_config read = {0};
    SAY(pavl_map_counters(map, MOSTLY(&counters))), SHOW_FIELDS(pavl_counters, counters);
    SAY(pavl_map_shape(map, MOSTLY(&shape))), SHOW_FIELDS(pavl_shape, shape);
    SAY(pavl_map_config(map, MOSTLY(&read))), show("config", &read, offsetof(pavl_config, compare));
    SAY(read.flags), SAY(read.value_align), SAY(read.compare == config.compare);
    rewind_tape(spoilt == 0 ? 10 : sizeof tape.bytes);
    SAY(pavl_map_dot(map, below(2) ? label : NULL, MOSTLY(write_tape), NULL));
    if (spoilt != 0) show("dot", tape.bytes, tape.at);
}

static void reload(pavl_map *map, pavl_map *other, int spoilt) {
    pavl_config read = {0};
    show_snapshot(map);
    size_t size = tape.at;
    if (size && below(3) == 0) tape.bytes[below((uint32_t)size)] ^= 4;
    rewind_tape(size && below(4) == 0 ? below((uint32_t)size) : size);
    SAY(pavl_snapshot_config(MOSTLY(tape.bytes), tape.limit, MOSTLY(&read)));
    show("config", &read, offsetof(pavl_config, compare));
    if (below(4)) SAY(pavl_map_clear(other));
    SAY(pavl_map_load(other, MOSTLY(read_tape), NULL));
    show_snapshot(other);
}

static void fill(pavl_map *map, int spoilt) {
    uint8_t keys[8 * 30];
    uint32_t values[30], count = below(30), done = 99, from = below(12);
    for (uint32_t at = 0; at < count; at++) {
        any_key key = key_for((int)(from + at));
        memcpy(keys + at * key_size, &key, key_size), values[at] = at;
    }
    if (below(2)) SAY(pavl_map_clear(map));
    SAY(pavl_map_build(map, MOSTLY(keys), MOSTLY(values), count));
    SAY(pavl_map_put_batch(map, MOSTLY(keys), values, count, MOSTLY(&done))), SAY(done);
}

static void step(pavl_map *map, pavl_map *other) {
    int spoilt = (int)below(40);
    any_key low = key_for((int)below(40)), high = key_for((int)below(40)), key_out = {.u64 = 0};
    const void *key = spoilt == 4 ? NULL : &low;
    uint32_t value = below(1000), out = 99;
    pavl_handle at = below(CAPACITY + 3);
    pavl_policy policy = some_policy();
    pavl_map *grown = NULL;
    bool flag = false;
    if (spoilt == 5) map = NULL;
    if (spoilt == 6) map = (pavl_map *)((char *)map + 1);
    if (spoilt == 7) map = (pavl_map *)no_map;
    if (spoilt == 8) other = map;

    // clang-format off
    switch (below(40)) {
    case 0: case 1: case 2: look(map, key, &high, at, spoilt); break;
    case 3: report(map, spoilt); break;
    case 4: reload(map, other, spoilt); break;
    case 5: fill(map, spoilt); break;
    case 6: SAY(pavl_map_rekey(map, at, key)); break;
    case 7: SAY(pavl_map_remove(map, key, MOSTLY(&out))), SAY(out); break;
    case 8: SAY(pavl_map_remove_at(map, at, MOSTLY(&out))), SAY(out); break;
    case 9: SAY(pavl_map_pop_first(map, MOSTLY(&key_out), MOSTLY(&out))), SHOW(key_out); break;
    case 10: SAY(pavl_map_pop_last(map, MOSTLY(&key_out), MOSTLY(&out))), SHOW(key_out); break;
    case 11: SAY(pavl_map_remove_range(map, key, MOSTLY(&high), MOSTLY(&out))), SAY(out); break;
    case 12: SAY(pavl_map_retain(map, MOSTLY(keep_most), NULL)); break;
    case 13: SAY(pavl_map_append(map, MOSTLY(other))); break;
    case 14: SAY(pavl_map_split_off(map, key, MOSTLY(other))); break;
    case 15: SAY(pavl_map_set_policy(map, MOSTLY(&policy))); break;
    case 16: SAY(pavl_map_rebalance(map, at, MOSTLY(&flag))), SAY(flag); break;
    case 17: SAY(pavl_map_relayout(map)); break;
    case 18: SAY(pavl_map_reset_counters(map)); break;
    case 19: SAY(pavl_map_set_compare(map, MOSTLY(backwards), &config)); break;
    case 20:
        SAY(pavl_map_grow(map, MOSTLY(room[2]), sizeof room[2], value % 200, MOSTLY(&grown)));
        show_snapshot(grown);
        break;
    case 21: case 22: case 23: case 24: case 25: case 26:
        SAY(pavl_map_insert(map, key, MOSTLY(&value), MOSTLY(&out), MOSTLY(&flag)));
        SAY(out), SAY(flag);
        break;
    default: SAY(pavl_map_put(map, key, MOSTLY(&value)));
    }
    // clang-format on
}

static void configs_and_models(void) {
    begin("any");
    for (pavl_status status = -1; status <= PAVL_IN_USE; status++)
        printf("status %d: %s\n", (int)status, pavl_status_str(status));
    for (pavl_status status = PAVL_IN_USE + 1; status <= 27; status++)
        if (strcmp(pavl_status_str(status), pavl_status_str(-1)))
            printf("status %d: %s\n", (int)status, pavl_status_str(status));
    for (int round = 0; round < 400; round++) {
        int spoilt = (int)below(30);
        pavl_config tried = pavl_config_default();
        pavl_map *map;
        double rotations = 0;
        uint32_t out = 0;
        SHOW(tried.policy), SAY(tried.key_type), SAY(tried.seed);
        tried.key_type = below(10), tried.policy = some_policy(), tried.flags = below(32);
        tried.key_size = below(2) * below(9), tried.value_size = below(9);
        tried.capacity = below(300), tried.value_align = below(2) * below(9);
        tried.compare = below(8) ? NULL : backwards;
        SAY(pavl_map_bytes(MOSTLY(&tried)));
        SAY(pavl_map_init(MOSTLY(room[0]), sizeof room[0], MOSTLY(&tried), MOSTLY(&map)));
        SAY(pavl_model_rotations(tried.policy.p, MOSTLY(&rotations))), SHOW(rotations);
        SAY(pavl_model_probability(below(10) / 10.0 - 0.1, MOSTLY(&out))), SAY(out);
        if (round >= 40) continue;
        uint32_t len = below(1u << below(20));
        SAY(pavl_model_worst_height(MOSTLY(&tried.policy), len, MOSTLY(&out)));
        printf("worst height, p %u, skew %u, %u entries: %u\n", tried.policy.p,
               tried.policy.max_skew, len, out);
    }
}

int main(void) {
    static const char *const names[] = {"u32", "i32", "u64",   "i64",
                                        "f32", "f64", "bytes", "custom"};
    static const uint32_t sizes[] = {4, 4, 8, 8, 4, 8, 3, 5};
    static const uint32_t flags[] = {0, PAVL_RANKED | PAVL_EQUAL_KEYS,
                                     PAVL_ALWAYS_AVL | PAVL_TICKETS};
    configs_and_models();
    for (uint32_t type = 0; type < 8; type++) {
        pavl_map *map = NULL, *other = NULL;
        begin(names[type]), state += type;
        config = pavl_config_default();
        config.key_type = type + 1, config.flags = flags[type % 3], config.seed = type;
        key_size = config.key_size = sizes[type], config.value_size = 4, config.capacity = CAPACITY;
        if (config.flags & PAVL_ALWAYS_AVL) config.policy = pavl_policy_avl();
        if (config.key_type == PAVL_KEY_CUSTOM)
            config.compare = backwards, config.context = &config;
        if (pavl_map_init(room[0], sizeof room[0], &config, &map) != PAVL_OK) return 1;
        if (pavl_map_init(room[1], sizeof room[1], &config, &other) != PAVL_OK) return 1;
        for (int round = 0; round < STEPS; round++) step(map, other);
    }
}
