// Indexes under bad input and damage, at their limits, and over records of awkward kinds.
#include <math.h>
#include <string.h>

#include "check.h"
#include "pavl_index.h"

typedef struct {
    uint32_t key;
    float level;
    char name[6];
} record;

PAVL_DEFINE_INDEX(small, record, uint32_t, key, 12, PAVL_RANKED)
PAVL_DEFINE_INDEX(full8, record, uint32_t, key, 127, PAVL_RANKED)
PAVL_DEFINE_INDEX(middle, record, uint32_t, key, 128, PAVL_RANKED)
PAVL_DEFINE_INDEX(full16, record, uint32_t, key, 16383, PAVL_RANKED)
PAVL_DEFINE_INDEX(plain8, record, uint32_t, key, 127)
PAVL_DEFINE_INDEX(plain16, record, uint32_t, key, 16000)
PAVL_DEFINE_INDEX(levels, record, float, level, 4)
PAVL_DEFINE_INDEX_BY(names, record, const char *, name, 4, pavl_compare_strings)
PAVL_DEFINE_INDEX_BY(ticks, record, uint32_t, key, 4, pavl_compare_ticks32)

static record records[16383];

static void number_the_records(void) {
    for (uint32_t row = 0; row < COUNT(records); row++) records[row].key = 10 * row;
}

static void a_refused_call_changes_nothing(void) {
    static small index, before;
    number_the_records();
    for (uint32_t row = 0; row < 10; row++) OK(small_insert(&index, records, row));
    records[10].key = records[4].key;
    before = index;
    const uint32_t bad_rows[] = {12, 127, UINT32_C(1) << 31, PAVL_NO_ROW};
    for (const uint32_t *row = bad_rows; row < bad_rows + COUNT(bad_rows); row++) {
        CHECK(small_insert(&index, records, *row) == PAVL_BAD_ROW);
        CHECK(small_remove(&index, records, *row) == PAVL_BAD_ROW);
        CHECK(small_refresh(&index, records, *row) == PAVL_BAD_ROW && !small_has(&index, *row));
        CHECK((small_next(&index, *row) & small_prev(&index, *row) & small_left(&index, *row) &
               small_rank(&index, *row) & small_select(&index, *row)) == PAVL_NO_ROW);
    }
    CHECK(small_insert(&index, records, 3) == PAVL_ALREADY_INDEXED);
    CHECK(small_insert(&index, records, 10) == PAVL_KEY_EXISTS);
    CHECK(small_remove(&index, records, 11) == PAVL_NOT_INDEXED);
    CHECK(small_insert(&index, NULL, 11) == PAVL_INVALID_ARGUMENT);
    CHECK((small_find(&index, NULL, 0) & small_floor(&index, NULL, 0)) == PAVL_NO_ROW);
    CHECK(small_check(&index, NULL) == PAVL_INVALID_ARGUMENT);
    CHECK(small_shape(&index, NULL) == PAVL_INVALID_ARGUMENT);
    CHECK(memcmp(&index, &before, sizeof index) == 0);

    OK(small_remove(&index, records, 3));
    CHECK(small_remove(&index, records, 3) == PAVL_NOT_INDEXED && small_has(&before, 3));
    OK(small_clear(&index));
    CHECK(small_len(&index) == 0 && !small_has(&index, 2));
}

static void a_null_index_is_refused(void) {
    pavl_shape shape;
    CHECK(small_insert(NULL, records, 0) == PAVL_INVALID_ARGUMENT);
    CHECK(small_remove(NULL, records, 0) == PAVL_INVALID_ARGUMENT);
    CHECK(small_clear(NULL) == PAVL_INVALID_ARGUMENT);
    CHECK(small_check(NULL, records) == PAVL_INVALID_ARGUMENT);
    CHECK(small_shape(NULL, &shape) == PAVL_INVALID_ARGUMENT && small_len(NULL) == 0);
    CHECK((small_find(NULL, records, 0) & small_ceiling(NULL, records, 0) & small_first(NULL) &
           small_root(NULL) & small_next(NULL, 0) & small_select(NULL, 0)) == PAVL_NO_ROW);
}

#define FILL(name, N)                                                                              \
    do {                                                                                           \
        static name index;                                                                         \
        for (uint32_t row = N; row-- > 0;) OK(name##_insert(&index, records, row));                \
        OK(name##_check(&index, records));                                                         \
        for (uint32_t row = 0; row < N; row++)                                                     \
            CHECK(name##_find(&index, records, 10 * row) == row &&                                 \
                  name##_rank(&index, row) == row);                                                \
        CHECK(name##_len(&index) == N && name##_select(&index, N - 1) == N - 1);                   \
    } while (0)

static void every_row_is_found_at_the_limit_of_each_link(void) {
    number_the_records();
    FILL(full8, 127);
    FILL(middle, 128);
    FILL(full16, 16383);
    CHECK(sizeof(plain8) == 4 * 128 && sizeof(plain16) == 8 * 16001);
}

// A flip that the check lets pass must lie where nothing reads, so the index must go on working.
static void the_check_finds_every_flipped_bit_that_matters(void) {
    static small whole, index;
    unsigned found = 0;
    number_the_records();
    for (uint32_t row = 0; row < 11; row++) OK(small_insert(&whole, records, row * 7 % 11));
    OK(small_remove(&whole, records, 5));
    for (size_t bit = 0; bit < 8 * sizeof index; bit++) {
        index = whole;
        ((unsigned char *)&index)[bit / 8] ^= (unsigned char)(1 << bit % 8);
        if (small_check(&index, records) == PAVL_CORRUPT) {
            found++;
            continue;
        }
        OK(small_insert(&index, records, 5));
        OK(small_insert(&index, records, 11));
        for (uint32_t row = 0; row < 12; row++) CHECK(small_select(&index, row) == row);
        for (uint32_t row = 0; row < 12; row += 2) OK(small_remove(&index, records, row));
        OK(small_check(&index, records));
    }
    // Each of the ten rows has five bytes.
    CHECK(found >= 10 * 5 * 8);
}

static void the_check_ends_on_any_bytes(void) {
    static middle index;
    uint32_t state = XORSHIFT_START;
    for (int round = 0; round < 2000; round++) {
        // Small multiples of 2 are the bytes most like links.
        for (size_t at = 0; at < sizeof index; at++)
            ((unsigned char *)&index)[at] = (unsigned char)(xorshift(&state) & (round % 2 ? 0xff
                                                                                : at % 2  ? 0
                                                                                          : 0x0e));
        CHECK(middle_check(&index, records) == PAVL_CORRUPT);
    }
}

static void the_check_finds_a_key_that_has_changed_in_place(void) {
    static small index;
    number_the_records();
    for (uint32_t row = 0; row < 12; row++) OK(small_insert(&index, records, row));
    records[6].key = records[7].key;
    CHECK(small_check(&index, records) == PAVL_CORRUPT);
    OK(small_remove(&index, records, 6));
    OK(small_check(&index, records));

    static ticks timers;
    const record round[] = {{0, 0, ""}, {0x60000000, 0, ""}, {0xc0000000, 0, ""}};
    for (uint32_t row = 0; row < 3; row++) OK(ticks_insert(&timers, records, row));
    CHECK(ticks_check(&timers, round) == PAVL_CORRUPT);
}

static void nan_is_no_key_and_both_zeroes_are_one(void) {
    static levels index;
    record rows[] = {{0, NAN, ""}, {0, -0.0f, ""}, {0, 0.0f, ""}, {0, -1, ""}};
    CHECK(levels_insert(&index, rows, 0) == PAVL_NAN_KEY);
    OK(levels_insert(&index, rows, 1));
    CHECK(levels_insert(&index, rows, 2) == PAVL_KEY_EXISTS && levels_find(&index, rows, 0) == 1);
    CHECK((levels_find(&index, rows, NAN) & levels_ceiling(&index, rows, NAN)) == PAVL_NO_ROW);
    PAVL_FOREACH_ROW_RANGE(levels, &index, rows, -1, NAN, row) CHECK(false);
    rows[1].level = NAN;
    CHECK(levels_check(&index, rows) == PAVL_CORRUPT);
}

static void an_array_of_char_in_constant_records_is_a_key(void) {
    static const record rom[] = {{0, 0, "pear"}, {0, 0, "apple"}, {0, 0, "fig"}};
    static names index;
    for (uint32_t row = 0; row < COUNT(rom); row++) OK(names_insert(&index, rom, row));
    CHECK(names_find(&index, rom, "fig") == 2 && names_higher(&index, rom, "fig") == 0);
    CHECK(names_first(&index) == 1);
}

// The inner struct is not packed itself.
struct timer {
    uint32_t due;
};

typedef struct __attribute__((packed)) {
    uint8_t kind;
    struct timer timer;
    uint64_t counts[2];
} packed;

PAVL_DEFINE_INDEX_BY(by_due, packed, uint32_t, timer.due, 5, pavl_compare_ticks32)
PAVL_DEFINE_INDEX(by_count, packed, uint64_t, counts[1], 5)

static void a_packed_key_is_read_with_care(void) {
    static packed rows[5];
    static by_due index;
    static by_count counts;
    for (uint32_t row = 0; row < 5; row++) {
        rows[row].timer.due = 2 - row;
        rows[row].counts[1] = 9 - row;
        OK(by_due_insert(&index, rows, row));
        OK(by_count_insert(&counts, rows, row));
    }
    CHECK(by_due_first(&index) == 4 && by_due_find(&index, rows, UINT32_MAX) == 3);
    CHECK(by_count_first(&counts) == 4 && by_count_find(&counts, rows, 8) == 1);
}

int main(void) {
    RUN(a_refused_call_changes_nothing);
    RUN(a_null_index_is_refused);
    RUN(every_row_is_found_at_the_limit_of_each_link);
    RUN(the_check_finds_every_flipped_bit_that_matters);
    RUN(the_check_ends_on_any_bytes);
    RUN(the_check_finds_a_key_that_has_changed_in_place);
    RUN(nan_is_no_key_and_both_zeroes_are_one);
    RUN(an_array_of_char_in_constant_records_is_a_key);
    RUN(a_packed_key_is_read_with_care);
    return 0;
}
