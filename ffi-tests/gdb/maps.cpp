// Maps for the debugger to look at; see test.sh. Built as C, it has only the typed ones.
#include "pavl_typed.h"

PAVL_DEFINE_MAP(readings, int16_t, double, 200)
PAVL_DEFINE_SET(ports, uint32_t, 40000, PAVL_ALWAYS_AVL | PAVL_TICKETS)

readings levels, damaged;
ports open_ports, unused;

#ifdef __cplusplus
#include "pavl.hpp"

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
#ifdef __cplusplus
    letters = {{2, 'b'}, {1, 'a'}};
    points = {{3, 4}, {1, 2}};
    ids.insert({1, 7, 7});
    readings_put(&named, 1, 2);
    holder.tree_.insert(6);
#endif
    look_here();
    return 0;
}
