// Plays half of a series of updates and saves the map as saved.pavl. If another machine has left
// its own half as received.pavl, plays the rest on that too, and checks that both end alike.
#include "../c/check.h"

enum { STEPS = 1000, KEYS = 120 };

static uint64_t buffer[PAVL_RANKED_MAP_BYTES(2 * KEYS, sizeof(int64_t), sizeof(uint32_t)) / 8];

static bool write_file(const void *bytes, size_t size, void *file) {
    return fwrite(bytes, 1, size, file) == size;
}

static bool read_file(void *bytes, size_t size, void *file) {
    return fread(bytes, 1, size, file) == size;
}

static bool digest(const void *bytes, size_t size, void *sum) {
    for (const uint8_t *byte = bytes; size--; byte++)
        *(uint32_t *)sum = *(uint32_t *)sum * 31 + *byte;
    return true;
}

static pavl_map *empty_map(uint32_t capacity, uint32_t flags, uint64_t seed) {
    pavl_config config = pavl_config_default();
    config.key_type = PAVL_KEY_I64;
    config.value_size = sizeof(uint32_t);
    config.capacity = capacity;
    config.flags = flags;
    config.seed = seed;
    pavl_map *map;
    OK(pavl_map_init(buffer, sizeof buffer, &config, &map));
    return map;
}

// Returns a digest of the snapshot that the map ends with.
static uint32_t play(pavl_map *map, uint32_t state) {
    for (uint32_t step = 0; step < STEPS; step++) {
        int64_t key = ((int64_t)(xorshift(&state) % KEYS) - KEYS / 2) * 1000000007;
        // A value is saved as it lies in memory, so a portable one has a byte order of its own.
        const uint8_t value[4] = {(uint8_t)step, (uint8_t)(step >> 8)};
        if (pavl_map_remove(map, &key, NULL) != PAVL_OK) OK(pavl_map_put(map, &key, value));
        if (step % 100 == 99) OK(pavl_map_rebalance(map, 20, NULL));
    }
    uint32_t sum = 0;
    OK(pavl_map_save(map, digest, &sum));
    return sum;
}

int main(void) {
    pavl_map *map = empty_map(KEYS, 0, 42);
    play(map, 1);
    FILE *file = fopen("saved.pavl", "wb");
    CHECK(file && pavl_map_save(map, write_file, file) == PAVL_OK && fclose(file) == 0);
    uint32_t ending = play(map, 2);

    if ((file = fopen("received.pavl", "rb"))) {
        map = empty_map(2 * KEYS, PAVL_RANKED, 0);
        CHECK(pavl_map_load(map, read_file, file) == PAVL_OK && fclose(file) == 0);
        CHECK(play(map, 2) == ending);
        printf("continued to %08lx\n", (unsigned long)ending);
    }
    return 0;
}
