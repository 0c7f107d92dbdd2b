// Random calls on indexes of each width and kind, beside a sorted array of rows.
#include <string.h>

#include "check.h"
#include "pavl_index.h"

// The rows in play are the last of each index, so that its longest links are used.
enum { MOST_ROWS = 16384, IN_PLAY = 60, KEYS = 80, STEPS = 3000 };

typedef struct {
    int16_t key;
    uint16_t weight, total;
} record;

static record records[MOST_ROWS];
static uint32_t sorted[IN_PLAY], len;

static int compare(const int16_t *a, const int16_t *b) { return *a - *b; }

static void add_weights(record *top, const record *left, const record *right) {
    top->total = (uint16_t)(top->weight + (left ? left->total : 0) + (right ? right->total : 0));
}

static uint32_t row_at(uint32_t position) {
    return position < len ? sorted[position] : PAVL_NO_ROW;
}

static uint32_t position_of(uint32_t row) {
    for (uint32_t at = 0; at < len; at++)
        if (sorted[at] == row) return at;
    return PAVL_NO_ROW;
}

static uint32_t count_below(int key) {
    uint32_t count = 0;
    while (count < len && records[sorted[count]].key < key) count++;
    return count;
}

static pavl_status insert_in_model(uint32_t row, bool equal_keys) {
    uint32_t at = count_below(records[row].key + 1);
    if (position_of(row) != PAVL_NO_ROW) return PAVL_ALREADY_INDEXED;
    if (!equal_keys && at != count_below(records[row].key)) return PAVL_KEY_EXISTS;
    memmove(&sorted[at + 1], &sorted[at], (len++ - at) * sizeof *sorted);
    sorted[at] = row;
    return PAVL_OK;
}

static pavl_status remove_in_model(uint32_t row) {
    uint32_t at = position_of(row);
    if (at == PAVL_NO_ROW) return PAVL_NOT_INDEXED;
    memmove(&sorted[at], &sorted[at + 1], (--len - at) * sizeof *sorted);
    return PAVL_OK;
}

static uint16_t total_weight(void) {
    uint16_t total = 0;
    for (uint32_t at = 0; at < len; at++) total = (uint16_t)(total + records[sorted[at]].weight);
    return total;
}

#define PLAIN(name, index, row) (void)0
#define RANKS(name, index, row)                                                                    \
    CHECK(name##_rank(index, row) == position_of(row) &&                                           \
          name##_select(index, row % IN_PLAY) == row_at(row % IN_PLAY))
#define TOTALS(name, index, row) CHECK(!len || records[name##_root(index)].total == total_weight())
#define BOTH(name, index, row) (RANKS(name, index, row), TOTALS(name, index, row))

#define TEST(name, N, equal_keys, ALSO_CHECK)                                                      \
    static void name##_searches_agree(const name *index, int16_t key, int16_t high) {              \
        uint32_t below = count_below(key), up_to = count_below(key + 1), at = below;               \
        CHECK(name##_find(index, records, key) == (below < up_to ? sorted[below] : PAVL_NO_ROW));  \
        CHECK(name##_lower(index, records, key) == row_at(below - 1));                             \
        CHECK(name##_floor(index, records, key) == row_at(up_to - 1));                             \
        CHECK(name##_ceiling(index, records, key) == row_at(below));                               \
        CHECK(name##_higher(index, records, key) == row_at(up_to));                                \
        PAVL_FOREACH_ROW_RANGE(name, index, records, key, high, row) CHECK(row == row_at(at++));   \
        CHECK(at == (high > key ? count_below(high) : below));                                     \
    }                                                                                              \
    static void name##_walks_agree(const name *index) {                                            \
        uint32_t at = 0, children = 0;                                                             \
        PAVL_FOREACH_ROW(name, index, row) {                                                       \
            uint32_t left = name##_left(index, row), right = name##_right(index, row);             \
            CHECK(row == row_at(at) && (left == PAVL_NO_ROW || position_of(left) < at));           \
            CHECK(position_of(right) > at++);                                                      \
            children += (left != PAVL_NO_ROW) + (right != PAVL_NO_ROW);                            \
        }                                                                                          \
        CHECK(at == len && name##_len(index) == len && children + (len > 0) == len);               \
        PAVL_FOREACH_ROW_REVERSE(name, index, row) CHECK(row == row_at(--at));                     \
        CHECK(at == 0);                                                                            \
    }                                                                                              \
    static void name##_answers_as_a_sorted_array(void) {                                           \
        static name index;                                                                         \
        uint32_t state = XORSHIFT_START;                                                           \
        len = 0;                                                                                   \
        for (int step = 0; step < STEPS; step++) {                                                 \
            uint32_t row = N - 1 - xorshift(&state) % (N < IN_PLAY ? N : IN_PLAY);                 \
            int16_t key = (int16_t)((int)(xorshift(&state) % KEYS) - KEYS / 2);                    \
            bool is_in = position_of(row) != PAVL_NO_ROW;                                          \
            CHECK(name##_has(&index, row) == is_in);                                               \
            switch (xorshift(&state) % 4) {                                                        \
            case 0:                                                                                \
                records[row].key = key;                                                            \
                CHECK(name##_remove(&index, records, row) == remove_in_model(row));                \
                break;                                                                             \
            case 1:                                                                                \
                records[row].weight = (uint16_t)state;                                             \
                CHECK(name##_refresh(&index, records, row) ==                                      \
                      (is_in ? PAVL_OK : PAVL_NOT_INDEXED));                                       \
                break;                                                                             \
            default:                                                                               \
                if (!is_in) records[row].key = key;                                                \
                CHECK(name##_insert(&index, records, row) == insert_in_model(row, equal_keys));    \
            }                                                                                      \
            name##_searches_agree(&index, key, (int16_t)(key - 3 + step % 12));                    \
            ALSO_CHECK(name, &index, row);                                                         \
            if (step % 50) continue;                                                               \
            name##_walks_agree(&index);                                                            \
            OK(name##_check(&index, records));                                                     \
        }                                                                                          \
        PAVL_FOREACH_ROW(name, &index, row) OK(name##_remove(&index, records, row));               \
        len = 0;                                                                                   \
        name##_walks_agree(&index);                                                                \
    }

PAVL_DEFINE_INDEX(single, record, int16_t, key, 1)
PAVL_DEFINE_INDEX(narrow, record, int16_t, key, 127)
PAVL_DEFINE_INDEX(narrow_ranked, record, int16_t, key, 127, PAVL_RANKED | PAVL_EQUAL_KEYS)
PAVL_DEFINE_INDEX_BY(middle, record, int16_t, key, 16383, compare, PAVL_EQUAL_KEYS)
PAVL_DEFINE_INDEX_WITH(weighed, record, int16_t, key, 128, compare, add_weights)
PAVL_DECLARE_INDEX(wide, record, int16_t, key, 16384)
PAVL_IMPLEMENT_INDEX(wide)
PAVL_DECLARE_INDEX_WITH(everything, record, int16_t, key, 16384, PAVL_RANKED | PAVL_EQUAL_KEYS)
PAVL_IMPLEMENT_INDEX_WITH(everything, compare, add_weights)

TEST(single, 1, false, PLAIN)
TEST(narrow, 127, false, PLAIN)
TEST(narrow_ranked, 127, true, RANKS)
TEST(middle, 16383, true, PLAIN)
TEST(weighed, 128, false, TOTALS)
TEST(wide, 16384, false, PLAIN)
TEST(everything, 16384, true, BOTH)

int main(void) {
    RUN(single_answers_as_a_sorted_array);
    RUN(narrow_answers_as_a_sorted_array);
    RUN(narrow_ranked_answers_as_a_sorted_array);
    RUN(middle_answers_as_a_sorted_array);
    RUN(weighed_answers_as_a_sorted_array);
    RUN(wide_answers_as_a_sorted_array);
    RUN(everything_answers_as_a_sorted_array);
    return 0;
}
