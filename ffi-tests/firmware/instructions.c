// Counts the instructions of each insert, lookup and removal on RV32, beside BSD's red-black tree.
#include <bsd/sys/tree.h>

#include "../check.h"

enum { ENTRIES = 1000 };

struct node {
    RB_ENTRY(node) links;
    uint32_t key, value;
};

static int order(const struct node *a, const struct node *b) {
    return a->key < b->key ? -1 : a->key > b->key;
}

static RB_HEAD(tree, node) tree = RB_INITIALIZER(&tree);
RB_PROTOTYPE(tree, node, links, order)
RB_GENERATE(tree, node, links, order)

static struct node nodes[ENTRIES], *unused = nodes;
static uint64_t buffer[PAVL_MAP_BYTES(ENTRIES, 4, 4) / 8];
static pavl_map *map;

static bool bsd_insert(uint32_t key) {
    unused->key = unused->value = key;
    return !RB_INSERT(tree, &tree, unused++);
}

static struct node *bsd_find(uint32_t key) {
    struct node sought;
    sought.key = key;
    return RB_FIND(tree, &tree, &sought);
}

static bool bsd_get(uint32_t key) { return bsd_find(key)->value == key; }
static bool bsd_remove(uint32_t key) { return RB_REMOVE(tree, &tree, bsd_find(key)); }
static bool our_insert(uint32_t key) { return pavl_map_put(map, &key, &key) == PAVL_OK; }
static bool our_remove(uint32_t key) { return pavl_map_remove(map, &key, NULL) == PAVL_OK; }

static bool our_get(uint32_t key) {
    uint32_t value;
    return pavl_map_get(map, &key, &value) == PAVL_OK && value == key;
}

static uint32_t instructions_retired(void) {
    uint32_t count;
    __asm__ volatile(".option push\n.option arch, +zicsr\ncsrr %0, minstret\n.option pop"
                     : "=r"(count)
                     :
                     : "memory");
    return count;
}

static void count(bool (*operation)(uint32_t)) {
    uint32_t state = XORSHIFT_START, total = 0, worst = 0;
    for (int i = 0; i < ENTRIES; i++) {
        uint32_t key = xorshift(&state), start = instructions_retired();
        bool right = operation(key);
        uint32_t spent = instructions_retired() - start;
        CHECK(right);
        total += spent;
        if (spent > worst) worst = spent;
    }
    printf(" %7u %6u", (unsigned)(total / ENTRIES), (unsigned)worst);
}

static void row(const char *name, bool (*insert)(uint32_t), bool (*get)(uint32_t),
                bool (*remove)(uint32_t)) {
    printf("  %-12s", name);
    count(insert);
    count(get);
    count(remove);
    puts("");
}

int main(void) {
    printf("Instructions on RV32 for %d random keys, mean and worst\n", ENTRIES);
    printf("  %-12s %14s %14s %14s\n", "", "insert", "lookup", "remove");
    for (int relaxed = 0; relaxed < 2; relaxed++) {
        pavl_config config = pavl_config_default();
        config.capacity = ENTRIES;
        config.value_size = 4;
        config.policy = relaxed ? pavl_policy_relaxed() : pavl_policy_avl();
        OK(pavl_map_init(buffer, sizeof buffer, &config, &map));
        row(relaxed ? "pavl RELAXED" : "pavl AVL", our_insert, our_get, our_remove);
    }
    row("BSD tree.h", bsd_insert, bsd_get, bsd_remove);
    return 0;
}
