// Prints the deepest stack among the basic calls of each container that flash.c and flash.cpp hold.
// unoptimised.sh builds it at -O0.
#include "../../tests/c/check.h"
#include "flash.c"
#include "painting.h"

enum { KEYS = 300 };

extern struct cpp_map cpp_instance;
bool use_cpp_put(struct cpp_map *map, uint32_t key, uint32_t value);
uint32_t *use_cpp_get(struct cpp_map *map, uint32_t key);
bool use_cpp_remove(struct cpp_map *map, uint32_t key);
void use_cpp_walk(const struct cpp_map *map, void (*visit)(uint32_t));

static unsigned deepest;
static record records[KEYS];

#define MEASURE(call_that_succeeds)                                                                \
    do {                                                                                           \
        PAINT_STACK();                                                                             \
        bool right = call_that_succeeds;                                                           \
        unsigned taken = STACK_TAKEN();                                                            \
        CHECK(right &&taken < PAINTED_WORDS * 4);                                                  \
        if (taken > deepest) deepest = taken;                                                      \
    } while (0)

#define EACH_ROW for (uint32_t row = 0; row < KEYS; row++)
#define KEY records[row].key

#define MEASURE_MAP(name, map)                                                                     \
    EACH_ROW MEASURE(name##_put(map, KEY, row) == PAVL_OK);                                        \
    EACH_ROW MEASURE(name##_get(map, KEY));                                                        \
    for (pavl_handle at = PAVL_NONE, left = KEYS; left > 0; left--)                                \
        MEASURE((at = at ? name##_next(map, at) : name##_first(map)));                             \
    EACH_ROW MEASURE(name##_remove(map, KEY, NULL) == PAVL_OK)

static void report(const char *name) {
    printf("%s %u\n", name, deepest);
    deepest = 0;
}

static void ignore(uint32_t key) { (void)key; }

int main(void) {
    static by_key index;
    static avl always_avl;
    static one dial;
    uint32_t state = XORSHIFT_START, at;
    EACH_ROW KEY = xorshift(&state);

    EACH_ROW MEASURE(by_key_insert(&index, records, row) == PAVL_OK);
    EACH_ROW MEASURE(by_key_find(&index, records, KEY) == row);
    MEASURE((at = by_key_first(&index)) != PAVL_NO_ROW);
    for (uint32_t left = KEYS - 1; left > 0; left--)
        MEASURE((at = by_key_next(&index, at)) != PAVL_NO_ROW);
    EACH_ROW MEASURE(by_key_remove(&index, records, row) == PAVL_OK);
    report("index");

    static hooked hooks[KEYS], *it;
    static pavl_tree head;
    EACH_ROW hooks[row].key = KEY;
    EACH_ROW MEASURE(tree_insert(&head, &hooks[row]) == PAVL_OK);
    EACH_ROW MEASURE(tree_find(&head, KEY) == &hooks[row]);
    EACH_ROW MEASURE((it = it ? tree_next(it) : tree_first(&head)));
    EACH_ROW MEASURE(tree_remove(&head, &hooks[row]) == PAVL_OK);
    report("tree");

    MEASURE_MAP(avl, &always_avl);
    report("avl");

    MEASURE(one_init(&dial, pavl_policy_relaxed(), 0) == PAVL_OK);
    MEASURE_MAP(one, &dial);
    report("dial");

    EACH_ROW MEASURE(use_cpp_put(&cpp_instance, KEY, row));
    EACH_ROW MEASURE(use_cpp_get(&cpp_instance, KEY));
    MEASURE((use_cpp_walk(&cpp_instance, ignore), true));
    EACH_ROW MEASURE(use_cpp_remove(&cpp_instance, KEY));
    report("cpp");
    return 0;
}
