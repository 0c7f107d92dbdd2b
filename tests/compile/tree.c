// Every macro of pavl_tree.h, to be compiled as C and as C++ under strict warnings. Each case under
// REFUSED must fail, with the words that follow it.
#pragma pack(push, 1)
#include "pavl_tree.h"
#pragma pack(pop)

// A program's own names must not be shadowed.
extern int key, tree, hook, at, status, spot, side, record, first, left, right;

struct span {
    char mark;
    pavl_hook by_start, others[3];
    uint32_t start, largest;
    float weight;
    char name[8];
    unsigned kind : 3;
    volatile uint16_t hits;
};

static uint32_t start_of(const struct span *span) { return span->start; }
static const char *name_of(const struct span *span) { return span->name; }
static int compare(uint32_t a, uint32_t b) { return a < b ? -1 : a > b; }
#define KIND_OF(span) ((span)->kind)

static void summarise(struct span *top, const struct span *before, const struct span *after) {
    top->largest = after ? after->largest : top->start + (before ? 1u : 0u);
}

PAVL_DEFINE_TREE(starts, struct span, by_start, uint32_t, start)
PAVL_DEFINE_TREE(weights, struct span, others[0], float, weight, PAVL_EQUAL_KEYS)
PAVL_DEFINE_TREE(busiest, struct span, others[1], uint16_t, hits)
PAVL_DEFINE_TREE_ON(names, struct span, others[1], const char *, name_of, strcmp)
PAVL_DEFINE_TREE_ON(kinds, struct span, others[2], uint32_t, KIND_OF, compare, PAVL_EQUAL_KEYS)
PAVL_DEFINE_TREE_WITH(spans, struct span, by_start, uint32_t, start_of, compare, summarise)

uint32_t use(pavl_tree *head, struct span *fresh) {
    uint32_t sum = 0;
    pavl_spot vacant;
    PAVL_FOREACH_RECORD(starts, head, span) sum += span->start;
    PAVL_FOREACH_RECORD_REVERSE(busiest, head, span) sum += span->start;
    PAVL_FOREACH_RECORD_RANGE(weights, head, 1, 2, span) weights_remove(head, span);
    if (!names_seek(head, "name", &vacant)) names_link(head, vacant, fresh);
    spans_replace(head, spans_floor(head, 1), fresh);
    spans_remove(head, fresh);
    return kinds_insert(head, fresh) == spans_insert(head, fresh) ? sum
                                                                  : kinds_check(head) == PAVL_OK;
}

// A record that the compiler can see all of.
void use_a_static(void) {
    static pavl_tree head;
    static struct span only;
    pavl_hook_init(&only.by_start);
    starts_insert(&head, &only);
    starts_remove(&head, starts_find(&head, 0));
}

#if REFUSED == 1 // key_must_have_the_type_of_the_member
PAVL_DEFINE_TREE(narrowed, struct span, by_start, uint16_t, start)
#elif REFUSED == 2 // hook_must_be_a_pavl_hook
PAVL_DEFINE_TREE(swapped, struct span, others, uint32_t, start)
#elif REFUSED == 3 // the_one_option_is_EQUAL_KEYS
PAVL_DEFINE_TREE(ranked, struct span, by_start, uint32_t, start, PAVL_RANKED)
#elif REFUSED == 4 // key_is_no_number
PAVL_DEFINE_TREE(pointers, struct span, by_start, const char *, name)
#elif REFUSED == 5 // compare_must_return
static bool less(uint32_t a, uint32_t b) { return a < b; }
PAVL_DEFINE_TREE_ON(lesser, struct span, by_start, uint32_t, start_of, less)
#elif REFUSED == 6 // record_must_not_be_packed
#pragma pack(1)
struct tight {
    pavl_hook link;
    char letter;
};
#pragma pack()
PAVL_DEFINE_TREE(letters, struct tight, link, char, letter)
#endif
