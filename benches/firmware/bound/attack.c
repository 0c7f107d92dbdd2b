// Looks for the longest calls. For each function and number of entries it prints the greatest
// height that they allow, and the most instructions that one call took in a tree no taller.
#include <string.h>

#include "../../../tests/c/check.h"
#include "../counter.h"
#include "subjects.h"

enum { INSERT, GET, REMOVE, CALLS };
enum { LEFT, RIGHT };
// Which way a path goes at each node.
enum { LEFTWARDS, RIGHTWARDS, ZIGZAG, AT_RANDOM, COURSES };

static const struct subject {
    const char *name;
    const container *calls;
} subjects[] = {{"tree", &tree_subject}, {"summed", &summed_subject},   {"index", &index_subject},
                {"avl", &avl_subject},   {"relaxed", &relaxed_subject}, {"bsd", &bsd_tree}};

// What is under attack.
static const container *target;
static uint32_t max_skew, overhead, worst[CALLS], state = XORSHIFT_START;

static __attribute__((noipa)) uint32_t spent_on(bool (*call)(uint32_t), uint32_t key) {
    uint32_t start = reading();
    bool right = call(key);
    uint32_t end = reading();
    CHECK(right);
    return instructions_between(start, end);
}

static bool idle(uint32_t key) { return (void)key, true; }

static void make(int call, uint32_t key) {
    bool (*const calls[CALLS])(uint32_t) = {target->insert, target->get, target->remove};
    uint32_t spent = spent_on(calls[call], key) - overhead;
    if (spent > worst[call]) worst[call] = spent;
}

// The tree to be built. Its nodes are numbered from 1, and `planned` may count past the array.
static struct { uint32_t children[2], key; } plan[CAPACITY];
static uint32_t planned;

static uint32_t join(int side, uint32_t on_side, uint32_t on_other) {
    if (++planned >= CAPACITY) return 0;
    plan[planned].children[side] = on_side;
    plan[planned].children[!side] = on_other;
    return planned;
}

static int any_side(void) { return xorshift(&state) >> 9 & 1; }

// A tree of this height with the fewest nodes, whose root leans to `side`.
static uint32_t sparse(int height, int side) {
    if (height <= 0 || planned >= CAPACITY) return 0;
    uint32_t taller = sparse(height - 1, any_side());
    return join(side, taller, sparse(height - 1 - (int)max_skew, any_side()));
}

// Gives the nodes even keys in their order, and returns the last.
static uint32_t number(uint32_t node, uint32_t key) {
    if (!node) return key;
    plan[node].key = number(plan[node].children[LEFT], key) + 2;
    return number(plan[node].children[RIGHT], plan[node].key);
}

// Level by level, which makes no AVL tree rotate.
static void build(uint32_t root) {
    static uint32_t queue[CAPACITY];
    uint32_t len = 0;
    target->start(true);
    turn_dial(pavl_policy_bst());
    number(queue[len++] = root, 0);
    for (uint32_t at = 0; at < len; at++) {
        CHECK(target->insert(plan[queue[at]].key));
        for (int side = LEFT; side <= RIGHT; side++)
            if (plan[queue[at]].children[side]) queue[len++] = plan[queue[at]].children[side];
    }
}

typedef struct {
    // The lowest node, the side on which it has no child, and the node whose successor it is.
    uint32_t root, foot, predecessor;
    int side;
} path;

// Plans a tree of `height` around one path. From its foot upwards the path follows `pattern`, and
// repeats what comes after the colon. The letters say what hangs beside it:
//
//   t  as little as may be, so that the path is the taller side
//   l  a subtree as tall, so that the node is level
//   d  a taller subtree that leans inwards, so that a repair is a double rotation
//   s  a taller subtree that is level, so that a repair leaves the height as it was
static path plan_around(const char *pattern, int course, int height) {
    planned = 0;
    path it = {0, 0, 0, course == AT_RANDOM ? any_side() : course == RIGHTWARDS};
    const char *next = pattern;
    it.root = it.foot = join(LEFT, 0, 0);
    for (int below = 1, side = it.side; below < height;) {
        if (*next == ':' || !*next) next = strchr(pattern, ':') + 1;
        char letter = below + 2 > height ? 't' : *next++;
        side = course == AT_RANDOM ? any_side() : course == ZIGZAG ? !side : side;
        uint32_t beside = letter == 't'   ? sparse(below - (int)max_skew, any_side())
                          : letter == 'l' ? sparse(below, any_side())
                          : letter == 'd' ? sparse(below + 1, side)
                                          : join(side, sparse(below, LEFT), sparse(below, RIGHT));
        it.root = join(side, it.root, beside);
        if (side == RIGHT && !it.predecessor) it.predecessor = it.root;
        below += letter == 'd' || letter == 's' ? 2 : 1;
    }
    return it;
}

// Makes one update at the foot of a path, if there is room for its tree.
static void attack_path(int call, const char *pattern, int course, int height, uint32_t p) {
    path it = plan_around(pattern, course, height);
    if (planned >= CAPACITY) return;
    build(it.root);
    turn_dial((pavl_policy){p, max_skew, 0, 0});
    make(GET, plan[it.foot].key);
    if (call == INSERT)
        make(INSERT, it.side == RIGHT ? plan[it.foot].key + 1 : plan[it.foot].key - 1);
    else
        make(REMOVE, plan[it.predecessor && any_side() ? it.predecessor : it.foot].key);
}

static void attack_paths(uint32_t entries, int height) {
    // An AVL tree has only the first three.
    static const char *const patterns[] = {":t", ":l", ":d", ":st", "t:st", "ttt:st", ":lt"};
    // These run the instructions of RELAXED's coin, and all but always say yes, or no.
    static const uint32_t coins[] = {PAVL_PROBABILITY(1) - 1, 1};
    bool tosses = target == &relaxed_subject;
    // A large tree is slow to build, so it gets fewer rounds.
    for (uint32_t round = 0; round < 1 + 4000 / (entries + 200); round++)
        for (size_t pattern = 0; pattern < (tosses ? COUNT(patterns) : 3); pattern++)
            for (int coin = 0; coin <= tosses; coin++) {
                int course = (ZIGZAG + round) % COURSES;
                attack_path(INSERT, patterns[pattern], course, height, coins[coin]);
                attack_path(REMOVE, patterns[pattern], course, height, coins[coin]);
            }
}

// Counts every call of filling and emptying. Sorted keys make a red-black tree its tallest.
static void attack_runs(uint32_t entries) {
    // With these strides the keys rise, fall or scatter. Each is prime to the number of entries.
    const uint32_t strides[] = {1, entries - 1, 3571};
    for (size_t in = 0; in < COUNT(strides); in++)
        for (size_t out = 0; out < COUNT(strides); out++) {
            target->start(true);
            for (int call = INSERT; call < CALLS; call++)
                for (uint32_t i = 1; i <= entries; i++)
                    make(call, i * strides[call == INSERT ? in : out] % entries);
        }
}

static void attack(const struct subject *subject, uint32_t entries) {
    static const char *const names[CALLS] = {"insert", "get", "remove"};
    target = subject->calls;
    pavl_policy policy = target == &relaxed_subject ? pavl_policy_relaxed() : pavl_policy_avl();
    uint32_t height;
    CHECK(pavl_model_worst_height(&policy, entries, &height) == PAVL_OK);
    max_skew = policy.max_skew ? policy.max_skew : 1;
    memset(worst, 0, sizeof worst);
    if (target != &bsd_tree) attack_paths(entries, (int)height);
    if (target == &bsd_tree || entries <= 100) attack_runs(entries);
    for (int call = INSERT; call < CALLS; call++)
        printf("%s_%s %u %u %u\n", subject->name, names[call], (unsigned)entries, (unsigned)height,
               (unsigned)worst[call]);
}

int main(void) {
    start_counting();
    // `idle` is two instructions long.
    overhead = spent_on(idle, 0) - 2;
    for (size_t subject = 0; subject < COUNT(subjects); subject++)
        for (uint32_t entries = 10; entries <= CAPACITY && entries <= MOST_ENTRIES; entries *= 10)
            attack(&subjects[subject], entries);
    return 0;
}
