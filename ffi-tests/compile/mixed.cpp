// One program from two builds of this file, one of them without exceptions. The other must throw.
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

#ifdef __cpp_exceptions
int main() {
    for (int way = 0; way < 6; way++) {
        try {
            fail_in_way(way);
            return 1;
        } catch (const std::logic_error &) {
        }
    }
    return 0;
}
#else
void (*without_exceptions)(int) = fail_in_way;
#endif
