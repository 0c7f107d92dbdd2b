// The keys that an index takes beyond a plain member.
#include <string.h>

#include "check.h"
#include "pavl_index.h"

enum { ROWS = 60 };

typedef struct {
    const uint8_t row, column;
} cell;

typedef struct {
    uint32_t id;
} config;

typedef struct {
    const int serial;
    const cell seat;
    const config *config;
    char name[4];
    uint8_t mac[6];
    unsigned priority : 3;
} device;

static const char *name_of(const device *it) { return it->name; }
static const uint8_t *mac_of(const device *it) { return it->mac; }
static unsigned priority_of(const device *it) { return it->priority; }
static cell seat_of(const device *it) { return it->seat; }
#define ITSELF(it) (it)

static int compare_macs(const uint8_t *a, const uint8_t *b) { return memcmp(a, b, 6); }
static int compare_seats(cell a, cell b) {
    return a.row != b.row ? a.row - b.row : a.column - b.column;
}
static int compare_seats_at(const cell *a, const cell *b) { return compare_seats(*a, *b); }
static int compare_serials(const device *a, const device *b) { return a->serial - b->serial; }
#define DESCENDING(a, b) (((a) < (b)) - ((a) > (b)))

PAVL_DEFINE_INDEX_ON(by_name, device, const char *, name_of, ROWS, strcmp)
PAVL_DEFINE_INDEX_ON(by_mac, device, const uint8_t *, mac_of, ROWS, compare_macs, PAVL_RANKED)
PAVL_DEFINE_INDEX_ON(by_priority, device, unsigned, priority_of, ROWS, DESCENDING, PAVL_EQUAL_KEYS)
PAVL_DEFINE_INDEX_ON(on_seat, device, cell, seat_of, ROWS, compare_seats)
PAVL_DEFINE_INDEX_ON(by_record, device, const device *, ITSELF, ROWS, compare_serials)
PAVL_DEFINE_INDEX(by_serial, device, const int, serial, ROWS)
PAVL_DEFINE_INDEX_BY(by_seat, device, cell, seat, ROWS, compare_seats_at)
PAVL_DEFINE_INDEX(by_id, device, uint32_t, config->id, ROWS)

// Every key but the priority puts a row at this position.
static uint32_t position_of(uint32_t row) { return row * 23 % ROWS; }

static device *devices;

static void make_devices(void) {
    static config configs[ROWS];
    static uint64_t room[ROWS * sizeof(device) / 8 + 1];
    for (uint32_t row = 0; row < ROWS; row++) {
        uint8_t at = (uint8_t)position_of(row), tens = at / 10, ones = at % 10;
        device made = {at - 30, {tens, ones}, &configs[row], "", {2, 0, 0, 0, tens, ones}, row % 5};
        made.name[0] = (char)('a' + tens);
        made.name[1] = (char)('a' + ones);
        configs[row].id = at;
        memcpy((char *)room + row * sizeof made, &made, sizeof made);
    }
    void *volatile written = room;
    devices = (device *)written;
}

// `key` is that of devices[row], and lies elsewhere.
#define ORDERS(name, key)                                                                          \
    static void name##_orders_the_rows(void) {                                                     \
        static name index;                                                                         \
        for (uint32_t row = 0; row < ROWS; row++) OK(name##_insert(&index, devices, row));         \
        OK(name##_check(&index, devices));                                                         \
        uint32_t seen = 0;                                                                         \
        PAVL_FOREACH_ROW(name, &index, row) {                                                      \
            const device copy = devices[row];                                                      \
            CHECK(position_of(row) == seen++ && name##_find(&index, devices, key) == row);         \
            CHECK(name##_higher(&index, devices, key) == name##_next(&index, row));                \
            CHECK(name##_floor(&index, devices, key) == row);                                      \
        }                                                                                          \
        CHECK(seen == ROWS);                                                                       \
    }

ORDERS(by_name, copy.name)
ORDERS(by_mac, copy.mac)
ORDERS(on_seat, copy.seat)
ORDERS(by_record, &copy)
ORDERS(by_serial, copy.serial)
ORDERS(by_seat, copy.seat)
ORDERS(by_id, copy.config->id)

static void equal_arrays_at_two_addresses_are_one_key(void) {
    static by_mac index;
    static const device twins[2] = {{.serial = 1}, {.serial = 2}};
    OK(by_mac_insert(&index, twins, 0));
    CHECK(by_mac_insert(&index, twins, 1) == PAVL_KEY_EXISTS);
}

static void equal_bit_fields_keep_their_arrival_order(void) {
    static by_priority index;
    for (uint32_t row = 0; row < ROWS; row++) OK(by_priority_insert(&index, devices, row));
    OK(by_priority_check(&index, devices));
    uint32_t seen = 0;
    PAVL_FOREACH_ROW_RANGE(by_priority, &index, devices, 3, 1, row) {
        CHECK(row == seen % 12 * 5 + 3 - seen / 12);
        seen++;
    }
    CHECK(seen == 24);
}

int main(void) {
    make_devices();
    RUN(by_name_orders_the_rows);
    RUN(by_mac_orders_the_rows);
    RUN(on_seat_orders_the_rows);
    RUN(by_record_orders_the_rows);
    RUN(by_serial_orders_the_rows);
    RUN(by_seat_orders_the_rows);
    RUN(by_id_orders_the_rows);
    RUN(equal_arrays_at_two_addresses_are_one_key);
    RUN(equal_bit_fields_keep_their_arrival_order);
    return 0;
}
