// A number of one type is sought among keys of another, beside a count in long double and `==`.
#include <cmath>
#include <limits>

#include "../c/check.h"
#include "pavl.hpp"

namespace {

template <class Key, class Compare, unsigned Options>
struct table {
    using limits = std::numeric_limits<Key>;
    struct record {
        Key key;
    };
    const record records[6] = {{5}, {-2}, {limits::max()}, {100}, {limits::min()}, {-1}};
    pavl::row_index<record, &record::key, 6, Options, Compare> index;
    std::conditional_t<Options, pavl::multiset<Key, 6, Compare>, pavl::set<Key, 6, Compare>> set;

    table() {
        for (std::uint32_t row = 0; row < 6; row++) {
            OK(index.insert(records, row));
            set.insert(records[row].key);
        }
    }

    template <class Sought>
    void seek(Sought key) const {
        auto exact = static_cast<long double>(key);
        std::ptrdiff_t before = 0, after = 0;
        bool found = false;
        for (record each : records) {
            before += Compare()(static_cast<long double>(each.key), exact);
            after += Compare()(exact, static_cast<long double>(each.key));
            found |= std::equal_to<>()(each.key, key);
        }
        CHECK(std::distance(index.begin(), index.lower_bound(records, key)) == before);
        CHECK(std::distance(index.upper_bound(records, key), index.end()) == after);
        CHECK(index.contains(records, key) == found && index.count(records, key) == found);
        CHECK(std::distance(set.begin(), set.lower_bound(key)) == before);
        CHECK(std::distance(set.upper_bound(key), set.end()) == after);
        CHECK(set.contains(key) == found && set.count(key) == found);
        if (found) {
            CHECK(records[*index.find(records, key)].key == static_cast<Key>(key));
            CHECK(*set.equal_range(key).first == static_cast<Key>(key));
        } else {
            CHECK(index.equal_range(records, key).first == index.lower_bound(records, key));
            CHECK(set.equal_range(key).first == set.lower_bound(key));
        }
    }
};

enum code : unsigned { five = 5 };

template <class Key, class Compare, unsigned Options = 0>
void seek_each() {
    table<Key, Compare, Options> keys;
    for (std::uint32_t key : {0u, 5u, 261u, 40000u, 65541u, 1u << 31, UINT32_MAX}) keys.seek(key);
    for (std::uint64_t key : {UINT64_C(100), (UINT64_C(1) << 32) + 5, UINT64_MAX}) keys.seek(key);
    for (std::int64_t key : {INT64_C(-2), INT64_C(-65531), INT64_C(65541)}) keys.seek(key);
    keys.seek(five);
    CHECK(!keys.set.contains(std::nan("")) && !keys.index.contains(keys.records, std::nan("")));
}

void a_number_is_sought_by_its_value() {
    seek_each<std::int8_t, std::greater<>>();
    seek_each<std::int16_t, std::less<>>();
    seek_each<std::int32_t, std::less<>, PAVL_EQUAL_KEYS>();
    seek_each<std::int64_t, std::greater<>>();
}

} // namespace

int main() { RUN(a_number_is_sought_by_its_value); }
