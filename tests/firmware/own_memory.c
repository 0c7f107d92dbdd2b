// A firmware with its own memory functions links, and they are the ones that pavl calls.
#include <string.h>

#include "../c/check.h"

static unsigned moves, fills;

void *memmove(void *to, const void *from, size_t size) {
    volatile uint8_t *target = to;
    const uint8_t *source = from;
    for (size_t done = 0; done < size; done++) {
        size_t at = to < from ? done : size - 1 - done;
        target[at] = source[at];
    }
    moves++;
    return to;
}

void *memcpy(void *to, const void *from, size_t size) { return memmove(to, from, size); }

void *memset(void *to, int byte, size_t size) {
    for (volatile uint8_t *target = to; size--; target++) *target = (uint8_t)byte;
    fills++;
    return to;
}

int main(void) {
    static uint64_t buffer[PAVL_MAP_BYTES(4, 4, 4) / 8];
    pavl_config config = pavl_config_default();
    config.capacity = 4;
    config.value_size = 4;
    pavl_map *map;
    fills = 0;
    OK(pavl_map_init(buffer, sizeof buffer, &config, &map));
    moves = 0;
    uint32_t key = 7, value;
    CHECK(!pavl_map_put(map, &key, &key) && !pavl_map_get(map, &key, &value) && value == 7);
    CHECK(moves == 3 && fills > 0);
    puts("  the firmware's own memory functions are used: ok");
    return 0;
}
