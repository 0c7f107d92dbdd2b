// What generated.sh measures, once with each library: the instructions of a thousand inserts,
// lookups and removals, and the flash of those calls.
#include "../../tests/c/check.h"
#include "counter.h"
#include "pavl_index.h"

enum { KEYS = 1000 };

#define TYPED(name, options)                                                                       \
    PAVL_DEFINE_MAP(name##_map, uint32_t, uint32_t, KEYS, options)                                 \
    static name##_map name;                                                                        \
    bool name##_insert(uint32_t key) { return name##_map_put(&name, key, key) == PAVL_OK; }        \
    bool name##_get(uint32_t key) { return name##_map_contains(&name, key); }                      \
    bool name##_remove(uint32_t key) { return name##_map_remove(&name, key, NULL) == PAVL_OK; }

TYPED(avl, PAVL_ALWAYS_AVL)
TYPED(dial, 0)

typedef struct {
    uint32_t key, value;
} record;
PAVL_DEFINE_INDEX(by_key, record, uint32_t, key, KEYS)
static by_key rows;
static record records[KEYS];
static uint32_t arrivals;

bool index_insert(uint32_t key) {
    records[arrivals].key = key;
    return by_key_insert(&rows, records, arrivals++) == PAVL_OK;
}
bool index_get(uint32_t key) { return by_key_find(&rows, records, key) != PAVL_NO_ROW; }
bool index_remove(uint32_t key) {
    return by_key_remove(&rows, records, by_key_find(&rows, records, key)) == PAVL_OK;
}

static uint64_t buffer[PAVL_MAP_BYTES(KEYS, 4, 4) / 8];
static pavl_map *map;

bool untyped_insert(uint32_t key) { return pavl_map_put(map, &key, &key) == PAVL_OK; }
bool untyped_get(uint32_t key) { return pavl_map_get(map, &key, NULL) == PAVL_OK; }
bool untyped_remove(uint32_t key) { return pavl_map_remove(map, &key, NULL) == PAVL_OK; }

static __attribute__((noinline)) unsigned mean_cost(bool (*operation)(uint32_t)) {
    uint32_t total = 0, state = XORSHIFT_START;
    for (int done = 0; done < KEYS; done++) {
        uint32_t key = xorshift(&state), start = reading();
        bool right = operation(key);
        total += instructions_between(start, reading());
        CHECK(right);
    }
    return (total + KEYS / 2) / KEYS;
}

#define MEASURE(name)                                                                              \
    printf(#name " insert %u\n", mean_cost(name##_insert));                                        \
    printf(#name " lookup %u\n", mean_cost(name##_get));                                           \
    printf(#name " remove %u\n", mean_cost(name##_remove))

int main(void) {
    pavl_config config = pavl_config_default();
    config.capacity = KEYS;
    config.value_size = 4;
    OK(pavl_map_init(buffer, sizeof buffer, &config, &map));

    start_counting();
    MEASURE(index);
    MEASURE(avl);
    MEASURE(dial);
    MEASURE(untyped);
    return 0;
}
