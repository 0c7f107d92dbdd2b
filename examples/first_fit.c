// A first-fit allocator of address ranges. An index orders the blocks by offset, and its summary is
// the largest gap in each subtree, so the first gap that fits is found in O(log n).
#include <stdio.h>
#include <string.h>

#include "pavl_index.h"

enum { HEAP_BYTES = 1024, ROWS = 40, NO_ROOM = HEAP_BYTES };

typedef struct {
    uint16_t offset, size;
    // The free bytes just before this block, and the most of any block in its subtree.
    uint16_t gap, largest_gap;
} block;

static int compare_offsets(const uint16_t *a, const uint16_t *b) { return (*a > *b) - (*a < *b); }

static void find_largest_gap(block *top, const block *left, const block *right) {
    top->largest_gap = top->gap;
    if (left && left->largest_gap > top->largest_gap) top->largest_gap = left->largest_gap;
    if (right && right->largest_gap > top->largest_gap) top->largest_gap = right->largest_gap;
}

PAVL_DEFINE_INDEX_WITH(by_offset, block, uint16_t, offset, ROWS, compare_offsets, find_largest_gap)

static block blocks[ROWS];
static by_offset heap;
// A stack of the rows that hold no block.
static uint8_t free_rows[ROWS], free_count;

// Row 0 is an empty block at the end of the heap, so that every gap lies before a block.
static void start_heap(void) {
    blocks[0] = (block){.offset = HEAP_BYTES, .gap = HEAP_BYTES};
    by_offset_insert(&heap, blocks, 0);
    for (uint8_t row = 1; row < ROWS; row++) free_rows[free_count++] = row;
}

static bool has_gap(uint32_t subtree, uint16_t size) {
    return subtree != PAVL_NO_ROW && blocks[subtree].largest_gap >= size;
}

// The first block with a gap of this size before it. There must be one.
static uint32_t first_fit(uint16_t size) {
    uint32_t row = by_offset_root(&heap);
    for (;;) {
        uint32_t left = by_offset_left(&heap, row);
        if (has_gap(left, size))
            row = left;
        else if (blocks[row].gap >= size)
            return row;
        else
            row = by_offset_right(&heap, row);
    }
}

// Gives an offset, or NO_ROOM.
static uint16_t allocate(uint16_t size) {
    if (size == 0 || free_count == 0 || !has_gap(by_offset_root(&heap), size)) return NO_ROOM;
    uint32_t after = first_fit(size), row = free_rows[--free_count];
    blocks[row] = (block){.offset = blocks[after].offset - blocks[after].gap, .size = size};
    blocks[after].gap -= size;
    by_offset_refresh(&heap, blocks, after);
    by_offset_insert(&heap, blocks, row);
    return blocks[row].offset;
}

// Says whether a block starts there.
static bool release(uint16_t offset) {
    uint32_t row = by_offset_find(&heap, blocks, offset), after = by_offset_next(&heap, row);
    if (after == PAVL_NO_ROW) return false;
    by_offset_remove(&heap, blocks, row);
    free_rows[free_count++] = (uint8_t)row;
    blocks[after].gap += blocks[row].gap + blocks[row].size;
    by_offset_refresh(&heap, blocks, after);
    return true;
}

// The rest is a test. Its model has a flag for each byte.
static bool taken[HEAP_BYTES];

static uint16_t allocate_in_model(uint16_t size) {
    for (uint16_t at = 0, run = 0; at < HEAP_BYTES; at++) {
        run = taken[at] ? 0 : run + 1;
        if (run < size) continue;
        memset(&taken[at + 1 - size], true, size);
        return at + 1 - size;
    }
    return NO_ROOM;
}

int main(void) {
    static block held[ROWS - 1];
    uint32_t random = 1;
    unsigned granted = 0, refused = 0;
    start_heap();
    for (int step = 0; step < 3000; step++) {
        random = random * 1664525 + 1013904223;
        block *it = &held[(random >> 8) % (ROWS - 1)];
        if (it->size) {
            if (!release(it->offset) || release(it->offset)) return 1;
            memset(&taken[it->offset], false, it->size);
            it->size = 0;
        } else {
            uint16_t size = 1 + (random >> 20) % 100, offset = allocate(size);
            if (offset != allocate_in_model(size)) return 1;
            if (offset != NO_ROOM) *it = (block){.offset = offset, .size = size};
            offset == NO_ROOM ? refused++ : granted++;
        }
    }
    printf("  %u requests granted and %u refused\n", granted, refused);
    return granted && refused && by_offset_check(&heap, blocks) == PAVL_OK ? 0 : 1;
}
