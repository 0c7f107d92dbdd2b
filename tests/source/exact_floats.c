// A mean depth is a quotient that was rounded once, whichever flags pavl.c was built with.
#include "../c/check.h"
#include "pavl_index.h"

enum { ROWS = 40 };

typedef struct {
    uint32_t key;
} record;

PAVL_DEFINE_INDEX(by_key, record, uint32_t, key, ROWS)

static by_key rows;

static unsigned total_depth(uint32_t row, unsigned depth) {
    if (row == PAVL_NO_ROW) return 0;
    return depth + total_depth(by_key_left(&rows, row), depth + 1) +
           total_depth(by_key_right(&rows, row), depth + 1);
}

int main(void) {
    static record records[ROWS];
    for (uint32_t row = 0; row < ROWS; row++) {
        pavl_shape shape;
        records[row].key = row;
        OK(by_key_insert(&rows, records, row));
        OK(by_key_shape(&rows, &shape));
        CHECK(shape.mean_depth == total_depth(by_key_root(&rows), 0) / (row + 1.0));
    }
    return 0;
}
