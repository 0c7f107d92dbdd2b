// What firmware uses in pavl's place: BSD's red-black tree, a sorted array and a sorted list.
#include <bsd/sys/tree.h>
#include <stddef.h>

#include "contenders.h"

struct node {
    union {
        RB_ENTRY(node) tree;
        struct node *next;
    } links;
    uint32_t key, value;
};

// The tree and the list take each node from here, and are not charged for giving it back.
static struct node nodes[MOST_ENTRIES], *unused;

static struct node *make_node(uint32_t key) {
    unused->key = unused->value = key;
    return unused++;
}

static int order(const struct node *a, const struct node *b) {
    return a->key < b->key ? -1 : a->key > b->key;
}

static RB_HEAD(tree, node) tree;
RB_PROTOTYPE(tree, node, links.tree, order)
RB_GENERATE(tree, node, links.tree, order)

static void bsd_start(bool relaxed) {
    (void)relaxed;
    unused = nodes;
    RB_INIT(&tree);
}

static struct node *bsd_find(uint32_t key) {
    struct node sought;
    sought.key = key;
    return RB_FIND(tree, &tree, &sought);
}

static bool bsd_insert(uint32_t key) { return !RB_INSERT(tree, &tree, make_node(key)); }
static bool bsd_get(uint32_t key) { return bsd_find(key)->value == key; }
static bool bsd_remove(uint32_t key) { return RB_REMOVE(tree, &tree, bsd_find(key)); }
static uint32_t bsd_pop_first(void) { return RB_REMOVE(tree, &tree, RB_MIN(tree, &tree))->value; }

const container bsd_tree = {bsd_start, bsd_insert, bsd_get, bsd_remove, bsd_pop_first};

// The array moves whole entries, since picolibc's memmove copies a byte at a time.
static struct { uint32_t key, value; } entries[MOST_ENTRIES];
static size_t length;

static void array_start(bool relaxed) { (void)relaxed, length = 0; }

static size_t array_search(uint32_t key) {
    size_t low = 0, high = length;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (entries[middle].key < key)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool array_insert(uint32_t key) {
    size_t at = length++;
    for (; at > 0 && entries[at - 1].key > key; at--) {
        entries[at].key = entries[at - 1].key;
        entries[at].value = entries[at - 1].value;
    }
    entries[at].key = entries[at].value = key;
    return true;
}

static uint32_t array_take(size_t at) {
    uint32_t value = entries[at].value;
    for (length--; at < length; at++) {
        entries[at].key = entries[at + 1].key;
        entries[at].value = entries[at + 1].value;
    }
    return value;
}

static bool array_get(uint32_t key) { return entries[array_search(key)].value == key; }
static bool array_remove(uint32_t key) { return array_take(array_search(key)) == key; }
static uint32_t array_pop_first(void) { return array_take(0); }

const container sorted_array = {array_start, array_insert, array_get, array_remove,
                                array_pop_first};

static struct node *list;

static void list_start(bool relaxed) { (void)relaxed, unused = nodes, list = NULL; }

static struct node **list_search(uint32_t key) {
    struct node **link = &list;
    while (*link && (*link)->key < key) link = &(*link)->links.next;
    return link;
}

static bool list_insert(uint32_t key) {
    struct node **link = list_search(key), *node = make_node(key);
    node->links.next = *link;
    *link = node;
    return true;
}

static uint32_t list_take(struct node **link) {
    struct node *node = *link;
    *link = node->links.next;
    return node->value;
}

static bool list_get(uint32_t key) { return (*list_search(key))->value == key; }
static bool list_remove(uint32_t key) { return list_take(list_search(key)) == key; }
static uint32_t list_pop_first(void) { return list_take(&list); }

const container sorted_list = {list_start, list_insert, list_get, list_remove, list_pop_first};
