// Maps, indexes and trees for the debugger to look at; see test.sh. Built as C, it has only the
// typed ones.
#include "pavl_index.h"
#include "pavl_tree.h"

PAVL_DEFINE_MAP(readings, int16_t, double, 200)
PAVL_DEFINE_SET(ports, uint32_t, 40000, PAVL_ALWAYS_AVL | PAVL_TICKETS)

readings levels, damaged;
ports open_ports, unused;

const struct part { int mass; } parts[] = {{30}, {10}, {40}, {20}};
PAVL_DEFINE_INDEX(few_parts, struct part, int, mass, 4)
PAVL_DEFINE_INDEX(many_parts, struct part, int, mass, 20000, PAVL_RANKED)
few_parts by_mass, broken;
many_parts ranked;

struct job {
    int due;
    pavl_hook waiting, others[1];
} jobs[4];
PAVL_DEFINE_TREE(waiting_jobs, struct job, waiting, int, due)
PAVL_DEFINE_TREE(other_jobs, struct job, others[0], int, due)
pavl_tree waiting, looped, no_jobs;

#ifdef __cplusplus
#include "pavl.hpp"

pavl::row_index<part, &part::mass, 200, 0, std::greater<>> heaviest;
pavl::avl::map<int, char, 5> letters;
pavl::set<std::pair<int, int>, 2> points;
struct Ids : pavl::multiset<long long, 300> {
    int tree_ = 5;
} ids;
struct Named : readings {
    char name = 'n';
} named;
struct Holder {
    pavl::set<int, 2> tree_;
} holder;
#endif

__attribute__((noinline)) static void look_here(void) { __asm__ volatile(""); }

int main(void) {
    readings_init(&levels, pavl_policy_fixed(PAVL_PROBABILITY(0.5)), 3);
    for (int16_t key = 20; key > -20; key--) readings_put(&levels, key, key / 2.0);
    for (int16_t key = -16; key < 20; key++) readings_remove(&levels, key, NULL);
    for (uint32_t key = 1; key <= 100; key++) ports_put(&open_ports, 1000 - key);
    for (int16_t key = 1; key <= 3; key++) readings_put(&damaged, key, 0);
    damaged.slots_[2].links[0] = 1;
    for (uint32_t row = 0; row < 4; row++) few_parts_insert(&by_mass, parts, row);
    for (uint32_t row = 1; row < 4; row++) many_parts_insert(&ranked, parts, row);
    broken = by_mass;
    broken.links_.halves[3] = 0x0202;
    for (int at = 0; at < 4; at++) jobs[at].due = parts[at].mass;
    for (int at = 0; at < 4; at++) waiting_jobs_insert(&waiting, &jobs[at]);
    for (int at = 0; at < 2; at++) other_jobs_insert(&looped, &jobs[at]);
    jobs[0].others[0].right_ = &jobs[0].others[0];
#ifdef __cplusplus
    for (uint32_t row = 0; row < 4; row++) (void)heaviest.insert(parts, row);
    letters = {{2, 'b'}, {1, 'a'}};
    points = {{3, 4}, {1, 2}};
    ids.insert({1, 7, 7});
    readings_put(&named, 1, 2);
    holder.tree_.insert(6);
#endif
    look_here();
    return 0;
}
