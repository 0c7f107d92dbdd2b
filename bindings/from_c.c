// Writes a snapshot from C to from-c.pavl and prints its shape hash, for each binding to load.
#include "../tests/c/heap_map.h"

static bool write_file(const void *bytes, size_t size, void *file) {
    return fwrite(bytes, 1, size, file) == size;
}

int main(void) {
    pavl_config config = numbers(500);
    config.key_type = PAVL_KEY_I64;
    pavl_map *map = heap_map(config);
    for (uint32_t state = XORSHIFT_START; pavl_map_len(map) < config.capacity;) {
        int64_t key = ((int64_t)xorshift(&state) - INT32_MAX) * 1000000007;
        int32_t value = (int32_t) - (llabs(key) % 1000);
        OK(pavl_map_put(map, &key, &value));
    }
    FILE *file = fopen("from-c.pavl", "wb");
    CHECK(file && pavl_map_save(map, write_file, file) == PAVL_OK && fclose(file) == 0);
    printf("%016llx\n", (unsigned long long)shape_hash(map));
    free(map);
    return 0;
}
