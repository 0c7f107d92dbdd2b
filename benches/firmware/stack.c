// Measures each basic call's stack on Cortex-M, by painting, and the RAM that a map takes.
#include "../../ffi-tests/check.h"
#include "pavl_typed.h"

enum { ENTRIES = 1000, PAINTED_WORDS = 256 };
enum { TYPED_BUDGET = 136, UNTYPED_BUDGET = 196, HEADER_BUDGET = 160, ENTRY_BUDGET = 16 };
enum { INIT, PUT, GET, REMOVE, NEXT, CALLS };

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

PAVL_DEFINE_MAP(numbers, uint32_t, uint32_t, ENTRIES)
static numbers typed;

// Through these pointers the typed calls keep frames of their own, which are then measured too.
static pavl_status (*volatile const init)(numbers *, pavl_policy, uint64_t) = numbers_init;
static pavl_status (*volatile const put)(numbers *, uint32_t, uint32_t) = numbers_put;
static uint32_t *(*volatile const get)(numbers *, uint32_t) = numbers_get;
static pavl_status (*volatile const take)(numbers *, uint32_t, uint32_t *) = numbers_remove;
static pavl_handle (*volatile const next)(const numbers *, pavl_handle) = numbers_next;

// Fills half a map with ascending keys under one policy, then measures under the default.
static void measure(bool is_typed, pavl_policy filling, unsigned deepest[CALLS]) {
    pavl_config config = pavl_config_default();
    config.capacity = ENTRIES;
    config.value_size = 4;
    pavl_map *map = numbers_map(&typed);
    MEASURE(deepest[INIT], OK(is_typed ? init(&typed, config.policy, 0)
                                       : pavl_map_init(&typed, sizeof typed, &config, &map)));
    OK(pavl_map_set_policy(map, &filling));
    for (uint32_t key = 0; key < ENTRIES; key += 2) OK(pavl_map_put(map, &key, &key));
    OK(pavl_map_set_policy(map, &config.policy));

    for (uint32_t key = ENTRIES - 1, value; key < ENTRIES; key -= 2) {
        uint32_t old = key - 1, fresh = 2 * ENTRIES - key;
        MEASURE(deepest[GET],
                CHECK(is_typed ? !!get(&typed, old) : !pavl_map_get(map, &old, &value)));
        MEASURE(deepest[PUT],
                OK(is_typed ? put(&typed, fresh, key) : pavl_map_put(map, &fresh, &key)));
        MEASURE(deepest[REMOVE],
                OK(is_typed ? take(&typed, old, &value) : pavl_map_remove(map, &old, &value)));
        pavl_handle first = pavl_map_first(map);
        MEASURE(deepest[NEXT], CHECK(is_typed ? next(&typed, first) : pavl_map_next(map, first)));
    }
}

int main(void) {
    static const char *const names[CALLS] = {"init", "put", "get", "remove", "next"};
    static unsigned balanced[2][CALLS], chain[2][CALLS];
    bool holds = true;
    printf("\nStack on Cortex-M4 for a balanced tree and a chain, budget %d bytes typed and %d "
           "untyped\n",
           TYPED_BUDGET, UNTYPED_BUDGET);
    for (int is_typed = 1; is_typed >= 0; is_typed--) {
        measure(is_typed, pavl_policy_avl(), balanced[is_typed]);
        measure(is_typed, pavl_policy_bst(), chain[is_typed]);
        for (int call = 0; call < CALLS; call++) {
            unsigned bytes = balanced[is_typed][call], on_chain = chain[is_typed][call];
            printf("  %-8s%-7s %4u %4u\n", is_typed ? "typed" : "untyped", names[call], bytes,
                   on_chain);
            holds &= bytes <= (is_typed ? TYPED_BUDGET : UNTYPED_BUDGET) && on_chain == bytes;
        }
    }
    CHECK(holds && balanced[0][PUT] > 0);

    pavl_config config;
    OK(pavl_map_config(numbers_map(&typed), &config));
    CHECK(pavl_map_bytes(&config) == sizeof typed);
    config.capacity = ENTRIES / 2;
    unsigned entry = (sizeof typed - pavl_map_bytes(&config)) / (ENTRIES / 2);
    unsigned header = sizeof typed - ENTRIES * entry;
    printf("RAM per map: %u bytes, budget %d\n", header, HEADER_BUDGET);
    printf("RAM per entry, for %d of u32 key and value: %u bytes, budget %d\n", ENTRIES, entry,
           ENTRY_BUDGET);
    CHECK(header <= HEADER_BUDGET && entry <= ENTRY_BUDGET);
    return 0;
}
