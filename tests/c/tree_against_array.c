// Random calls leave each kind of tree in agreement with a sorted array. The records come from
// malloc, and are freed as they leave. It also runs on every board and on AVR.
#include <string.h>

#include "check.h"
#include "pavl_tree.h"

#if defined(__AVR__)
enum { MOST = 40, STEPS = 500 };
#elif defined(SMALL_RAM)
enum { MOST = 60, STEPS = 3000 };
#else
enum { MOST = 150, STEPS = 6000 };
#endif
enum { KEYS = 2 * MOST };

// Every form of the key has the order of `number`.
typedef struct {
    pavl_hook front;
    int16_t number;
    float real;
    char text[4];
    unsigned field : 9;
    uint8_t weight;
    uint32_t total;
    struct {
        pavl_hook hooks[2];
    } inner;
} item;

static int16_t as_number(int key) { return (int16_t)(key - MOST); }
static float as_real(int key) { return (float)(key - MOST) / 4; }
static unsigned as_field(int key) { return (unsigned)key; }

// Two results can be in use at once.
static const char *as_text(int key) {
    static char texts[2][4];
    static bool turn;
    char *text = texts[turn = !turn];
    for (int digit = 2; digit >= 0; digit--, key /= 10) text[digit] = (char)('0' + key % 10);
    return text;
}

static int key_of(const item *it) { return it->number + MOST; }
static const char *text_of(const item *it) { return it->text; }
static unsigned field_of(const item *it) { return it->field; }
static int compare_fields(unsigned a, unsigned b) { return (int)a - (int)b; }

static void add_up(item *top, const item *left, const item *right) {
    top->total = top->weight + (left ? left->total : 0) + (right ? right->total : 0);
}

PAVL_DEFINE_TREE(numbers, item, front, int16_t, number)
PAVL_DEFINE_TREE(reals, item, inner.hooks[0], float, real, PAVL_EQUAL_KEYS)
PAVL_DEFINE_TREE_ON(texts, item, inner.hooks[1], const char *, text_of, strcmp)
PAVL_DEFINE_TREE_WITH(sums, item, inner.hooks[1], unsigned, field_of, compare_fields, add_up)
PAVL_DEFINE_TREE_WITH(tied_sums, item, front, unsigned, field_of, compare_fields, add_up,
                      PAVL_EQUAL_KEYS)

enum { FIND, FLOOR, LOWER, CEILING, HIGHER, SEARCHES };

typedef struct {
    bool equal_keys, summarised;
    pavl_status (*insert)(pavl_tree *, item *), (*remove)(pavl_tree *, item *);
    pavl_status (*refresh)(pavl_tree *, item *), (*link)(pavl_tree *, pavl_spot, item *);
    pavl_status (*replace)(pavl_tree *, item *, item *), (*check)(const pavl_tree *);
    bool (*has)(const pavl_tree *, const item *);
    item *(*root)(const pavl_tree *), *(*left)(const item *), *(*right)(const item *);
    item *(*search)(int key, item *found[SEARCHES], pavl_spot *);
    void (*walk)(int low, int high);
} kind;

static pavl_tree *tree;
static item *model[MOST];
static int len;

// The number of records whose keys are below this one.
static int below(int key) {
    int count = 0;
    while (count < len && key_of(model[count]) < key) count++;
    return count;
}

static item *at(int position) { return position >= 0 && position < len ? model[position] : NULL; }

#define KIND(name, as_key, equal_keys, summarised)                                                 \
    static item *search_##name(int key, item *found[SEARCHES], pavl_spot *spot) {                  \
        found[FIND] = name##_find(tree, as_key(key));                                              \
        found[FLOOR] = name##_floor(tree, as_key(key));                                            \
        found[LOWER] = name##_lower(tree, as_key(key));                                            \
        found[CEILING] = name##_ceiling(tree, as_key(key));                                        \
        found[HIGHER] = name##_higher(tree, as_key(key));                                          \
        return name##_seek(tree, as_key(key), spot);                                               \
    }                                                                                              \
    static void walk_##name(int low, int high) {                                                   \
        int position = 0;                                                                          \
        PAVL_FOREACH_RECORD(name, tree, it) CHECK(it == at(position++));                           \
        CHECK(position == len);                                                                    \
        PAVL_FOREACH_RECORD_REVERSE(name, tree, it) CHECK(it == at(--position));                   \
        CHECK(position == 0);                                                                      \
        position = below(low);                                                                     \
        PAVL_FOREACH_RECORD_RANGE(name, tree, as_key(low), as_key(high), it)                       \
        CHECK(it == at(position++));                                                               \
        CHECK(position == below(low < high ? high : low));                                         \
    }                                                                                              \
    static const kind name = {equal_keys,     summarised,  name##_insert,  name##_remove,          \
                              name##_refresh, name##_link, name##_replace, name##_check,           \
                              name##_has,     name##_root, name##_left,    name##_right,           \
                              search_##name,  walk_##name};

KIND(numbers, as_number, false, false)
KIND(reals, as_real, true, false)
KIND(texts, as_text, false, false)
KIND(sums, as_field, false, true)
KIND(tied_sums, as_field, true, true)

static uint32_t state = XORSHIFT_START;
static int random_below(int limit) { return (int)(xorshift(&state) % (uint32_t)limit); }

// All but the hooks is rubbish until it is set.
static item *make(int key) {
    item *it = malloc(sizeof *it);
    CHECK(it);
    memset(it, 0xa5, sizeof *it);
    pavl_hook_init(&it->front);
    pavl_hook_init(&it->inner.hooks[0]);
    pavl_hook_init(&it->inner.hooks[1]);
    it->number = as_number(key);
    it->real = as_real(key);
    it->field = as_field(key) & 511;
    memcpy(it->text, as_text(key), sizeof it->text);
    it->weight = (uint8_t)random_below(256);
    return it;
}

// Measures a subtree, and holds it to AVL's rule without reading a stored balance.
static int height(const kind *calls, const item *top, uint32_t *total) {
    uint32_t totals[2];
    *total = 0;
    if (!top) return 0;
    int left = height(calls, calls->left(top), &totals[0]);
    int right = height(calls, calls->right(top), &totals[1]);
    *total = top->weight + totals[0] + totals[1];
    CHECK(abs(left - right) <= 1 && (!calls->summarised || top->total == *total));
    return 1 + (left > right ? left : right);
}

// Searches in every way, and says whether the key is there.
static bool search(const kind *calls, int key, pavl_spot *spot) {
    item *found[SEARCHES], *sought = calls->search(key, found, spot);
    int start = below(key), end = below(key + 1);
    CHECK(found[FIND] == (start < end ? at(start) : NULL) && sought == found[FIND]);
    CHECK(found[LOWER] == at(start - 1) && found[CEILING] == at(start));
    CHECK(found[FLOOR] == at(end - 1) && found[HIGHER] == at(end));
    return start < end;
}

static void insert(const kind *calls, int key) {
    pavl_spot spot;
    bool refused = search(calls, key, &spot) && !calls->equal_keys, by_spot = random_below(2);
    item *it = make(key);
    pavl_status status = by_spot ? calls->link(tree, spot, it) : calls->insert(tree, it);
    CHECK(status == (!refused ? PAVL_OK : by_spot ? PAVL_WRONG_PLACE : PAVL_KEY_EXISTS));
    CHECK(calls->has(tree, it) == !refused);
    if (refused) {
        free(it);
        return;
    }
    CHECK(calls->insert(tree, it) == PAVL_ALREADY_INDEXED);
    int position = below(key + 1);
    memmove(&model[position + 1], &model[position], (size_t)(len++ - position) * sizeof *model);
    model[position] = it;
}

static void dispose(const kind *calls, item *it) {
    CHECK(!calls->has(tree, it) && calls->remove(tree, it) == PAVL_NOT_INDEXED);
    CHECK(!calls->left(it) && !calls->right(it));
    memset(it, 0xa5, sizeof *it);
    free(it);
}

static void take(const kind *calls, int position) {
    OK(calls->remove(tree, model[position]));
    dispose(calls, model[position]);
    memmove(&model[position], &model[position + 1], (size_t)(--len - position) * sizeof *model);
}

static void replace(const kind *calls, int position) {
    item *old = model[position];
    model[position] = make(key_of(old));
    OK(calls->replace(tree, old, model[position]));
    dispose(calls, old);
}

static void reweigh(const kind *calls, item *it) {
    it->weight = (uint8_t)random_below(256);
    OK(calls->refresh(tree, it));
}

static void move_the_head(void) {
    pavl_tree *moved = malloc(sizeof *moved);
    CHECK(moved);
    *moved = *tree;
    free(tree);
    tree = moved;
}

// The tree grows and shrinks in turn, so that it is both full and empty at times.
static void agree(const kind *calls) {
    int fullest = 0;
    CHECK((tree = calloc(1, sizeof *tree)));
    for (int step = 0; step < STEPS; step++) {
        int choice = random_below(10), inserts = step / (5 * MOST) % 2 ? 1 : 7;
        if (choice < inserts || len == 0) {
            if (len < MOST) insert(calls, random_below(KEYS));
        } else if (choice < 8) {
            take(calls, random_below(len));
        } else if (choice < 9) {
            replace(calls, random_below(len));
        } else {
            reweigh(calls, model[random_below(len)]);
            move_the_head();
        }
        uint32_t total;
        height(calls, calls->root(tree), &total);
        OK(calls->check(tree));
        search(calls, random_below(KEYS), NULL);
        if (step % 8 == 0) calls->walk(random_below(KEYS), random_below(KEYS));
        if (len > fullest) fullest = len;
    }
    while (len > 0) take(calls, 0);
    CHECK(!calls->root(tree) && fullest > MOST * 3 / 4);
    free(tree);
}

int main(void) {
    const kind *const kinds[] = {&numbers, &reals, &texts, &sums, &tied_sums};
    for (size_t which = 0; which < COUNT(kinds); which++) agree(kinds[which]);
    puts("trees agree with a sorted array");
    return 0;
}
