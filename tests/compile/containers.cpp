// pavl.hpp under strict warnings, as C++17 and C++20. Each case under REFUSED must fail, with the
// words that follow it.
#include <string>

#include "pavl.hpp"

using Map = pavl::map<int, long, 1000>;
using Names = pavl::multiset<std::string, 10, std::less<>>;

static_assert(std::is_trivially_destructible_v<Map> && sizeof(Map) <= 168 + 24 * 1000);
static_assert(std::is_same_v<Map::iterator, pavl::map<int, long, 4, std::greater<>>::iterator>);
static_assert(!std::is_assignable_v<decltype(*Names().begin()), std::string>);

#if __cplusplus >= 202002L
#include <ranges>

#define CONSTANT constinit
static_assert(std::ranges::bidirectional_range<Map> &&
              std::ranges::bidirectional_range<const Names>);
static_assert(std::ranges::sized_range<Map> && std::ranges::common_range<Names>);
static_assert(std::output_iterator<std::insert_iterator<Names>, std::string>);
static_assert(std::is_same_v<decltype(Map() <=> Map()), std::strong_ordering>);
static_assert(std::is_same_v<decltype(pavl::set<double, 2>() <=> pavl::set<double, 2>()),
                             std::partial_ordering>);
#else
#define CONSTANT
#endif

// test.sh checks that these three lie in .bss.
CONSTANT Map zeroed_map;
CONSTANT Names zeroed_names;
CONSTANT pavl::avl::map<int, long, 1000> zeroed_avl;

static_assert(std::is_same_v<decltype(pavl::set{1, 2, 3}), pavl::set<int, 3>>);
static_assert(std::is_same_v<decltype(pavl::set{pavl::set{1, 2}}), pavl::set<int, 2>>);
static_assert(
    std::is_same_v<decltype(pavl::avl::map{std::pair{1, 'a'}}), pavl::avl::map<int, char, 1>>);

bool use(pavl::set<float, 3> &set, pavl::multimap<unsigned char, bool, 40000> &multimap);
bool use(pavl::set<float, 3> &set, pavl::multimap<unsigned char, bool, 40000> &multimap) {
    zeroed_map[1] = 2;
    zeroed_names.emplace("name");
    Names copy = zeroed_names;
    copy.swap(zeroed_names);
    set = {1.0f};
    zeroed_avl.insert(zeroed_map.begin(), zeroed_map.end());
    zeroed_avl.for_each([](auto &entry) { entry.second++; });
    multimap.insert({1, true});
    erase_if(multimap, [](const auto &entry) { return entry.second; });
#if REFUSED == 1 // long
    zeroed_map.try_emplace(1, "text");
#elif REFUSED == 2 // copy entries as bytes
    zeroed_names.native_handle();
#elif REFUSED == 3 // capacity must be
    pavl::set<int, 0> none;
#elif REFUSED == 4 // deleted
    pavl::map<int, int, 4> one({1, 2});
#elif REFUSED == 5 // nodiscard
    set.empty();
#endif
    return copy < zeroed_names && copy.contains("name") && set.check() == PAVL_OK;
}

// The inline namespace takes no name that a program is likely to have.
struct v4 {};
v4 with_names_of_its_own() {
    using namespace pavl;
    return v4();
}
