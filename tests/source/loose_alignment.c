// On 32-bit x86 a struct with members of 8 bytes may lie at any multiple of 4, and is still taken.
#include "../c/check.h"

static struct {
    uint32_t before;
    pavl_config config;
    pavl_counters counters;
    pavl_shape shape;
    double rotations;
} __attribute__((aligned(8))) loose;

static uint64_t buffer[PAVL_MAP_BYTES(3, 4, 0) / 8] __attribute__((aligned(8)));

int main(void) {
    CHECK((uintptr_t)&loose.config % 8 == 4 && (uintptr_t)&loose.rotations % 8 == 4);
    pavl_map *map;
    const uint32_t key = 7;
    loose.config = pavl_config_default();
    loose.config.capacity = 3;
    OK(pavl_map_init(buffer, sizeof buffer, &loose.config, &map));
    OK(pavl_map_put(map, &key, NULL));
    OK(pavl_map_counters(map, &loose.counters));
    OK(pavl_map_shape(map, &loose.shape));
    OK(pavl_model_rotations(PAVL_PROBABILITY(1), &loose.rotations));
    CHECK(loose.counters.inserts == 1 && loose.shape.len == 1 && loose.rotations > 0.69);
    CHECK(pavl_map_counters(NULL, &loose.counters) == PAVL_INVALID_ARGUMENT);
    CHECK(loose.counters.inserts == 1);
    return 0;
}
