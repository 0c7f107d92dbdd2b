// pavl::map beside std::map, in seeded random order, for several kinds of key and value.
#include <array>
#include <map>
#include <memory>
#include <numeric>

#include "../c/check.h"
#include "pavl.hpp"

namespace {

constexpr int keys = 100;

template <class Ours, class Theirs>
void update(Ours &ours, Theirs &theirs, typename Ours::key_type key,
            typename Ours::mapped_type value, std::uint32_t choice) {
    auto same = [&](auto a, auto b) {
        return std::distance(ours.begin(), a) == std::distance(theirs.begin(), b);
    };
    auto same_result = [&](auto a, auto b) {
        return same(a.first, b.first) && a.second == b.second;
    };
    switch (choice % 12) {
    case 0:
        CHECK(same_result(ours.insert({key, value}), theirs.insert({key, value})));
        break;
    case 1:
        CHECK(same_result(ours.emplace(key, value), theirs.emplace(key, value)));
        break;
    case 2:
        CHECK(same_result(ours.try_emplace(key), theirs.try_emplace(key)));
        break;
    case 3:
        CHECK(same_result(ours.insert_or_assign(key, value), theirs.insert_or_assign(key, value)));
        break;
    case 4:
        CHECK(same(ours.emplace_hint(ours.end(), key, value),
                   theirs.emplace_hint(theirs.end(), key, value)));
        break;
    case 5:
        ours[key] = theirs[key] = value;
        break;
    case 6:
        CHECK(ours.erase(key) == theirs.erase(key));
        break;
    case 7:
        if (theirs.lower_bound(key) != theirs.end())
            CHECK(same(ours.erase(ours.lower_bound(key)), theirs.erase(theirs.lower_bound(key))));
        break;
    case 8:
        if (choice % 31 == 0)
            CHECK(same(ours.erase(ours.upper_bound(key), ours.cend()),
                       theirs.erase(theirs.upper_bound(key), theirs.cend())));
        break;
    case 9:
        CHECK(!theirs.count(key) || std::as_const(ours).at(key) == theirs.at(key));
        break;
    case 10:
        CHECK(ours.rebalance(choice % 50) == (ours.shape().violating > 0));
        break;
    default:
        CHECK(same(ours.equal_range(key).second, theirs.equal_range(key).second));
    }
    CHECK(same(ours.find(key), theirs.find(key)) && ours.count(key) == theirs.count(key));
}

template <class K, class V, std::size_t N, class Compare = std::less<K>, class MakeValue>
void drive(MakeValue make_value, Compare compare = Compare()) {
    using Ours = pavl::map<K, V, N, Compare>;
    auto ours = std::make_unique<Ours>(compare);
    std::map<K, V, Compare> theirs(compare);
    std::uint32_t state = XORSHIFT_START;
    for (int step = 0; step < 3000; step++) {
        K key = static_cast<K>(static_cast<int>(xorshift(&state) % keys) - keys / 2);
        update(*ours, theirs, key, make_value(step), xorshift(&state));
        if (step % 500 == 0) ours = std::make_unique<Ours>(*ours);
        OK(ours->check());
        CHECK(std::equal(ours->begin(), ours->end(), theirs.begin(), theirs.end()));
        CHECK(std::equal(ours->crbegin(), ours->crend(), theirs.rbegin(), theirs.rend()));
    }
    CHECK(ours->counters().inserts - ours->counters().removals == theirs.size());
}

void every_kind_of_entry_agrees() {
    auto number = [](int step) { return step; };
    drive<int, int, keys>(number);
    drive<std::uint64_t, int, 1000>(number);
    drive<float, double, 40000>(number);
    drive<signed char, long long, keys, std::greater<>>(number);
    drive<int, std::array<short, 4>, keys>([](int step) {
        return std::array<short, 4>{1, 2, 3, static_cast<short>(step)};
    });
    auto by_distance = [centre = 7](int a, int b) {
        return std::abs(a - centre) < std::abs(b - centre);
    };
    drive<int, int, keys>(number, by_distance);
}

void algorithms_and_whole_map_calls_work() {
    using Map = pavl::map<int, int, 4>;
    const std::map<int, int> source{{1, 10}, {2, 20}, {3, 30}};
    Map a(source.begin(), source.end()), b{{3, 0}, {4, 40}, {5, 50}}, c;
    std::copy(source.begin(), source.end(), std::inserter(c, c.end()));
    CHECK(a == c && a < b && b >= c && a != b);
    CHECK(std::is_sorted(a.begin(), a.end(), a.value_comp()));
    for (auto &[key, value] : a) value += key;
    CHECK(std::accumulate(a.cbegin(), a.cend(), 0,
                          [](int sum, auto entry) { return sum + entry.second; }) == 66);

    a.merge(b);
    CHECK(a.full() && b == (Map{{3, 0}, {5, 50}}));
    CHECK(a.insert({9, 9}).first == a.cend() && !a.insert_or_assign(1, 7).second && a[1] == 7);
    swap(a, b);
    c = b;
    CHECK(erase_if(c, [](auto entry) { return entry.first % 2 == 0; }) == 2 && a.size() == 2);
    c.clear();
    CHECK(c.empty() && c.begin() == c.end() && b.contains(4));
}

} // namespace

int main() {
    RUN(every_kind_of_entry_agrees);
    RUN(algorithms_and_whole_map_calls_work);
}
