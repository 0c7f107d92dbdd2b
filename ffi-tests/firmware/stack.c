// Measures each basic call's stack on Cortex-M, by painting, and the RAM that a map takes.
#include "../check.h"

enum {
    ENTRIES = 1000,
    PAINTED_WORDS = 256,
    STACK_BUDGET = 160,
    HEADER_BUDGET = 160,
    ENTRY_BUDGET = 16
};
enum { DEFAULT, INIT, PUT, GET, REMOVE, FIRST, NEXT, CALLS };

#define PAINT 0xc5c5c5c5u

// Runs a call, and raises `deepest` to the bytes of stack that it has used.
#define MEASURE(deepest, call)                                                                     \
    do {                                                                                           \
        volatile uint32_t *top, *word;                                                             \
        __asm__ volatile("mov %0, sp" : "=r"(top));                                                \
        for (word = top - PAINTED_WORDS; word < top; word++) *word = PAINT;                        \
        call;                                                                                      \
        for (word = top - PAINTED_WORDS; word < top && *word == PAINT; word++) {                   \
        }                                                                                          \
        if ((unsigned)(top - word) * 4 > (deepest)) (deepest) = (unsigned)(top - word) * 4;        \
    } while (0)

static uint64_t buffer[PAVL_MAP_BYTES(ENTRIES, 4, 4) / 8];

// Fills half a map with ascending keys under one policy, then measures under the default.
static void measure(pavl_policy filling, unsigned deepest[CALLS]) {
    pavl_config config;
    pavl_map *map;
    MEASURE(deepest[DEFAULT], config = pavl_config_default());
    config.capacity = ENTRIES;
    config.value_size = 4;
    MEASURE(deepest[INIT], OK(pavl_map_init(buffer, sizeof buffer, &config, &map)));
    OK(pavl_map_set_policy(map, &filling));
    for (uint32_t key = 0; key < ENTRIES; key += 2) OK(pavl_map_put(map, &key, &key));
    OK(pavl_map_set_policy(map, &config.policy));

    for (uint32_t key = ENTRIES - 1, value; key < ENTRIES; key -= 2) {
        uint32_t old = key - 1, fresh = 2 * ENTRIES - key;
        pavl_handle first;
        MEASURE(deepest[GET], OK(pavl_map_get(map, &old, &value)));
        MEASURE(deepest[PUT], OK(pavl_map_put(map, &fresh, &key)));
        MEASURE(deepest[REMOVE], OK(pavl_map_remove(map, &old, &value)));
        MEASURE(deepest[FIRST], first = pavl_map_first(map));
        MEASURE(deepest[NEXT], CHECK(pavl_map_next(map, first)));
    }
}

int main(void) {
    static const char *const names[CALLS] = {"config_default", "map_init",  "map_put", "map_get",
                                             "map_remove",     "map_first", "map_next"};
    static unsigned balanced[CALLS], chain[CALLS];
    measure(pavl_policy_avl(), balanced);
    measure(pavl_policy_bst(), chain);
    printf("Stack on Cortex-M4, budget %d bytes   balanced   chain\n", STACK_BUDGET);
    for (int call = 0; call < CALLS; call++) {
        printf("  pavl_%-30s %8u %7u\n", names[call], balanced[call], chain[call]);
        CHECK(balanced[call] > 0 && balanced[call] <= STACK_BUDGET &&
              chain[call] == balanced[call]);
    }

    pavl_config config = pavl_config_default();
    config.value_size = 4;
    config.capacity = ENTRIES;
    unsigned all = pavl_map_bytes(&config);
    config.capacity = ENTRIES / 2;
    unsigned entry = (all - pavl_map_bytes(&config)) / (ENTRIES / 2),
             header = all - ENTRIES * entry;
    printf("RAM per map: %u bytes, budget %d\n", header, HEADER_BUDGET);
    printf("RAM per entry, for %d of u32 key and value: %u bytes, budget %d\n", ENTRIES, entry,
           ENTRY_BUDGET);
    CHECK(header <= HEADER_BUDGET && entry <= ENTRY_BUDGET);
    return 0;
}
