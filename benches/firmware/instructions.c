// Counts the instructions of each operation on a microcontroller, and prints tables in Markdown.
#include <math.h>
#include <string.h>

#include "../../tests/c/check.h"
#include "contenders.h"
#include "counter.h"

// A small container is refilled with fresh keys until it has seen this many.
enum { LEAST_KEYS = 1000, SERIAL_BITS = 11 };
enum { INSERT, LOOKUP, REMOVE, TIMERS, ASCENDING, WORKS };

// That of the C and C++ here. The libraries are always built for size.
#ifdef __OPTIMIZE_SIZE__
#define LEVEL "-Os"
#else
#define LEVEL "-O2"
#endif

typedef struct {
    uint32_t total, count, worst;
} cost;

static const struct row {
    const char *name;
    const container *container;
    bool relaxed;
} trees[] = {{"BSD `tree.h`", &bsd_tree, false},
             {"Tree of hooks", &c_tree, false},
             {"Tree, with its hook after the key", &c_tree_key_first, false},
             {"Index in C", &c_index, false},
             {"Index in C++", &cpp_index, false},
             {"Index in Rust", &rust_index, false},
             {"Index in C, records of 44 bytes", &c_index_wide, false},
             {"Index in C, ranked", &c_index_ranked, false},
             {"Typed C, always AVL", &typed_c_avl, false},
             {"C++, always AVL", &cpp_map_avl, false},
             {"Rust, always AVL", &rust_map_avl, false},
             {"Typed C, at AVL", &typed_c, false},
             {"C++, at AVL", &cpp_map, false},
             {"Rust, at AVL", &rust_map, false},
             {"Untyped C, at AVL", &untyped_c, false},
             {"Typed C, RELAXED", &typed_c, true},
             {"C++, RELAXED", &cpp_map, true},
             {"Rust, RELAXED", &rust_map, true},
             {"Untyped C, RELAXED", &untyped_c, true}},
  queues[] = {{"Tree of hooks", &c_tree, false},
              {"Index in C", &c_index, false},
              {"Typed C, always AVL", &typed_c_avl, false},
              {"BSD `tree.h`", &bsd_tree, false},
              {"Binary heap", &binary_heap, false},
              {"Sorted array", &sorted_array, false},
              {"Sorted list", &sorted_list, false},
              {"FreeRTOS's list", &freertos_list, false}};

uint32_t arrival_of_key;

static void charge(cost *account, uint32_t spent) {
    account->total += spent;
    account->count++;
    if (spent > account->worst) account->worst = spent;
}

static unsigned mean(cost account) { return (account.total + account.count / 2) / account.count; }

static __attribute__((noinline)) uint32_t spent_on(bool (*operation)(uint32_t), uint32_t key) {
    uint32_t start = reading();
    bool right = operation(key);
    uint32_t end = reading();
    CHECK(right);
    return instructions_between(start, end);
}

static __attribute__((noinline)) uint32_t spent_on_pop(uint32_t (*pop)(void), uint32_t *due) {
    uint32_t start = reading(), value = pop(), end = reading();
    *due = value;
    return instructions_between(start, end);
}

static void shuffle(uint32_t *order, uint32_t len, uint32_t *state) {
    for (uint32_t i = 0; i < len; i++) {
        uint32_t other = xorshift(state) % (i + 1);
        order[i] = order[other];
        order[other] = i;
    }
}

// Lookups and removals each come in an order of their own.
static void random_keys(const struct row *row, uint32_t len, cost costs[WORKS]) {
    static uint32_t keys[MOST_ENTRIES], order[MOST_ENTRIES];
    const container *map = row->container;
    for (uint32_t done = 0, state = XORSHIFT_START; done < LEAST_KEYS; done += len) {
        map->start(row->relaxed);
        for (uint32_t i = 0; i < len; i++)
            charge(&costs[INSERT], spent_on(map->insert, keys[i] = xorshift(&state)));
        shuffle(order, len, &state);
        for (uint32_t i = 0; i < len && map->get; i++)
            charge(&costs[LOOKUP], spent_on(map->get, keys[order[i]]));
        shuffle(order, len, &state);
        for (uint32_t i = 0; i < len; i++) {
            arrival_of_key = order[i];
            charge(&costs[REMOVE], spent_on(map->remove, keys[order[i]]));
        }
    }
}

// A step pops the first deadline and sets one a random time after it. The low bits keep deadlines
// distinct.
static void timers(const struct row *row, uint32_t len, cost *account) {
    uint32_t state = XORSHIFT_START, now = 0;
    row->container->start(row->relaxed);
    for (uint32_t serial = 0; serial < len + LEAST_KEYS; serial++) {
        uint32_t due = 0, spent = serial < len ? 0 : spent_on_pop(row->container->pop_first, &due);
        CHECK(due >= now);
        now = due;
        uint32_t later = (now >> SERIAL_BITS) + 1 + xorshift(&state) % 4096;
        spent += spent_on(row->container->insert, later << SERIAL_BITS | serial);
        if (serial >= len) charge(account, spent);
    }
}

static void ascending(const struct row *row, uint32_t len, cost *account) {
    row->container->start(row->relaxed);
    for (uint32_t key = 0; key < len; key++) charge(account, spent_on(row->container->insert, key));
}

static void beside_the_red_black_tree(uint32_t len) {
    printf("\n| %s, %u keys | Insert | Lookup | Remove (worst) | Over `tree.h` | Timer | Ascending "
           "|\n",
           CORE, (unsigned)len);
    puts("|---|--:|--:|--:|--:|--:|--:|");
    double peer = 0;
    for (const struct row *row = trees; row < trees + COUNT(trees); row++) {
        cost costs[WORKS] = {{0}};
        random_keys(row, len, costs);
        timers(row, len, &costs[TIMERS]);
        ascending(row, len, &costs[ASCENDING]);
        double product = (double)mean(costs[INSERT]) * mean(costs[LOOKUP]) * mean(costs[REMOVE]);
        if (row == trees) peer = product;
        printf("| %s | %u | %u | %u (%u) | %.2f | %u | %u |\n", row->name, mean(costs[INSERT]),
               mean(costs[LOOKUP]), mean(costs[REMOVE]), (unsigned)costs[REMOVE].worst,
               cbrt(product / peer), mean(costs[TIMERS]), mean(costs[ASCENDING]));
    }
}

static void beside_arrays_and_lists(void) {
    static const char *const names[WORKS] = {"Insert", "Lookup", "Remove", "Timer", "Ascending"};
    static const uint32_t sizes[] = {16, 32, 64, 128, 256, 1000};
    static cost costs[COUNT(queues)][COUNT(sizes)][WORKS];
    printf("\n| %s | Mean for so many entries |", CORE);
    for (size_t size = 0; size < COUNT(sizes); size++) {
        printf(" %u |", (unsigned)sizes[size]);
        for (size_t row = 0; row < COUNT(queues); row++) {
            random_keys(&queues[row], sizes[size], costs[row][size]);
            timers(&queues[row], sizes[size], &costs[row][size][TIMERS]);
            ascending(&queues[row], sizes[size], &costs[row][size][ASCENDING]);
        }
    }
    puts("\n|---|---|--:|--:|--:|--:|--:|--:|");
    for (int work = 0; work < WORKS; work++) {
        for (size_t row = 0; row < COUNT(queues); row++) {
            if (!costs[row][0][work].count) continue;
            printf("| %s | %s |", row ? "" : names[work], queues[row].name);
            for (size_t size = 0; size < COUNT(sizes); size++)
                printf(" %u |", mean(costs[row][size][work]));
            puts("");
        }
    }
}

int main(void) {
    start_counting();
    puts("\nInstructions at " LEVEL
         ". \"Over `tree.h`\" is the geometric mean of the three ratios.");
    beside_the_red_black_tree(100);
    beside_the_red_black_tree(1000);
    if (strcmp(LEVEL, "-Os") == 0) beside_arrays_and_lists();
    return 0;
}
