// Maps in heap blocks of the exact size, so that Valgrind sees any stray access. `free` ends one.
#ifndef HEAP_MAP_H
#define HEAP_MAP_H

#include "check.h"

static inline pavl_map *heap_map(pavl_config config) {
    size_t size = pavl_map_bytes(&config);
    pavl_map *map;
    OK(pavl_map_init(malloc(size), size, &config, &map));
    return map;
}

// A config for uint32_t keys and values.
static inline pavl_config numbers(uint32_t capacity) {
    pavl_config config = pavl_config_default();
    config.capacity = capacity;
    config.value_size = sizeof(uint32_t);
    return config;
}

static inline pavl_status put(pavl_map *map, uint32_t key, uint32_t value) {
    return pavl_map_put(map, &key, &value);
}

static inline uint64_t shape_hash(const pavl_map *map) {
    pavl_shape shape;
    OK(pavl_map_shape(map, &shape));
    return shape.hash;
}

#endif
