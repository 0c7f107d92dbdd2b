// Every operation, in seeded random order, beside a sorted array: for each key type, index width
// and flag. A key is made from its place in the order, a number below KEYS.
#include <math.h>

#include "heap_map.h"
#include "tape.h"

enum { KEYS = 60, MOST = 100, STEPS = 600 };

typedef union {
    uint32_t u32;
    int32_t i32;
    uint64_t u64;
    int64_t i64;
    float f32;
    double f64;
    uint8_t bytes[11];
} any_key;

static pavl_config config;
static pavl_map *map;
static struct { uint32_t key, value; } model[MOST];
static uint32_t len, random_state = XORSHIFT_START;

static uint32_t below(uint32_t limit) { return xorshift(&random_state) % limit; }

static int32_t descending(const void *a, const void *b, void *context) {
    CHECK(context == &config);
    return *(const uint8_t *)b - *(const uint8_t *)a;
}

static any_key key_at(uint32_t place) {
    any_key key;
    memset(&key, 0, sizeof key);
    int32_t centred = (int32_t)place - KEYS / 2;
    double real = place == 0 ? -INFINITY : place == KEYS - 1 ? INFINITY : centred * 0.37;
    switch (config.key_type) {
    case PAVL_KEY_U32:
        key.u32 = place << 26;
        break;
    case PAVL_KEY_I32:
        key.i32 = centred * 70000000;
        break;
    case PAVL_KEY_U64:
        key.u64 = (uint64_t)(place / 2) << 59 | place % 2;
        break;
    case PAVL_KEY_I64:
        key.i64 = centred * INT64_C(3000000000);
        break;
    case PAVL_KEY_F32:
        key.f32 = (float)real;
        break;
    case PAVL_KEY_F64:
        key.f64 = real;
        break;
    case PAVL_KEY_BYTES:
        key.bytes[0] = (uint8_t)(place / 16 * 80);
        key.bytes[config.key_size / 2] = (uint8_t)(place / 4 % 4);
        key.bytes[config.key_size - 1] = (uint8_t)(place % 4 * 80);
        break;
    default:
        key.bytes[0] = (uint8_t)(255 - place);
    }
    return key;
}

// The number of entries whose keys come before `place`.
static uint32_t rank(uint32_t place) {
    uint32_t position = 0;
    while (position < len && model[position].key < place) position++;
    return position;
}

static void model_remove(uint32_t from, uint32_t to) {
    memmove(model + from, model + to, (len - to) * sizeof *model);
    len -= to - from;
}

static void check_entry(pavl_handle handle, uint32_t position) {
    CHECK((handle == PAVL_NONE) == (position >= len));
    if (handle == PAVL_NONE) return;
    any_key key = key_at(model[position].key);
    CHECK(memcmp(pavl_map_key(map, handle), &key, config.key_size) == 0);
    CHECK(*(uint32_t *)pavl_map_value(map, handle) == model[position].value);
}

static void check_search(pavl_status (*search)(const pavl_map *, const void *, pavl_handle *),
                         any_key key, uint32_t position) {
    pavl_handle handle = PAVL_NONE;
    CHECK(search(map, &key, &handle) == (position < len ? PAVL_OK : PAVL_NOT_FOUND));
    check_entry(handle, position);
}

static void check_batch(void) {
    uint8_t keys[KEYS * sizeof(any_key)];
    void *values[KEYS];
    for (uint32_t place = 0; place < KEYS; place++) {
        any_key key = key_at(place);
        memcpy(keys + place * config.key_size, &key, config.key_size);
    }
    OK(pavl_map_get_batch(map, keys, KEYS, values));
    for (uint32_t place = 0; place < KEYS; place++) {
        CHECK((values[place] != NULL) == (rank(place) < rank(place + 1)));
        CHECK(!values[place] || *(uint32_t *)values[place] == model[rank(place)].value);
    }
}

static void compare(void) {
    OK(pavl_map_check(map));
    CHECK(pavl_map_len(map) == len);
    pavl_handle forward = pavl_map_first(map), backward = pavl_map_last(map);
    for (uint32_t position = 0; position <= len; position++) {
        check_entry(forward, position);
        check_entry(backward, len - 1 - position);
        forward = pavl_map_next(map, forward);
        backward = pavl_map_prev(map, backward);
    }

    uint32_t place = below(KEYS), other = below(KEYS), start = rank(place), end = rank(place + 1),
             got;
    any_key key = key_at(place), high = key_at(other);
    check_search(pavl_map_find, key, start < end ? start : len);
    check_search(pavl_map_ceiling, key, start);
    check_search(pavl_map_higher, key, end);
    check_search(pavl_map_floor, key, end - 1);
    check_search(pavl_map_lower, key, start - 1);
    CHECK(pavl_map_get(map, &key, &got) == (start < end ? PAVL_OK : PAVL_NOT_FOUND));
    CHECK(start == end || got == model[start].value);
    OK(pavl_map_range(map, &key, &high, &forward, &backward));
    check_entry(forward, start);
    check_entry(backward, other > place ? rank(other) : start);
    if (config.flags & PAVL_RANKED) {
        CHECK(pavl_map_rank(map, &key, &got) == PAVL_OK && got == start);
        CHECK(pavl_map_select(map, start, &forward) == (start < len ? PAVL_OK : PAVL_NOT_FOUND));
        check_entry(forward, start);
    }
    if (below(20) == 0) check_batch();
}

static void insert(uint32_t place, uint32_t value, bool replace) {
    any_key key = key_at(place);
    uint32_t start = rank(place), end = rank(place + 1);
    bool is_new = start == end || (config.flags & PAVL_EQUAL_KEYS), inserted;
    pavl_handle handle;
    if (is_new && len == MOST) return;
    if (is_new) {
        memmove(model + end + 1, model + end, (len++ - end) * sizeof *model);
        model[end].key = place;
    }
    if (is_new || replace) model[is_new ? end : start].value = value;
    if (replace) {
        OK(pavl_map_put(map, &key, &value));
    } else {
        CHECK(pavl_map_insert(map, &key, &value, &handle, &inserted) == PAVL_OK &&
              inserted == is_new);
        check_entry(handle, is_new ? end : start);
    }
}

static bool is_not_multiple(const void *key, void *value, void *divisor) {
    (void)key;
    return *(uint32_t *)value % *(uint32_t *)divisor != 0;
}

static void rebuild(void) {
    uint8_t keys[MOST * sizeof(any_key)];
    uint32_t values[MOST];
    for (uint32_t position = 0; position < len; position++) {
        any_key key = key_at(model[position].key);
        memcpy(keys + position * config.key_size, &key, config.key_size);
        values[position] = model[position].value;
    }
    OK(pavl_map_clear(map));
    OK(pavl_map_build(map, keys, values, len));
}

static void update_in_bulk(uint32_t place) {
    static tape snapshot;
    any_key key = key_at(place), high = key_at(place < KEYS - 4 ? place + 4 : place);
    uint32_t start = rank(place), count, divisor = 7;
    uint64_t hash = shape_hash(map);
    pavl_map *tail;
    switch (below(7)) {
    case 0:
        OK(pavl_map_remove_range(map, &key, &high, &count));
        CHECK(count == (place < KEYS - 4 ? rank(place + 4) - start : 0));
        model_remove(start, start + count);
        break;
    case 1:
        OK(pavl_map_retain(map, is_not_multiple, &divisor));
        for (uint32_t position = len; position-- > 0;)
            if (model[position].value % divisor == 0) model_remove(position, position + 1);
        break;
    case 2:
        OK(pavl_map_split_off(map, &key, tail = heap_map(config)));
        CHECK(pavl_map_len(map) == start && pavl_map_len(tail) == len - start);
        OK(pavl_map_append(map, tail));
        free(tail);
        break;
    case 3:
        OK(pavl_map_rebalance(map, below(100), NULL));
        break;
    case 4:
        CHECK(pavl_map_relayout(map) == PAVL_OK && shape_hash(map) == hash);
        break;
    case 5:
        record(&snapshot, map);
        CHECK(snapshot.written == pavl_map_snapshot_bytes(map));
        OK(pavl_map_clear(map));
        CHECK(replay(&snapshot, map) == PAVL_OK && shape_hash(map) == hash);
        break;
    default:
        rebuild();
    }
}

static void update(uint32_t step) {
    uint32_t place = below(KEYS), start = rank(place), choice = below(20), value;
    any_key key = key_at(place), popped;
    pavl_handle handle;
    if (choice < 12) {
        insert(place, step, choice % 2);
    } else if (choice < 14 || len == 0) {
        update_in_bulk(place);
    } else if (choice < 16) {
        uint32_t position = choice % 2 ? 0 : len - 1;
        OK((choice % 2 ? pavl_map_pop_first : pavl_map_pop_last)(map, &popped, &value));
        key = key_at(model[position].key);
        CHECK(memcmp(&popped, &key, config.key_size) == 0 && value == model[position].value);
        model_remove(position, position + 1);
    } else if (pavl_map_find(map, &key, &handle) == PAVL_OK) {
        OK(choice % 2 ? pavl_map_remove(map, &key, &value)
                      : pavl_map_remove_at(map, handle, &value));
        CHECK(value == model[start].value);
        model_remove(start, start + 1);
    } else {
        CHECK(pavl_map_remove(map, &key, NULL) == PAVL_NOT_FOUND);
    }
}

int main(void) {
    const uint32_t key_sizes[] = {0, 4, 4, 8, 8, 4, 8, 11, 1}, capacities[] = {MOST, 128, 32768};
    pavl_policy (*policies[])(void) = {pavl_policy_avl, pavl_policy_relaxed, pavl_policy_bst};
    for (uint32_t key_type = PAVL_KEY_U32; key_type <= PAVL_KEY_CUSTOM; key_type++) {
        for (uint32_t variant = 0; variant < 12; variant++) {
            config = numbers(capacities[variant / 4]);
            config.flags = variant % 4;
            config.policy = policies[below(3)]();
            config.key_type = key_type;
            config.key_size =
                key_type == PAVL_KEY_BYTES && variant % 3 == 0 ? 3 : key_sizes[key_type];
            config.compare = key_type == PAVL_KEY_CUSTOM ? descending : NULL;
            config.context = &config;
            map = heap_map(config);
            len = 0;
            for (uint32_t step = 0; step < STEPS; step++) {
                update(step);
                compare();
            }
            free(map);
        }
        printf("  key type %u agrees with a sorted array: ok\n", (unsigned)key_type);
    }
    return 0;
}
