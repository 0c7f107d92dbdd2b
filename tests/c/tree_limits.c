// What a tree refuses, what its check finds, and the records and keys that it takes.
#include <math.h>
#include <string.h>

#include "check.h"
#include "pavl_tree.h"

typedef struct {
    double key;
    pavl_hook hook;
} node;

PAVL_DEFINE_TREE(nodes, node, hook, double, key)
PAVL_DEFINE_TREE(ties, node, hook, double, key, PAVL_EQUAL_KEYS)

// The keys 10, 20 and so on, of which the first seven are in the tree, and 40 is its root.
enum { LINKED = 7, SPARE = LINKED };
static struct world {
    pavl_tree tree;
    node all[LINKED + 2];
} world, before;
static pavl_tree *const tree = &world.tree;
static node *const all = world.all;

static void fill(void) {
    memset(&world, 0, sizeof world);
    for (size_t i = 0; i < COUNT(world.all); i++) all[i].key = 10 * (double)(i + 1);
    for (size_t i = 0; i < LINKED; i++) OK(nodes_insert(tree, &all[i]));
}

#define REFUSED(call, status)                                                                      \
    (memcpy(&before, &world, sizeof world), CHECK((call) == (status)),                             \
     CHECK(memcmp(&before, &world, sizeof world) == 0))

static void null_is_refused(void) {
    pavl_spot spot;
    pavl_shape shape;
    fill();
    CHECK(!nodes_seek(tree, 80, &spot));
    REFUSED(nodes_insert(NULL, &all[SPARE]), PAVL_INVALID_ARGUMENT);
    REFUSED(nodes_insert(tree, NULL), PAVL_INVALID_ARGUMENT);
    REFUSED(nodes_link(NULL, spot, &all[SPARE]), PAVL_INVALID_ARGUMENT);
    REFUSED(nodes_link(tree, spot, NULL), PAVL_INVALID_ARGUMENT);
    REFUSED(nodes_remove(NULL, all), PAVL_INVALID_ARGUMENT);
    REFUSED(nodes_remove(tree, NULL), PAVL_INVALID_ARGUMENT);
    REFUSED(nodes_refresh(NULL, all), PAVL_INVALID_ARGUMENT);
    REFUSED(nodes_refresh(tree, NULL), PAVL_INVALID_ARGUMENT);
    REFUSED(nodes_replace(NULL, all, &all[SPARE]), PAVL_INVALID_ARGUMENT);
    REFUSED(nodes_replace(tree, NULL, &all[SPARE]), PAVL_INVALID_ARGUMENT);
    REFUSED(nodes_replace(tree, all, NULL), PAVL_INVALID_ARGUMENT);
    REFUSED(nodes_check(NULL), PAVL_INVALID_ARGUMENT);
    REFUSED(nodes_shape(NULL, &shape), PAVL_INVALID_ARGUMENT);
    REFUSED(nodes_shape(tree, NULL), PAVL_INVALID_ARGUMENT);
    CHECK(!nodes_find(NULL, 10) && !nodes_floor(NULL, 10) && !nodes_higher(NULL, 0));
    CHECK(!nodes_first(NULL) && !nodes_last(NULL) && !nodes_root(NULL));
    CHECK(!nodes_next(NULL) && !nodes_prev(NULL) && !nodes_left(NULL) && !nodes_right(NULL));
    CHECK(!nodes_has(NULL, all) && !nodes_has(tree, NULL) && !pavl_hook_is_linked(NULL));
    CHECK(!nodes_seek(NULL, 80, &spot));
    REFUSED(nodes_link(tree, spot, &all[SPARE]), PAVL_WRONG_PLACE);
    pavl_hook_init(NULL);
    PAVL_FOREACH_RECORD_RANGE(nodes, NULL, 0, 100, it) CHECK(!it);
}

static void a_second_insert_or_removal_is_refused(void) {
    pavl_tree other = {0};
    pavl_spot spot;
    fill();
    CHECK(!nodes_seek(&other, 10, &spot));
    REFUSED(nodes_insert(tree, all), PAVL_ALREADY_INDEXED);
    REFUSED(nodes_insert(&other, all), PAVL_ALREADY_INDEXED);
    REFUSED(nodes_link(&other, spot, all), PAVL_ALREADY_INDEXED);
    REFUSED(nodes_replace(tree, all, all), PAVL_ALREADY_INDEXED);
    OK(nodes_remove(tree, &all[3]));
    REFUSED(nodes_remove(tree, &all[3]), PAVL_NOT_INDEXED);
    REFUSED(nodes_refresh(tree, &all[3]), PAVL_NOT_INDEXED);
    REFUSED(nodes_replace(tree, &all[3], &all[SPARE]), PAVL_NOT_INDEXED);
    CHECK(!pavl_hook_is_linked(&all[3].hook) && !nodes_next(&all[3]) && !nodes_prev(&all[3]));
    OK(nodes_insert(&other, &all[3]));
    CHECK(pavl_hook_is_linked(&all[3].hook) && !nodes_left(&all[3]) && !nodes_next(&all[3]));
}

static void nan_is_no_key_and_the_zeroes_are_one(void) {
    pavl_spot spot;
    fill();
    CHECK(!nodes_seek(tree, 5, &spot));
    all[SPARE].key = NAN;
    REFUSED(nodes_insert(tree, &all[SPARE]), PAVL_NAN_KEY);
    REFUSED(ties_insert(tree, &all[SPARE]), PAVL_NAN_KEY);
    REFUSED(nodes_link(tree, spot, &all[SPARE]), PAVL_NAN_KEY);
    REFUSED(nodes_replace(tree, all, &all[SPARE]), PAVL_NAN_KEY);
    CHECK(!nodes_find(tree, NAN) && !nodes_seek(tree, NAN, &spot));
    CHECK(!nodes_ceiling(tree, NAN) && !nodes_higher(tree, NAN) && !nodes_floor(tree, NAN));
    PAVL_FOREACH_RECORD_RANGE(nodes, tree, 0, NAN, it) CHECK(!it);
    PAVL_FOREACH_RECORD_RANGE(nodes, tree, NAN, 100, it) CHECK(!it);
    all[SPARE].key = -0.0;
    all[SPARE + 1].key = 0.0;
    OK(nodes_insert(tree, &all[SPARE]));
    REFUSED(nodes_insert(tree, &all[SPARE + 1]), PAVL_KEY_EXISTS);
}

static void a_record_goes_only_where_its_key_belongs(void) {
    pavl_spot spot;
    fill();
    REFUSED(nodes_replace(tree, all, &all[SPARE]), PAVL_WRONG_PLACE);
    CHECK(!nodes_seek(tree, 35, &spot));
    static const double strays[] = {25, 30, 40, 45};
    for (size_t i = 0; i < COUNT(strays); i++) {
        all[SPARE].key = strays[i];
        REFUSED(nodes_link(tree, spot, &all[SPARE]), PAVL_WRONG_PLACE);
    }
    all[SPARE].key = 33;
    all[SPARE + 1].key = 37;
    OK(nodes_link(tree, spot, &all[SPARE]));
    REFUSED(nodes_link(tree, spot, &all[SPARE + 1]), PAVL_WRONG_PLACE);
    OK(nodes_remove(tree, &all[SPARE]));
    OK(nodes_remove(tree, &all[2]));
    REFUSED(nodes_link(tree, spot, &all[SPARE + 1]), PAVL_WRONG_PLACE);
}

static void a_spot_that_a_rotation_has_emptied_is_refused(void) {
    pavl_tree small = {0};
    node keys[] = {{.key = 30}, {.key = 20}, {.key = 25}, {.key = 10}};
    pavl_spot root, left;
    CHECK(!nodes_seek(&small, 10, &root));
    OK(nodes_insert(&small, &keys[0]));
    CHECK(!nodes_seek(&small, 10, &left));
    OK(nodes_insert(&small, &keys[1]));
    OK(nodes_insert(&small, &keys[2]));
    CHECK(!nodes_left(&keys[0]));
    CHECK(nodes_link(&small, left, &keys[3]) == PAVL_WRONG_PLACE);
    CHECK(nodes_link(&small, root, &keys[3]) == PAVL_WRONG_PLACE);
    OK(nodes_check(&small));
}

static void has_detects_the_wrong_head_and_a_copy(void) {
    pavl_tree other = {0};
    fill();
    OK(nodes_insert(&other, &all[SPARE]));
    CHECK(nodes_has(&other, &all[SPARE]) && !nodes_has(tree, &all[SPARE]));
    for (size_t i = 0; i < LINKED; i++) {
        node copy = all[i];
        CHECK(nodes_has(tree, &all[i]) && !nodes_has(&other, &all[i]) && !nodes_has(tree, &copy));
        REFUSED(nodes_insert(&other, &copy), PAVL_ALREADY_INDEXED);
        pavl_hook_init(&copy.hook);
        OK(nodes_replace(tree, &all[i], &copy));
        CHECK(nodes_find(tree, copy.key) == &copy && !nodes_has(tree, &all[i]));
        OK(nodes_replace(tree, &copy, &all[i]));
    }
    OK(nodes_check(tree));
}

static void has_finds_the_records_that_either_misuse_drops(void) {
    pavl_tree other = {0};
    fill();
    OK(nodes_insert(&other, &all[SPARE]));
    OK(nodes_remove(tree, &all[SPARE]));
    CHECK(nodes_check(&other) == PAVL_CORRUPT && nodes_check(tree) == PAVL_OK);
    CHECK(pavl_hook_is_linked(&all[0].hook) && !nodes_has(tree, &all[0]));
    fill();
    node copy = all[1];
    OK(nodes_remove(tree, &copy));
    OK(nodes_check(tree));
    CHECK(pavl_hook_is_linked(&all[1].hook) && !nodes_has(tree, &all[1]));
}

static void check_finds_any_one_wrong_field(void) {
    fill();
    OK(nodes_insert(tree, &all[SPARE]));
    for (node *it = all; it <= &all[SPARE]; it++) {
        pavl_hook **links[] = {&it->hook.parent_, &it->hook.left_, &it->hook.right_, &tree->root_};
        for (size_t which = 0; which < COUNT(links); which++) {
            pavl_hook *right = *links[which];
            // An empty head is a sound tree.
            for (int to = links[which] == &tree->root_ ? 0 : -1; to <= SPARE + 1; to++) {
                *links[which] = to < 0 ? NULL : &all[to].hook;
                CHECK((nodes_check(tree) == PAVL_OK) == (*links[which] == right));
            }
            *links[which] = right;
        }
        unsigned char *bytes[] = {&it->hook.side_, &it->hook.lean_};
        for (size_t which = 0; which < COUNT(bytes); which++)
            for (int change = 1; change <= 256; change++) {
                ++*bytes[which];
                CHECK(nodes_check(tree) == (change == 256 ? PAVL_OK : PAVL_CORRUPT));
            }
    }
}

static void check_finds_a_key_that_has_changed(void) {
    fill();
    all[2].key = 20;
    CHECK(nodes_check(tree) == PAVL_CORRUPT);
    OK(ties_check(tree));
    all[2].key = 15;
    CHECK(ties_check(tree) == PAVL_CORRUPT);
    OK(nodes_remove(tree, &all[2]));
    OK(nodes_insert(tree, &all[2]));
    OK(nodes_check(tree));

    pavl_tree lone = {0};
    OK(nodes_insert(&lone, &all[SPARE]));
    all[SPARE].key = NAN;
    CHECK(nodes_check(&lone) == PAVL_CORRUPT);
}

// A record of any length, which is in three trees.
typedef struct {
    pavl_hook by_mac, by_tick, by_address;
    uint32_t tick;
    uint8_t mac[6];
    char payload[];
} packet;

static unsigned comparisons;

static const uint8_t *mac_of(const packet *it) { return it->mac; }
static int compare_macs(const uint8_t *a, const uint8_t *b) {
    return comparisons++, memcmp(a, b, 6);
}
PAVL_DEFINE_TREE_ON(macs, packet, by_mac, const uint8_t *, mac_of, compare_macs)

static uint32_t tick_of(const packet *it) { return it->tick; }
static int compare_ticks(uint32_t a, uint32_t b) { return pavl_compare_ticks32(&a, &b); }
PAVL_DEFINE_TREE_ON(ticks, packet, by_tick, uint32_t, tick_of, compare_ticks)

// The sought key is a byte, and a record's is all of its bytes, so the order of arguments matters.
typedef struct {
    const uintptr_t start, size;
} extent;

static extent extent_of(const packet *it) { return (extent){(uintptr_t)it, sizeof *it}; }
static int compare_extents(extent sought, extent stored) {
    return sought.start < stored.start ? -1 : sought.start - stored.start >= stored.size;
}
PAVL_DEFINE_TREE_ON(extents, packet, by_address, extent, extent_of, compare_extents)

static void keys_go_by_value_and_a_loop_may_free(void) {
    enum { PACKETS = 31 };
    pavl_tree by_mac = {0}, by_tick = {0}, by_address = {0};
    for (uint8_t i = 0; i < PACKETS; i++) {
        packet *it = calloc(1, sizeof *it + i);
        CHECK(it);
        it->mac[5] = i;
        it->tick = UINT32_MAX - 9 + i;
        OK(macs_insert(&by_mac, it));
        OK(ticks_insert(&by_tick, it));
        OK(extents_insert(&by_address, it));
    }
    OK(ticks_check(&by_tick));
    CHECK(ticks_first(&by_tick)->mac[5] == 0 && ticks_last(&by_tick)->tick == PACKETS - 11);

    // The tree is perfect, with five levels, and a link compares with one neighbour at its end.
    packet *last = calloc(1, sizeof *last);
    pavl_spot spot;
    CHECK(last);
    last->mac[0] = 1;
    comparisons = 0;
    CHECK(!macs_seek(&by_mac, last->mac, &spot) && comparisons == 5);
    CHECK(macs_link(&by_mac, spot, last) == PAVL_OK && comparisons == 6);
    CHECK(macs_remove(&by_mac, last) == PAVL_OK && comparisons == 6);
    free(last);

    uint8_t mac[6] = {0};
    PAVL_FOREACH_RECORD(macs, &by_mac, it) {
        CHECK(macs_find(&by_mac, mac) == it);
        CHECK(extents_find(&by_address, (extent){(uintptr_t)it->mac, 1}) == it);
        OK(macs_remove(&by_mac, it));
        OK(ticks_remove(&by_tick, it));
        OK(extents_remove(&by_address, it));
        free(it);
        mac[5]++;
    }
    CHECK(mac[5] == PACKETS && !ticks_root(&by_tick) && !extents_root(&by_address));
}

static void check_finds_ticks_that_have_come_full_circle(void) {
    pavl_tree by_tick = {0};
    for (uint32_t i = 0; i < 3; i++) {
        packet *it = calloc(1, sizeof *it);
        CHECK(it);
        it->tick = i * 0x60000000u;
        OK(ticks_insert(&by_tick, it));
        if (i == 1) ticks_first(&by_tick)->tick = 0x5fffffff;
    }
    OK(ticks_check(&by_tick));
    ticks_first(&by_tick)->tick = 0;
    CHECK(ticks_check(&by_tick) == PAVL_CORRUPT);
    PAVL_FOREACH_RECORD_REVERSE(ticks, &by_tick, it) {
        OK(ticks_remove(&by_tick, it));
        free(it);
    }
}

int main(void) {
    RUN(null_is_refused);
    RUN(a_second_insert_or_removal_is_refused);
    RUN(nan_is_no_key_and_the_zeroes_are_one);
    RUN(a_record_goes_only_where_its_key_belongs);
    RUN(a_spot_that_a_rotation_has_emptied_is_refused);
    RUN(has_detects_the_wrong_head_and_a_copy);
    RUN(has_finds_the_records_that_either_misuse_drops);
    RUN(check_finds_any_one_wrong_field);
    RUN(check_finds_a_key_that_has_changed);
    RUN(keys_go_by_value_and_a_loop_may_free);
    RUN(check_finds_ticks_that_have_come_full_circle);
    return 0;
}
