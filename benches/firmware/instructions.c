// Counts the instructions of each operation on RV32, and prints tables in Markdown.
#include <math.h>

#include "../../ffi-tests/check.h"
#include "contenders.h"

// A small container is refilled with fresh keys until it has seen this many.
enum { LEAST_KEYS = 1000, SERIAL_BITS = 11 };
enum { INSERT, LOOKUP, REMOVE, TIMERS, ASCENDING, WORKS };

typedef struct {
    uint32_t total, count, worst;
} cost;

static const struct row {
    const char *name;
    const container *container;
    bool relaxed;
} trees[] = {{"BSD `tree.h`", &bsd_tree, false},      {"Typed C, AVL", &typed_c, false},
             {"Rust, AVL", &rust_map, false},         {"Untyped C, AVL", &untyped_c, false},
             {"Typed C, RELAXED", &typed_c, true},    {"Rust, RELAXED", &rust_map, true},
             {"Untyped C, RELAXED", &untyped_c, true}},
  queues[] = {{"Typed C, AVL", &typed_c, false},
              {"BSD `tree.h`", &bsd_tree, false},
              {"Sorted array", &sorted_array, false},
              {"Sorted list", &sorted_list, false},
              {"FreeRTOS's list", &freertos_list, false}};

static inline __attribute__((always_inline)) uint32_t instructions_retired(void) {
    uint32_t count;
    __asm__ volatile(".option push\n.option arch, +zicsr\ncsrr %0, minstret\n.option pop"
                     : "=r"(count)
                     :
                     : "memory");
    return count;
}

static void charge(cost *account, uint32_t spent) {
    account->total += spent;
    account->count++;
    if (spent > account->worst) account->worst = spent;
}

static unsigned mean(cost account) { return (account.total + account.count / 2) / account.count; }

static __attribute__((noinline)) uint32_t spent_on(bool (*operation)(uint32_t), uint32_t key) {
    uint32_t start = instructions_retired();
    bool right = operation(key);
    uint32_t spent = instructions_retired() - start;
    CHECK(right);
    return spent;
}

static void random_keys(const struct row *row, uint32_t len, cost costs[WORKS]) {
    const container *map = row->container;
    bool (*const operations[])(uint32_t) = {map->insert, map->get, map->remove};
    for (uint32_t done = 0, first = XORSHIFT_START, state = 0; done < LEAST_KEYS; done += len) {
        map->start(row->relaxed);
        for (int work = INSERT; work <= REMOVE; work++) {
            state = first;
            for (uint32_t i = 0; i < len; i++)
                charge(&costs[work], spent_on(operations[work], xorshift(&state)));
        }
        first = state;
    }
}

// A step pops the first deadline and sets one a random time after it. The low bits keep deadlines
// distinct.
static void timers(const struct row *row, uint32_t len, cost *account) {
    uint32_t state = XORSHIFT_START, now = 0;
    row->container->start(row->relaxed);
    for (uint32_t serial = 0; serial < len + LEAST_KEYS; serial++) {
        uint32_t start = instructions_retired();
        uint32_t due = serial < len ? 0 : row->container->pop_first();
        uint32_t spent = instructions_retired() - start;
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
    printf("\n| %u random keys, mean / worst | Insert | Lookup | Remove | Over `tree.h` |\n",
           (unsigned)len);
    puts("|---|--:|--:|--:|--:|");
    double peer = 0;
    for (const struct row *row = trees; row < trees + COUNT(trees); row++) {
        cost costs[WORKS] = {{0}};
        random_keys(row, len, costs);
        double product = 1;
        printf("| %s |", row->name);
        for (int work = INSERT; work <= REMOVE; work++) {
            printf(" %u / %u |", mean(costs[work]), (unsigned)costs[work].worst);
            product *= mean(costs[work]);
        }
        if (row == trees) peer = product;
        printf(" %.2f |\n", cbrt(product / peer));
    }
}

static void beside_arrays_and_lists(void) {
    static const char *const names[WORKS] = {"Insert", "Lookup", "Remove", "Timer", "Ascending"};
    static const uint32_t sizes[] = {16, 32, 64, 128, 256, 1000};
    static cost costs[COUNT(queues)][COUNT(sizes)][WORKS];
    printf("\n| Work | Mean for so many entries |");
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
            printf("| %s | %s |", row ? "" : names[work], queues[row].name);
            for (size_t size = 0; size < COUNT(sizes); size++)
                printf(" %u |", mean(costs[row][size][work]));
            puts("");
        }
    }
}

int main(void) {
    puts("Instructions on RV32. The last column is the geometric mean of the three ratios.");
    for (uint32_t len = 100; len <= MOST_ENTRIES; len *= 10) beside_the_red_black_tree(len);
    beside_arrays_and_lists();
    return 0;
}
