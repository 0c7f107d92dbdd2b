// One program from two builds of this file: one with a release's headers, and one with today's. At
// -O0 the linker would pick one release's inline functions for both, if they had the same names.
#include <string>

#include "pavl.hpp"

#ifdef HAS_ANY_TYPE
using Map = pavl::map<int, std::string, 8>;
#else
using Map = pavl::map<int, int, 8>;
#endif

bool with_a_release();
bool with_today();

bool FUNCTION() {
    Map map;
    for (int key : {3, 1, 2}) map.insert({key, {}});
    Map copy = map;
    copy.erase(2);
    map = copy;
    return map.size() == 2 && map.begin()->first == 1 && copy.size() == 2;
}

#ifdef HAS_MAIN
int main() { return with_a_release() && with_today() ? 0 : 1; }
#endif
