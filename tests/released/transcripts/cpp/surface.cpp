// Global containers, whose symbols a linker script may name. Each alignment is a variable's size.
#include "pavl.hpp"

struct owner {
    ~owner();
    int *owned;
};

struct record {
    short id;
};

#define GLOBAL(name, ...)                                                                          \
    using name##_type = __VA_ARGS__;                                                               \
    name##_type name;                                                                              \
    char align_of_##name[alignof(name##_type)], iterator_of_##name[sizeof(name##_type::iterator)];

GLOBAL(map, pavl::map<int, int, 100>)
GLOBAL(multimap, pavl::multimap<long long, char, 200>)
GLOBAL(set, pavl::set<char, 40000>)
GLOBAL(multiset, pavl::multiset<double, 8, bool (*)(double, double)>)
GLOBAL(avl_map, pavl::avl::map<short, owner, 100>)
GLOBAL(avl_multimap, pavl::avl::multimap<int, double, 200>)
GLOBAL(avl_set, pavl::avl::set<float, 8, std::greater<>>)
GLOBAL(avl_multiset, pavl::avl::multiset<long long, 8>)
#if __has_include("pavl/row_index.hpp")
GLOBAL(rows, pavl::row_index<record, &record::id, 100>)
GLOBAL(ranks, pavl::row_index<record, &record::id, 200, PAVL_RANKED>)
#endif
