// What pavl_map_check must find: any flipped bit that could do harm, types that a firmware update
// has changed, and tick counts that are too far apart.
#include "heap_map.h"
#include "pavl_typed.h"
#include "tape.h"

enum { HEAD_BYTES = sizeof(pavl_v1_head), KEYS = 12, MOST_USED = 128 };

// A map under test. `open` gives it to pavl.h; `put` and `take` are the calls that it is made for.
typedef struct {
    pavl_map *(*open)(void *map);
    pavl_status (*put)(void *map, uint32_t key);
    pavl_status (*take)(void *map, uint32_t key);
    size_t size, stride;
    uint32_t capacity;
} subject;

// These bytes follow each copy, so that an overrun is seen even without a memory checker.
enum { FENCE_BYTES = 256, FENCE = 0x5a };

// Leaves imbalances if the policy allows, and free and untouched slots.
static void fill(const subject *it, void *map) {
    for (uint32_t key = 0; key < KEYS; key++) OK(it->put(map, key));
    for (uint32_t key = 0; key < KEYS; key += 4) OK(it->take(map, key));
}

// A map that has passed the check must serve as an undamaged one does, and be full when it is.
static void use(const subject *it, void *map) {
    static tape saved;
    uint32_t len = KEYS - KEYS / 4, key = KEYS;
    CHECK(pavl_map_len(it->open(map)) == len);
    OK(it->take(map, 5));
    OK(pavl_map_rebalance(it->open(map), UINT32_MAX, NULL));
    for (len--; len < it->capacity && len < MOST_USED; len++) OK(it->put(map, key++));
    CHECK(len < it->capacity || it->put(map, key) == PAVL_FULL);
    OK(pavl_map_relayout(it->open(map)));
    OK(pavl_map_check(it->open(map)));
    record(&saved, it->open(map));
    while (key-- > KEYS) OK(it->take(map, key));
    OK(pavl_map_clear(it->open(map)));
    OK(replay(&saved, it->open(map)));
}

// Flips each bit of the head, and of the links of each slot that has been touched or is next.
static void flip_every_bit(const subject *it, const void *original) {
    size_t span = HEAD_BYTES + (KEYS + 1) * it->stride,
           link_bytes = it->stride - 2 * sizeof(uint32_t);
    uint8_t *map = calloc(it->size + FENCE_BYTES, 1);
    memset(map + it->size, FENCE, FENCE_BYTES);
    unsigned found = 0, passed = 0;
    for (size_t at = 0; at < span; at++) {
        if (at >= HEAD_BYTES && (at - HEAD_BYTES) % it->stride >= link_bytes) continue;
        for (int bit = 0; bit < 8; bit++) {
            memcpy(map, original, span);
            map[at] ^= (uint8_t)(1 << bit);
            pavl_status status = pavl_map_check(it->open(map));
            CHECK(status == PAVL_OK || status == PAVL_CORRUPT);
            if (status == PAVL_OK) use(it, map);
            found += status == PAVL_CORRUPT, passed += status == PAVL_OK;
        }
    }
    for (size_t at = 0; at < FENCE_BYTES; at++) CHECK(map[it->size + at] == FENCE);
    CHECK(found > 0 && passed > 0);
    free(map);
}

// A typed map is tried as one that never saw init or pavl.h, and then with a rebalance under way.
#define TYPED(name, policy)                                                                        \
    static pavl_map *name##_open(void *map) { return name##_map(map); }                            \
    static pavl_status name##_add(void *map, uint32_t key) { return name##_put(map, key, key); }   \
    static pavl_status name##_take(void *map, uint32_t key) {                                      \
        return name##_remove(map, key, NULL);                                                      \
    }                                                                                              \
    static void no_bit_harms_##name(void) {                                                        \
        static name map;                                                                           \
        subject it = {name##_open, name##_add,           name##_take,                              \
                      sizeof map,  sizeof(name##_slot_), name##_capacity_};                        \
        fill(&it, &map);                                                                           \
        flip_every_bit(&it, &map);                                                                 \
        OK(name##_init(&map, policy, 0));                                                          \
        fill(&it, &map);                                                                           \
        OK(pavl_map_rebalance(name##_map(&map), 5, NULL));                                         \
        flip_every_bit(&it, &map);                                                                 \
    }

PAVL_DEFINE_MAP(a_typed_map, uint32_t, uint32_t, 20)
PAVL_DEFINE_MAP(a_wider_avl_map, uint32_t, uint32_t, 128, PAVL_ALWAYS_AVL)
PAVL_DEFINE_MULTIMAP_BY(a_timer_queue, uint32_t, uint32_t, 20, pavl_compare_ticks32, PAVL_TICKETS)
TYPED(a_typed_map, pavl_policy_bst())
TYPED(a_wider_avl_map, pavl_policy_avl())
TYPED(a_timer_queue, pavl_policy_relaxed())

static pavl_map *as_it_is(void *map) { return map; }
static pavl_status untyped_put(void *map, uint32_t key) { return put(map, key, key); }
static pavl_status untyped_take(void *map, uint32_t key) {
    return pavl_map_remove(map, &key, NULL);
}

static int direction = 1;

static int32_t by_context(const void *a, const void *b, void *context) {
    CHECK(context == &direction);
    return direction * pavl_compare_ticks32(a, b);
}

static pavl_config custom_keys(uint32_t capacity) {
    pavl_config config = numbers(capacity);
    config.key_type = PAVL_KEY_CUSTOM;
    config.key_size = sizeof(uint32_t);
    config.compare = by_context;
    config.context = &direction;
    return config;
}

static void flip_every_bit_of_untyped(pavl_config config) {
    size_t size = pavl_map_bytes(&config);
    pavl_map *map;
    OK(pavl_map_init(calloc(size, 1), size, &config, &map));
    size_t stride = (size - HEAD_BYTES) / config.capacity;
    subject it = {as_it_is, untyped_put, untyped_take, size, stride, config.capacity};
    fill(&it, map);
    OK(pavl_map_rebalance(map, 5, NULL));
    flip_every_bit(&it, map);
    free(map);
}

static void no_bit_harms_an_untyped_map(void) {
    pavl_config plain = numbers(20), ranked = custom_keys(128), always_avl = numbers(20);
    plain.policy = pavl_policy_bst();
    ranked.flags = PAVL_RANKED | PAVL_TICKETS;
    always_avl.flags = PAVL_ALWAYS_AVL | PAVL_EQUAL_KEYS;
    always_avl.policy = pavl_policy_avl();
    flip_every_bit_of_untyped(plain);
    flip_every_bit_of_untyped(ranked);
    flip_every_bit_of_untyped(always_avl);
    flip_every_bit_of_untyped(numbers(32768));
}

// These bytes of a head hold the layout, the comparison and its context.
static void no_call_hides_damage_to_what_a_map_is(void) {
    enum { LAYOUT_AT = 120, BYTES = 24 + 2 * sizeof(void *) };
    static uint64_t larger[PAVL_MAP_BYTES(40, 4, 4) / 8];
    pavl_map *map = heap_map(custom_keys(20)), *grown;
    for (size_t bit = 0; bit < 8 * BYTES; bit++) {
        uint8_t *byte = (uint8_t *)map + LAYOUT_AT + bit / 8;
        *byte ^= (uint8_t)(1 << bit % 8);
        CHECK(pavl_map_check(map) == PAVL_CORRUPT);
        CHECK(pavl_map_grow(map, larger, sizeof larger, 40, &grown) == PAVL_CORRUPT);
        CHECK(pavl_map_set_compare(map, by_context, &direction) != PAVL_OK);
        *byte ^= (uint8_t)(1 << bit % 8);
        OK(pavl_map_check(map));
    }
    free(map);
}

PAVL_DEFINE_MAP(before, uint32_t, uint32_t, 8)
PAVL_DEFINE_MAP(with_more_room, uint32_t, uint32_t, 9)
PAVL_DEFINE_MAP(with_narrow_values, uint32_t, uint16_t, 8)
PAVL_DEFINE_MAP(with_narrow_keys, uint16_t, uint32_t, 8)
PAVL_DEFINE_MAP(with_float_keys, float, uint32_t, 8)
PAVL_DEFINE_MULTIMAP(with_equal_keys, uint32_t, uint32_t, 8)

// The status of the check, where a later firmware finds the old map's bytes.
#define INHERITED_BY(name)                                                                         \
    (memcpy(&ram, &old, sizeof old), pavl_map_check(name##_map((void *)&ram)))

static void changed_types_are_found_in_a_map_that_never_saw_init(void) {
    static before old;
    static with_more_room ram;
    OK(INHERITED_BY(with_narrow_values));
    OK(before_put(&old, 1, 100000));
    CHECK(INHERITED_BY(with_narrow_keys) == PAVL_CORRUPT);
    CHECK(INHERITED_BY(with_float_keys) == PAVL_CORRUPT);
    CHECK(INHERITED_BY(with_equal_keys) == PAVL_CORRUPT);
    CHECK(INHERITED_BY(with_narrow_values) == PAVL_CORRUPT);
    CHECK(with_narrow_values_clear((void *)&ram) == PAVL_CORRUPT);
    OK(INHERITED_BY(with_more_room));
    CHECK(*with_more_room_get(&ram, 1) == 100000);
}

static void memory_that_held_no_map_can_be_cleared(void) {
    static a_wider_avl_map map;
    memset(&map, 0xcd, sizeof map);
    CHECK(pavl_map_check(a_wider_avl_map_map(&map)) == PAVL_CORRUPT);
    memset(&map, 0xcd, sizeof map);
    OK(a_wider_avl_map_clear(&map));
    OK(a_wider_avl_map_put(&map, 1, 2));
    CHECK(a_wider_avl_map_len(&map) == 1 && pavl_map_len(a_wider_avl_map_map(&map)) == 1);
}

static void ticks_that_are_too_far_apart_are_found(void) {
    static a_timer_queue queue;
    OK(a_timer_queue_put(&queue, 1000, 0));
    OK(a_timer_queue_put(&queue, 1500, 0));
    OK(pavl_map_check(a_timer_queue_map(&queue)));
    OK(a_timer_queue_put(&queue, UINT32_C(1100) + INT32_MAX, 0));
    CHECK(pavl_map_check(a_timer_queue_map(&queue)) == PAVL_CORRUPT);
    // Now each key follows the one before, and the last follows the first.
    OK(a_timer_queue_put(&queue, 1050, 0));
    CHECK(pavl_map_check(a_timer_queue_map(&queue)) == PAVL_CORRUPT);

    // Nothing is lost: its snapshot still loads.
    static tape saved;
    record(&saved, a_timer_queue_map(&queue));
    OK(a_timer_queue_clear(&queue));
    CHECK(replay(&saved, a_timer_queue_map(&queue)) == PAVL_OK && a_timer_queue_len(&queue) == 4);
}

int main(void) {
    RUN(no_bit_harms_a_typed_map);
    RUN(no_bit_harms_a_wider_avl_map);
    RUN(no_bit_harms_a_timer_queue);
    RUN(no_bit_harms_an_untyped_map);
    RUN(no_call_hides_damage_to_what_a_map_is);
    RUN(changed_types_are_found_in_a_map_that_never_saw_init);
    RUN(memory_that_held_no_map_can_be_cleared);
    RUN(ticks_that_are_too_far_apart_are_found);
    return 0;
}
