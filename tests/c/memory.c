// The buffer: its size, its alignment, moving it, growing it and damaging it.
#include <string.h>

#include "heap_map.h"

static void public_structs_keep_their_size(void) {
    CHECK(sizeof(pavl_policy) == 16 && sizeof(pavl_node) == 32);
    CHECK(sizeof(pavl_counters) == 104 && sizeof(pavl_shape) == 104);
    CHECK(sizeof(pavl_config) == 72 + 2 * sizeof(void *));
    CHECK(PAVL_MAP_BYTES(1000, 4, 4) == 160 + 16 * 1000);
}

static int32_t equal(const void *a, const void *b, void *context) {
    (void)a, (void)b, (void)context;
    return 0;
}

static bool is_aligned(const void *pointer, uint32_t size) {
    return (uintptr_t)pointer % (size % 8 == 0 ? 8 : size % 4 == 0 ? 4 : 2 - size % 2) == 0;
}

static void check_layout(uint32_t capacity, uint32_t key_size, uint32_t value_size) {
    static const uint8_t bytes[32];
    pavl_config config = numbers(capacity);
    config.key_type = PAVL_KEY_BYTES;
    config.key_size = key_size;
    config.value_size = value_size;
    CHECK(pavl_map_bytes(&config) <= PAVL_MAP_BYTES(capacity, key_size, value_size));
    config.key_type = PAVL_KEY_CUSTOM;
    config.compare = equal;
    CHECK(pavl_map_bytes(&config) == PAVL_MAP_BYTES(capacity, key_size, value_size));
    config.flags = PAVL_RANKED | PAVL_EQUAL_KEYS;
    CHECK(pavl_map_bytes(&config) == PAVL_RANKED_MAP_BYTES(capacity, key_size, value_size));
    CHECK(pavl_map_bytes(&config) % 8 == 0);

    pavl_map *map = heap_map(config);
    for (pavl_handle count = 0, handle; count < 3; count++) {
        OK(pavl_map_insert(map, bytes + 1, bytes + 1, &handle, NULL));
        CHECK(is_aligned(pavl_map_key(map, handle), key_size));
        CHECK(value_size == 0 || is_aligned(pavl_map_value(map, handle), value_size));
    }
    OK(pavl_map_check(map));
    free(map);
}

static void the_macro_gives_the_size_and_entries_are_aligned(void) {
    const uint32_t capacities[] = {3, 127, 128, 32767, 32768};
    for (size_t i = 0; i < COUNT(capacities); i++)
        for (uint32_t key_size = 1; key_size <= 17; key_size++)
            for (uint32_t value_size = 0; value_size <= 17; value_size++)
                check_layout(capacities[i], key_size, value_size);
}

static void each_index_width_fills_to_its_limit(void) {
    const uint32_t capacities[] = {1, 127, 128, 255, 256, 32767, 32768, 65536};
    for (size_t i = 0; i < COUNT(capacities); i++) {
        pavl_config config = numbers(capacities[i]);
        config.flags = PAVL_RANKED;
        if (config.capacity < 1000) config.policy = pavl_policy_bst();
        pavl_map *map = heap_map(config);
        for (uint32_t key = 0; key < config.capacity; key++) OK(put(map, key, ~key));
        CHECK(put(map, config.capacity, 0) == PAVL_FULL);
        OK(pavl_map_check(map));
        for (uint32_t key = 0, value; key < config.capacity; key++)
            CHECK(pavl_map_remove(map, &key, &value) == PAVL_OK && value == ~key);
        free(map);
    }
}

static void growing_keeps_handles_and_the_future(void) {
    const uint32_t capacities[] = {100, 127, 128, 40000};
    for (uint32_t variant = 0; variant < 4; variant++) {
        pavl_config config = numbers(40000);
        config.flags = variant & PAVL_RANKED;
        pavl_map *roomy = heap_map(config);
        config.capacity = 60;
        pavl_map *map = heap_map(config);
        uint32_t state = XORSHIFT_START;
        for (size_t i = 0; i < COUNT(capacities); i++) {
            for (int step = 0; step < 40; step++) {
                uint32_t key = xorshift(&state) % 90;
                if (pavl_map_remove(map, &key, NULL) + pavl_map_remove(roomy, &key, NULL) !=
                    PAVL_OK)
                    CHECK(!put(map, key, ~key) && !put(roomy, key, ~key));
            }
            config.capacity = capacities[i];
            size_t size = pavl_map_bytes(&config);
            bool in_place = variant % 2;
            pavl_map *old = in_place ? realloc(map, size) : map;
            void *buffer = in_place ? old : malloc(size);
            CHECK(pavl_map_grow(old, buffer, size - 1, config.capacity, &map) ==
                  PAVL_BUFFER_TOO_SMALL);
            CHECK(pavl_map_grow(old, buffer, size, 59, &map) == PAVL_BAD_CONFIG);
            CHECK(pavl_map_grow(old, (char *)old + 8, size, config.capacity, &map) ==
                  PAVL_INVALID_ARGUMENT);
            OK(pavl_map_grow(old, buffer, size, config.capacity, &map));
            if (!in_place) free(old);

            OK(pavl_map_check(map));
            CHECK(pavl_map_capacity(map) == config.capacity &&
                  shape_hash(map) == shape_hash(roomy));
            for (pavl_handle at = pavl_map_first(roomy); at; at = pavl_map_next(roomy, at))
                CHECK(memcmp(pavl_map_key(map, at), pavl_map_key(roomy, at), 8) == 0);
        }
        free(map), free(roomy);
    }
}

// Changes each byte of a copy in turn. The check must end, and pass only where the tree is intact.
static void memcpy_moves_a_map_and_check_finds_damage(void) {
    static uint64_t original[PAVL_MAP_BYTES(24, 4, 4) / 8];
    pavl_config config = numbers(24);
    pavl_map *map, *copy = malloc(sizeof original);
    OK(pavl_map_init(original, sizeof original, &config, &map));
    for (uint32_t key = 0; key < 24; key++) OK(put(map, key * 7 % 24, key));
    for (uint32_t key = 0; key < 24; key += 5) OK(pavl_map_remove(map, &key, NULL));
    OK(pavl_map_check(memcpy(copy, original, sizeof original)));

    uint32_t found = 0;
    for (size_t at = 0; at < sizeof original; at++) {
        for (int flip = 1; flip < 256; flip += 7) {
            ((uint8_t *)memcpy(copy, original, sizeof original))[at] ^= (uint8_t)flip;
            pavl_status status = pavl_map_check(copy);
            CHECK(status == PAVL_CORRUPT || shape_hash(copy) == shape_hash(map));
            found += status == PAVL_CORRUPT;
        }
    }
    CHECK(found > 19 * 4 * 37);
    free(copy);
}

int main(void) {
    RUN(public_structs_keep_their_size);
    RUN(the_macro_gives_the_size_and_entries_are_aligned);
    RUN(each_index_width_fills_to_its_limit);
    RUN(growing_keeps_handles_and_the_future);
    RUN(memcpy_moves_a_map_and_check_finds_damage);
    return 0;
}
