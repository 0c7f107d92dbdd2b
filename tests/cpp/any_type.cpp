// Every kind of key, value and comparator that std's containers take, and what each call must not
// do.
#include <array>
#include <atomic>
#include <cmath>
#include <memory>
#include <string>
#include <string_view>

#include "../c/check.h"
#include "pavl.hpp"

// This constructor runs before any that `registry` could have.
extern pavl::map<int, std::string, 100> registry;
static const bool registered = registry.try_emplace(1, "early").second;
pavl::map<int, std::string, 100> registry;

namespace {

void a_global_works_before_main() {
    static const pavl::set<int, 4> untouched;
    CHECK(registered && registry.at(1) == "early" && registry.check() == PAVL_OK);
    CHECK(untouched.check() == PAVL_OK && untouched.shape().len == 0);
    CHECK(pavl_map_capacity(untouched.native_handle()) == 4);
}

void pairs_tuples_and_strings_work() {
    pavl::map<std::pair<int, char>, std::tuple<std::string, int>, 4> map;
    map[{2, 'b'}] = {std::string(100, 'x'), 1};
    map.insert_or_assign({1, 'z'}, {"short", 2});
    auto copy = map;
    map.clear();
    CHECK(copy.begin()->first.second == 'z' && std::get<0>(copy.at({2, 'b'})).size() == 100);
}

void move_only_entries_move_and_a_refusal_takes_nothing() {
    using Box = std::unique_ptr<int>;
    pavl::map<Box, Box, 2> map, other;
    static_assert(std::is_nothrow_move_constructible_v<decltype(map)>);
    for (int i = 0; i < 2; i++) map.emplace(std::make_unique<int>(i), std::make_unique<int>(i));
    Box key = std::make_unique<int>(9), value = std::make_unique<int>(9);
    CHECK(map.emplace(std::move(key), std::move(value)).first == map.end() && key && value);
    CHECK(!map.try_emplace(std::move(key), std::move(value)).second && key && value);
    auto moved = std::move(map);
    other.swap(moved);
    map.merge(other);
    auto result = other.insert(map.extract(map.begin()));
    CHECK(result.inserted && !result.node && *result.position->first == *result.position->second);
    CHECK(map.size() == 1 && moved.empty() && map.counters().refusals == 2);
}

struct alignas(256) Aligned {
    explicit Aligned(int from) : number(from) {}
    std::atomic<int> number;
};

template <std::size_t N>
void immovable_and_over_aligned_values_stay_put() {
    auto map = std::make_unique<pavl::map<char, Aligned, N>>();
    for (char key = 0; key < 3; key++) {
        Aligned &value = map->try_emplace(key, key + 10).first->second;
        CHECK(reinterpret_cast<std::uintptr_t>(&value) % 256 == 0);
    }
    map->emplace(std::piecewise_construct, std::tuple('a'), std::tuple(5));
    CHECK(map->erase(1) == 1 && map->at(2).number == 12 && map->at('a').number == 5);
    OK(map->check());
}

struct Counted {
    static inline int made = 0;
    Counted() { made++; }
};

void a_key_that_is_there_constructs_nothing() {
    pavl::map<int, Counted, 1> map;
    map[1], map[1], map.try_emplace(1), map.try_emplace(map.end(), 1), map.try_emplace(2);
    CHECK(Counted::made == 1);
    pavl::set<std::string, 1> full{"a"};
    CHECK(full.emplace("a").first == full.begin() && full.emplace("b").first == full.end());
}

void transparent_lookup_does_not_convert() {
    const pavl::map<int, int, 4, std::less<>> map{{2, 0}, {3, 0}};
    CHECK(map.count(2.5) == 0 && !map.contains(2.5) && map.find(2.5) == map.end());
    CHECK(map.lower_bound(2.5)->first == 3 && map.upper_bound(1.5)->first == 2 && map.count(3.0));
    pavl::multiset<std::string, 4, std::less<>> names{"b", "a", "b"};
    CHECK(names.count(std::string_view("b")) == 2 && names.equal_range("b").second == names.end());
}

void a_right_hint_costs_two_comparisons() {
    int comparisons = 0;
    auto counting = [&](int a, int b) { return comparisons++, a < b; };
    pavl::map<int, int, 3000, decltype(counting)> map(counting);
    for (int key = 0; key < 1000; key++) map.emplace_hint(map.end(), 3 * key, 0);
    for (auto at = map.begin(); at != map.end(); ++at) {
        map.insert_or_assign(map.try_emplace(at, at->first - 1), at->first - 2, 1);
    }
    CHECK(map.full() && comparisons <= 5000 && map.check() == PAVL_OK);
}

void nan_is_refused_in_either_direction() {
    pavl::map<double, int, 4, std::greater<>> descending{{1.0, 1}};
    pavl::multiset<long double, 4> wide{1.0L};
    CHECK(!descending.insert_or_assign(NAN, 2).second && descending.at(1.0) == 1);
    CHECK(descending.find(NAN) == descending.end() && descending.erase(NAN) == 0);
    CHECK(wide.emplace(NAN) == wide.end() && wide.count(NAN) == 0 && wide.size() == 1);
}

// 24 MB each, which is more than a stack holds.
pavl::map<int, int, 1000000> large, other_large;

void large_maps_are_assigned_in_place() {
    large = {{1, 2}};
    other_large = large;
    large = {};
    swap(large, other_large);
    other_large = std::move(large);
    CHECK(large.empty() && other_large.at(1) == 2);
}

void the_c_functions_see_a_native_container() {
    using Key = std::array<char, 3>;
    using Map = pavl::multimap<Key, double, 200, std::greater<>>;
    auto first = std::make_unique<Map>(std::initializer_list<Map::value_type>{{{'a'}, 1.0}});
    Map copy = *first;
    first.reset();
    Key key{'b'};
    double value = 2;
    pavl_handle handle;
    OK(pavl_map_insert(copy.native_handle(), &key, &value, &handle, nullptr));
    CHECK(Map::iterator(copy.native_handle(), handle) == copy.begin() && copy.begin()->second == 2);
    OK(pavl_map_relayout(copy.native_handle()));
    CHECK(copy.rbegin()->second == 1 && copy.check() == PAVL_OK);
}

} // namespace

int main() {
    RUN(a_global_works_before_main);
    RUN(pairs_tuples_and_strings_work);
    RUN(move_only_entries_move_and_a_refusal_takes_nothing);
    RUN(immovable_and_over_aligned_values_stay_put<4>);
    RUN(immovable_and_over_aligned_values_stay_put<32768>);
    RUN(a_key_that_is_there_constructs_nothing);
    RUN(transparent_lookup_does_not_convert);
    RUN(a_right_hint_costs_two_comparisons);
    RUN(nan_is_refused_in_either_direction);
    RUN(large_maps_are_assigned_in_place);
    RUN(the_c_functions_see_a_native_container);
}
