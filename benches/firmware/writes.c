// What an update changes in a map's memory, found by comparing the whole map before and after. It
// is the same on every processor, so this runs on the desktop.
#include "../../tests/c/check.h"
#include "pavl_typed.h"

enum { ENTRIES = 1000, ROUNDS = 8, HEADER_BYTES = 160, SLOT_BYTES = 16 };

PAVL_DEFINE_MAP(numbers, uint32_t, uint32_t, ENTRIES)

static numbers map, before;

typedef struct {
    unsigned long slots, slot_words, header_words;
} changes;

static unsigned long differing(size_t from, size_t to, size_t unit) {
    unsigned long count = 0;
    for (size_t at = from; at < to; at += unit)
        count += memcmp((const char *)&map + at, (const char *)&before + at, unit) != 0;
    return count;
}

static void note(changes *sum, pavl_status update) {
    OK(update);
    sum->slots += differing(HEADER_BYTES, sizeof map, SLOT_BYTES);
    sum->slot_words += differing(HEADER_BYTES, sizeof map, 4);
    sum->header_words += differing(0, HEADER_BYTES, 4);
    before = map;
}

static void row(const char *name, pavl_policy policy) {
    changes sums[3] = {{0, 0, 0}};
    for (uint32_t round = 0, first = XORSHIFT_START, state, key; round < ROUNDS; round++) {
        memset(&map, 0, sizeof map);
        OK(numbers_init(&map, policy, round));
        before = map, state = first;
        for (int i = 0; i < ENTRIES; i++)
            key = xorshift(&state), note(&sums[0], numbers_put(&map, key, key));
        for (int i = 0; i < ENTRIES; i++)
            note(&sums[1], numbers_remove(&map, xorshift(&first), NULL));
        for (key = 1; key <= ENTRIES; key++) note(&sums[2], numbers_put(&map, key, key));
    }
    printf("| %s |", name);
    for (const changes *sum = sums; sum < sums + COUNT(sums); sum++)
        printf(" %.2f, %.1f + %.1f |", (double)sum->slots / (ROUNDS * ENTRIES),
               (double)sum->slot_words / (ROUNDS * ENTRIES),
               (double)sum->header_words / (ROUNDS * ENTRIES));
    puts("");
}

int main(void) {
    CHECK(sizeof map == HEADER_BYTES + ENTRIES * SLOT_BYTES);
    puts("\nChanged by an update: slots, 32-bit words in them + words of the header\n");
    puts("| Policy | Random insert | Random removal | Ascending insert |\n|---|--:|--:|--:|");
    row("AVL", pavl_policy_avl());
    row("RELAXED", pavl_policy_relaxed());
    row("p = 0.1", pavl_policy_fixed(PAVL_PROBABILITY(0.1)));
    row("BST", pavl_policy_bst());
    return 0;
}
