// The heaps of ESP-IDF and Zephyr align to 4, though their ABIs ask 8 for a uint64_t. So maps and
// arguments here have a pointer's alignment, and on a 32-bit core no more.
#include "check.h"
#include "pavl_index.h"

enum { COUNT = 40 };

typedef struct {
    int64_t key;
} record;

PAVL_DEFINE_MAP(prices, int64_t, double, COUNT, PAVL_TICKETS)
PAVL_DEFINE_INDEX(by_key, record, int64_t, key, COUNT, PAVL_RANKED)

static void *allocate(size_t size) {
    static uint64_t heap[1200];
    static volatile size_t used;
    CHECK(used + size + 16 <= sizeof heap);
    void *block = (char *)heap + used + sizeof(void *);
    used += (size + 23) / 8 * 8;
    return block;
}

#define NEW(type) ((type *)allocate(sizeof(type)))

static int64_t key_of(int n) { return (n * 7 % COUNT - COUNT / 2) * INT64_C(0x100000001); }

static void holds_every_key(pavl_map *map) {
    pavl_counters *counters = NEW(pavl_counters);
    pavl_shape *shape = NEW(pavl_shape);
    OK(pavl_map_check(map));
    OK(pavl_map_counters(map, counters));
    OK(pavl_map_shape(map, shape));
    CHECK(counters->inserts == COUNT && shape->len == COUNT && shape->mean_depth > 3);
    for (int n = 0; n < COUNT; n++) {
        int64_t key = key_of(n);
        double value;
        OK(pavl_map_get(map, &key, &value));
        CHECK((int)value == n);
    }
}

static void typed_map(void) {
    prices *map = NEW(prices), *copy = NEW(prices);
    OK(prices_init(map, pavl_policy_relaxed(), 7));
    for (int n = 0; n < COUNT; n++) OK(prices_put(map, key_of(n), n));
    *copy = *map;
    OK(prices_clear(map));
    CHECK(prices_len(map) == 0 && (int)*prices_get(copy, key_of(3)) == 3);
    holds_every_key(prices_map(copy));
}

static void untyped_map(void) {
    pavl_config *config = NEW(pavl_config), *told = NEW(pavl_config);
    *config = pavl_config_default();
    config->key_type = PAVL_KEY_I64;
    config->value_size = sizeof(double);
    config->capacity = COUNT;
    config->seed = UINT64_MAX;
    size_t size = pavl_map_bytes(config), larger = PAVL_MAP_BYTES(128, 8, 8);
    pavl_map *map;
    OK(pavl_map_init(allocate(size), size, config, &map));
    for (int n = 0; n < COUNT; n++) {
        int64_t key = key_of(n);
        double value = n;
        OK(pavl_map_put(map, &key, &value));
    }
    OK(pavl_map_grow(map, allocate(larger), larger, 128, &map));
    OK(pavl_map_relayout(map));
    OK(pavl_map_config(map, told));
    CHECK(told->capacity == 128);
    holds_every_key(map);
    OK(pavl_map_clear(map));
    CHECK(pavl_map_len(map) == 0);
}

static void index_and_model(void) {
    record *records = (record *)allocate(COUNT * sizeof *records);
    by_key *index = NEW(by_key);
    pavl_shape *shape = NEW(pavl_shape);
    double *rotations = NEW(double);
    for (uint32_t row = 0; row < COUNT; row++) {
        records[row].key = key_of((int)row);
        OK(by_key_insert(index, records, row));
    }
    OK(by_key_check(index, records));
    OK(by_key_shape(index, shape));
    CHECK(shape->len == COUNT && by_key_find(index, records, key_of(9)) == 9);
    OK(pavl_model_rotations(PAVL_PROBABILITY(1), rotations));
    CHECK(*rotations > 0.69 && *rotations < 0.71);
}

int main(void) {
    typed_map();
    untyped_map();
    index_and_model();
    return 0;
}
