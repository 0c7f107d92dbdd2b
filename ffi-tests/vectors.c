// The law's vectors, at each index width that fits. It runs on the desktop and on every board; one
// with little RAM defines SMALL_RAM, and plays the rows with n = 200.
#include <string.h>

#include "check.h"

#ifdef SMALL_RAM
static const uint32_t capacities[] = {127, 200};
static const unsigned expected_rows[] = {16, 48};
static uint64_t buffer[PAVL_MAP_BYTES(200, 4, 0) / 8];
#else
static const uint32_t capacities[] = {127, 32767, 32768};
static const unsigned expected_rows[] = {16, 96, 96};
static uint64_t buffer[PAVL_MAP_BYTES(32768, 4, 0) / 8];
#endif

static const struct row {
    const char *workload;
    uint32_t n, seed;
    pavl_policy policy;
    uint64_t results[10];
} rows[] = {
#include "vectors.inc"
};

static bool is(const struct row *row, const char *workload) {
    return strcmp(row->workload, workload) == 0;
}

static void play(const struct row *row, pavl_map *map) {
    uint32_t n = row->n, state = XORSHIFT_START;
    for (uint32_t i = 0; i < n; i++) {
        uint32_t key = xorshift(&state), old = i - n / 4;
        if (is(row, "ascending") || is(row, "window")) key = i;
        if (is(row, "zigzag")) key = i % 2 ? n - 1 - i / 2 : i / 2;
        if (is(row, "churn")) key %= n / 4;
        if (is(row, "late")) {
            pavl_policy policy = i < n / 2 ? pavl_policy_bst() : row->policy;
            OK(pavl_map_set_policy(map, &policy));
        }
        if (is(row, "churn") && pavl_map_remove(map, &key, NULL) == PAVL_OK) continue;
        OK(pavl_map_put(map, &key, NULL));
        if (is(row, "window") && i >= n / 4) OK(pavl_map_remove(map, &old, NULL));
    }
}

static void reproduce(const struct row *row, uint32_t capacity) {
    pavl_config config = pavl_config_default();
    config.capacity = capacity;
    config.policy = row->policy;
    config.seed = row->seed;
    pavl_map *map;
    OK(pavl_map_init(buffer, sizeof buffer, &config, &map));
    play(row, map);

    pavl_counters counters;
    pavl_shape shape;
    OK(pavl_map_check(map));
    OK(pavl_map_counters(map, &counters));
    OK(pavl_map_shape(map, &shape));
    uint64_t results[] = {
        pavl_map_len(map), counters.imbalances, counters.repairs, counters.rotations, shape.height,
        shape.depth_sum,   shape.violating,     shape.max_skew,   shape.sigma_sum,    shape.hash};
    if (memcmp(results, row->results, sizeof results) != 0) {
        printf("row %u differs at capacity %u\n", (unsigned)(row - rows + 1), (unsigned)capacity);
        exit(1);
    }
}

int main(void) {
    for (size_t width = 0; width < COUNT(capacities); width++) {
        uint32_t capacity = capacities[width];
        unsigned played = 0;
        for (const struct row *row = rows; row < rows + COUNT(rows); row++) {
            if (row->results[0] > capacity || (capacity <= 200 && row->n > 200)) continue;
            reproduce(row, capacity);
            played++;
        }
        CHECK(played == expected_rows[width]);
        printf("  %u vectors at capacity %u: ok\n", played, (unsigned)capacity);
    }
    return 0;
}
