// One program from two builds of this file, one of them without exceptions. The other must throw,
// and clean up after a constructor that throws.
#include "pavl.hpp"

using Map = pavl::map<int, int, 1>;

static void fail_in_way(int way) {
    const std::pair<int, int> two[] = {{1, 1}, {2, 2}};
    Map map{{0, 0}};
    if (way == 0) map.at(1);
    if (way == 1) map[1];
    if (way == 2) map.insert(two, two + 2);
    if (way == 3) map = {{1, 1}, {2, 2}};
    if (way == 4) Map(two, two + 2);
    if (way == 5) Map{{1, 1}, {2, 2}};
}

struct Fragile {
    Fragile(int);
    Fragile(const Fragile &);
    Fragile &operator=(const Fragile &) = default;
};
using Shelf = pavl::map<int, Fragile, 1>;

static void insert_in_way(Shelf &shelf, const Shelf::value_type &entry, int way) {
    if (way == 0) shelf.emplace(1, 1);
    if (way == 1) shelf.emplace_hint(shelf.end(), 1, 1);
    if (way == 2) shelf.try_emplace(1, 1);
    if (way == 3) shelf.try_emplace(shelf.end(), 1, 1);
    if (way == 4) shelf.insert_or_assign(1, entry.second);
    if (way == 5) shelf.insert_or_assign(shelf.end(), 1, entry.second);
    if (way == 6) shelf.insert(entry);
    if (way == 7) shelf.insert(shelf.end(), entry);
}

#ifdef __cpp_exceptions
static bool breaks = false;
Fragile::Fragile(int) {
    if (breaks) throw std::runtime_error("broken");
}
Fragile::Fragile(const Fragile &) : Fragile(0) {}

int main() {
    for (int way = 0; way < 6; way++) {
        try {
            fail_in_way(way);
            return 1;
        } catch (const std::logic_error &) {
        }
    }
    const Shelf::value_type entry(1, 1);
    breaks = true;
    for (int way = 0; way < 8; way++) {
        Shelf shelf;
        try {
            insert_in_way(shelf, entry, way);
            return 1;
        } catch (const std::runtime_error &) {
            if (shelf.full()) return 1;
        }
    }
    return 0;
}
#else
void (*without_exceptions)(int) = fail_in_way;
auto *inserts_without_exceptions = insert_in_way;
#endif
