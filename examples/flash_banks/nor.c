// NOR flash in RAM. It ends the program at any use that a real part would not allow.
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "emulator.h"

nor_cells nor_contents;

static unsigned writes_left = UINT_MAX;
static nor_tear next_tear;

void nor_cut_power_after(unsigned writes, nor_tear tear) {
    writes_left = writes;
    next_tear = tear;
}

void nor_restore_power(void) { writes_left = UINT_MAX; }

static void require(bool holds, const char *rule) {
    if (holds) return;
    printf("The flash was misused: %s.\n", rule);
    exit(1);
}

static uint8_t *cells_at(unsigned bank, size_t offset, size_t size) {
    require(bank < NOR_BANKS && offset + size <= NOR_BANK_BYTES, "an access must lie in a bank");
    return &nor_contents.banks[bank][offset];
}

// The bits of the next byte that a write reaches.
static uint8_t reach(void) {
    static uint32_t noise = 1;
    if (writes_left > 0 || next_tear == TEAR_ALL) return 0xff;
    if (next_tear == TEAR_NONE) return 0;
    noise = noise * 1664525u + 1013904223u;
    return (uint8_t)(noise >> 24);
}

// Says whether the power has lasted through a write.
static bool end_write(void) {
    if (writes_left == 0) {
        next_tear = TEAR_NONE;
        return false;
    }
    writes_left--;
    return true;
}

bool nor_erase(unsigned bank) {
    uint8_t *cells = cells_at(bank, 0, NOR_BANK_BYTES);
    for (size_t i = 0; i < NOR_BANK_BYTES; i++) cells[i] |= reach();
    return end_write();
}

bool nor_program(unsigned bank, size_t offset, const uint8_t block[NOR_BLOCK_BYTES]) {
    uint8_t *cells = cells_at(bank, offset, NOR_BLOCK_BYTES);
    require(offset % NOR_BLOCK_BYTES == 0, "a block must be aligned");
    for (size_t i = 0; i < NOR_BLOCK_BYTES; i++) {
        require(cells[i] == 0xff, "a block must be erased before it is programmed");
        cells[i] = block[i] | (uint8_t)~reach();
    }
    return end_write();
}

void nor_read(unsigned bank, size_t offset, void *bytes, size_t size) {
    memcpy(bytes, cells_at(bank, offset, size), size);
}
