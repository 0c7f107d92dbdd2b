// Snapshots from C, against the golden one that Rust wrote. Run it from the repository's root.
#include "heap_map.h"
#include "tape.h"

static tape golden;

static pavl_config golden_config(void) {
    pavl_config config;
    OK(pavl_snapshot_config(golden.bytes, PAVL_SNAPSHOT_HEADER_BYTES, &config));
    return config;
}

static pavl_status attempt(tape snapshot, pavl_config config) {
    pavl_map *map = heap_map(config);
    pavl_status status = replay(&snapshot, map);
    OK(pavl_map_check(map));
    CHECK(status == PAVL_OK || (pavl_map_len(map) == 0 && !pavl_map_key(map, 1)));
    pavl_counters counters;
    OK(pavl_map_counters(map, &counters));
    CHECK(status == PAVL_OK || !(counters.inserts || counters.removals || counters.peak_len));
    free(map);
    return status;
}

static void c_reads_and_writes_what_rust_does(void) {
    static tape written;
    pavl_config config = golden_config();
    CHECK(config.key_type == PAVL_KEY_U32 && config.value_size == 2 && config.capacity == 19);
    pavl_map *loaded = heap_map(config);
    OK(replay(&golden, loaded));
    CHECK(replay(&golden, loaded) == PAVL_NOT_EMPTY);

    config.capacity = 40000;
    config.seed = 42;
    pavl_map *made = heap_map(config);
    uint32_t key;
    // Rust's values are little-endian on every processor.
    for (uint8_t i = 0; key = i * 7 % 23, i < 20; i++)
        OK(pavl_map_put(made, &key, (uint8_t[]){i, 0}));
    key = 7;
    OK(pavl_map_remove(made, &key, NULL));
    OK(pavl_map_rebalance(made, 3, NULL));
    for (int which = 0; which < 2; which++) {
        record(&written, which ? made : loaded);
        CHECK(written.written == golden.written &&
              !memcmp(written.bytes, golden.bytes, golden.written));
    }
    written.written = sizeof written.bytes - 150;
    CHECK(pavl_map_save(made, tape_write, &written) == PAVL_WRITE_FAILED);
    free(loaded), free(made);
}

static void every_truncation_and_flipped_bit_is_refused(void) {
    for (tape cut = golden; cut.written-- > 0;)
        CHECK(attempt(cut, golden_config()) == PAVL_SNAPSHOT_TRUNCATED);
    for (size_t bit = 0; bit < 8 * golden.written; bit++) {
        tape flipped = golden;
        flipped.bytes[bit / 8] ^= (uint8_t)(1 << bit % 8);
        pavl_status expected = bit < 32               ? PAVL_NOT_A_SNAPSHOT
                               : bit > 32 && bit < 48 ? PAVL_SNAPSHOT_NEWER
                                                      : PAVL_SNAPSHOT_DAMAGED;
        CHECK(attempt(flipped, golden_config()) == expected);
    }
}

static void the_map_must_be_large_enough_and_of_the_right_type(void) {
    pavl_config small = golden_config(), other = small, ranked = small;
    small.capacity--;
    other.key_type = PAVL_KEY_F32;
    ranked.flags = PAVL_RANKED;
    CHECK(attempt(golden, small) == PAVL_BUFFER_TOO_SMALL);
    CHECK(attempt(golden, other) == PAVL_TYPE_MISMATCH);
    OK(attempt(golden, ranked));
    CHECK(pavl_snapshot_config(golden.bytes, 103, &other) == PAVL_SNAPSHOT_TRUNCATED);
}

int main(void) {
    FILE *file = fopen("tests/golden-v1.pavl", "rb");
    CHECK(file);
    golden.written = fread(golden.bytes, 1, sizeof golden.bytes, file);
    fclose(file);
    RUN(c_reads_and_writes_what_rust_does);
    RUN(every_truncation_and_flipped_bit_is_refused);
    RUN(the_map_must_be_large_enough_and_of_the_right_type);
    return 0;
}
