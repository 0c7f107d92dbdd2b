// Each form of the macros can stand in a sketch, whose functions can then take their types.
#include <pavl_index.h>

PAVL_DEFINE_MULTIMAP_BY(timers, uint32_t, char, 8, pavl_compare_ticks32, PAVL_TICKETS)
PAVL_DEFINE_SET(levels, double, 8, PAVL_ALWAYS_AVL)
PAVL_DECLARE_MAP(counts, int8_t, long, 8, PAVL_ALWAYS_AVL)
PAVL_IMPLEMENT_MAP(counts)

struct device {
    uint8_t address, load, total_load;
};
PAVL_DEFINE_INDEX(by_address, device, uint8_t, address, 3, PAVL_RANKED)

int descending(const uint8_t *a, const uint8_t *b);
void add_up(device *top, const device *left, const device *right);
PAVL_DEFINE_INDEX_WITH(loads, device, uint8_t, address, 3, descending, add_up)

device devices[] = {{0x68, 1, 0}, {0x3c, 2, 0}, {0x48, 4, 0}};

int descending(const uint8_t *a, const uint8_t *b) { return *b - *a; }

void add_up(device *top, const device *left, const device *right) {
    top->total_load = top->load + (left ? left->total_load : 0) + (right ? right->total_load : 0);
}

bool sums(loads *index) {
    for (uint32_t row = 0; row < 3; row++) loads_insert(index, devices, row);
    return loads_first(index) == 0 && devices[loads_root(index)].total_load == 7;
}

bool ranks(by_address *index) {
    for (uint32_t row = 0; row < 3; row++) by_address_insert(index, devices, row);
    return by_address_first(index) == 1 && by_address_rank(index, 0) == 2;
}

bool wraps(timers *queue) {
    char first = 0;
    timers_put(queue, 5, 'b');
    timers_put(queue, UINT32_MAX - 5, 'a');
    return timers_pop_first(queue, NULL, &first) == PAVL_OK && first == 'a';
}

bool sorts(levels *set, counts *map) {
    levels_put(set, 0.5);
    levels_put(set, -1.5);
    counts_put(map, 3, 100000);
    counts_put(map, -3, 200000);
    return *levels_key(set, levels_first(set)) == -1.5 && levels_put(set, NAN) == PAVL_NAN_KEY &&
           *counts_value(map, counts_first(map)) == 200000;
}

void setup() {
    timers queue = {};
    levels set = {};
    counts map = {};
    by_address index = {};
    loads totals = {};
    bool is_right = ranks(&index) && sums(&totals) && wraps(&queue) && sorts(&set, &map);
    Serial.begin(9600);
    Serial.println(is_right ? "all in order" : "wrong");
}

void loop() {}
