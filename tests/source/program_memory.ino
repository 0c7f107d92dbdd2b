// A tree and an index take their keys from a table in PROGMEM, which no pointer can read.
#include <pavl_index.h>
#include <pavl_tree.h>

struct part {
    uint16_t code;
    uint8_t price;
};

const part parts[] PROGMEM = {{700, 1}, {20, 2}, {65000, 4}, {300, 8}, {256, 16}, {1, 32}, {512, 64}};
const uint8_t count = sizeof parts / sizeof *parts;

struct order {
    const part *what;
    uint8_t total;
    pavl_hook hook;
};

uint16_t code_of(const part *it) { return pgm_read_word(&it->code); }
uint16_t code_of_order(const order *it) { return code_of(it->what); }
int compare(uint16_t a, uint16_t b) { return a < b ? -1 : a > b; }

void add_up(order *top, const order *left, const order *right) {
    top->total = pgm_read_byte(&top->what->price) + (left ? left->total : 0) + (right ? right->total : 0);
}

PAVL_DEFINE_INDEX_ON(catalogue, part, uint16_t, code_of, count, compare)
PAVL_DEFINE_TREE_WITH(basket, order, hook, uint16_t, code_of_order, compare, add_up)

catalogue codes;
pavl_tree orders;

void show(uint16_t number) {
    Serial.print(' ');
    Serial.print(number);
}

void setup() {
    Serial.begin(9600);
    for (uint8_t row = 0; row < count; row++) {
        catalogue_insert(&codes, parts, row);
        order *fresh = new order();
        fresh->what = &parts[row];
        basket_insert(&orders, fresh);
    }
    Serial.print("rows");
    PAVL_FOREACH_ROW(catalogue, &codes, row) show(row);

    PAVL_FOREACH_RECORD_RANGE(basket, &orders, 256, 512, it) {
        basket_remove(&orders, it);
        delete it;
    }
    Serial.print("\ncodes");
    PAVL_FOREACH_RECORD(basket, &orders, it) show(code_of_order(it));
    Serial.print("\ntotal and check");
    show(basket_root(&orders)->total);
    show(basket_check(&orders));
    Serial.println();
}

void loop() {}
