// A gateway's table of devices, found by address and evicted by age. The table is a plain array
// with a free list of its own, so it is saved as it is; two indexes order it, and are built again
// after a load.
#include <stdio.h>
#include <string.h>

#include "pavl_index.h"

enum { ROWS = 64 };

typedef struct {
    uint32_t address, last_seen;
    uint16_t messages;
    bool in_use;
    uint8_t next_free;
} device;

PAVL_DEFINE_INDEX(by_address, device, uint32_t, address, ROWS)
PAVL_DEFINE_INDEX_BY(by_age, device, uint32_t, last_seen, ROWS, pavl_compare_ticks32,
                     PAVL_EQUAL_KEYS)

static device devices[ROWS];
static by_address addresses;
static by_age ages;
// ROWS if no row is free.
static uint8_t first_free;

static void release(uint32_t row) {
    devices[row].in_use = false;
    devices[row].next_free = first_free;
    first_free = (uint8_t)row;
}

// Indexes the array, be it new or just loaded. It fails if two devices have one address.
static bool index_devices(void) {
    by_address_clear(&addresses);
    by_age_clear(&ages);
    first_free = ROWS;
    for (uint32_t row = 0; row < ROWS; row++) {
        if (!devices[row].in_use)
            release(row);
        else if (by_address_insert(&addresses, devices, row) != PAVL_OK ||
                 by_age_insert(&ages, devices, row) != PAVL_OK)
            return false;
    }
    return true;
}

static void forget(uint32_t row) {
    by_address_remove(&addresses, devices, row);
    by_age_remove(&ages, devices, row);
    release(row);
}

// Notes a message. A new device takes a free row, or that of the one that has been silent longest.
static const device *hear_from(uint32_t address, uint32_t now) {
    uint32_t row = by_address_find(&addresses, devices, address);
    if (row == PAVL_NO_ROW) {
        if (first_free == ROWS) forget(by_age_first(&ages));
        row = first_free;
        first_free = devices[row].next_free;
        devices[row] = (device){.address = address, .in_use = true};
        by_address_insert(&addresses, devices, row);
    } else {
        by_age_remove(&ages, devices, row);
    }
    devices[row].last_seen = now;
    devices[row].messages++;
    by_age_insert(&ages, devices, row);
    return &devices[row];
}

static void forget_silent_since(uint32_t time) {
    PAVL_FOREACH_ROW(by_age, &ages, row) {
        if (pavl_compare_ticks32(&devices[row].last_seen, &time) >= 0) break;
        forget(row);
    }
}

// The rest is a test. Its model is a list of the devices, from the longest silent to the latest.
static device model[ROWS];
static size_t known;

static device take_from_model(size_t at) {
    device taken = model[at];
    memmove(&model[at], &model[at + 1], (--known - at) * sizeof taken);
    return taken;
}

static uint16_t hear_in_model(uint32_t address, uint32_t now) {
    size_t at = 0;
    while (at < known && model[at].address != address) at++;
    uint16_t messages = at < known ? take_from_model(at).messages : 0;
    if (known == ROWS) take_from_model(0);
    model[known++] = (device){.address = address, .last_seen = now, .messages = ++messages};
    return messages;
}

static bool agrees_with_model(void) {
    size_t at = 0;
    PAVL_FOREACH_ROW(by_age, &ages, row) {
        if (at == known || by_address_find(&addresses, devices, model[at++].address) != row)
            return false;
    }
    return at == known && by_address_len(&addresses) == known &&
           by_address_check(&addresses, devices) == PAVL_OK &&
           by_age_check(&ages, devices) == PAVL_OK;
}

static bool survives_a_restart(void) {
    static device flash[ROWS];
    memcpy(flash, devices, sizeof devices);
    memset(devices, 0, sizeof devices);
    if (!index_devices() || by_age_len(&ages) != 0) return false;
    memcpy(devices, flash, sizeof devices);
    return index_devices();
}

int main(void) {
    // The tick count wraps on the way.
    uint32_t now = UINT32_MAX - 1000, random = 1;
    if (!index_devices()) return 1;
    for (int step = 1; step <= 2000; step++, now++) {
        random = random * 1664525 + 1013904223;
        uint32_t address = 0x1000 + (random >> 16) % 100;
        if (hear_from(address, now)->messages != hear_in_model(address, now)) return 1;
        if (step % 300 == 0) {
            forget_silent_since(now - 40);
            while (now - model[0].last_seen > 40) take_from_model(0);
        }
        if (step % 130 == 0 && !survives_a_restart()) return 1;
        if (!agrees_with_model()) return 1;
    }
    printf("  %u devices; 0x%x has been silent longest\n", (unsigned)by_address_len(&addresses),
           (unsigned)devices[by_age_first(&ages)].address);
    return 0;
}
