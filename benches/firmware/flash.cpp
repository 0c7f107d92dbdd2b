// The basic calls of a C++ map that is always AVL, for flash.sh to weigh.
#include "pavl.hpp"

using Map = pavl::avl::map<std::uint32_t, std::uint32_t, 1000>;

extern "C" {

// For unoptimised.c to work on.
Map cpp_instance;

bool use_cpp_put(Map &map, std::uint32_t key, std::uint32_t value) {
    return map.insert_or_assign(key, value).first != map.end();
}
std::uint32_t *use_cpp_get(Map &map, std::uint32_t key) {
    auto found = map.find(key);
    return found == map.end() ? nullptr : &found->second;
}
bool use_cpp_remove(Map &map, std::uint32_t key) { return map.erase(key); }
void use_cpp_walk(const Map &map, void (*visit)(std::uint32_t)) {
    for (const auto &entry : map) visit(entry.first);
}
}
