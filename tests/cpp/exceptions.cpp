// What pavl::map throws, when built with exceptions.
#include <cmath>
#include <string>

#include "../c/check.h"
#include "pavl.hpp"

template <class Exception, class Call>
static bool throws(Call call) {
    try {
        call();
    } catch (const Exception &) {
        return true;
    }
    return false;
}

static void refusals_that_have_no_return_value_throw() {
    pavl::map<double, int, 1> map{{1.0, 1}};
    CHECK(throws<std::out_of_range>([&] { map.at(2.0); }));
    CHECK(throws<std::length_error>([&] { map[2.0]; }));
    CHECK(throws<std::length_error>([&] { map.insert({{1.0, 5}, {2.0, 6}}); }));
    CHECK(throws<std::invalid_argument>([&] { map[NAN]; }));
    CHECK(throws<std::invalid_argument>(
        [] { pavl::map<int, int, 1>{pavl_policy_fixed(UINT32_MAX)}; }));
    CHECK(throws<std::length_error>([&] { *std::inserter(map, map.end()) = {2.0, 6}; }));
    CHECK(map.size() == 1 && map.at(1.0) == 1 && map.find(NAN) == map.end());
}

// Zeroes over a map's head leave no sign that it is a map, so the library refuses it.
static void a_status_of_the_library_is_never_dropped() {
    pavl::map<int, int, 4> map{{1, 1}};
    std::memset(static_cast<void *>(map.native_handle()), 0, sizeof(pavl_v1_head));
    CHECK(throws<std::invalid_argument>([&] { map.counters(); }));
    CHECK(throws<std::invalid_argument>([&] { map.reset_counters(); }));
    CHECK(throws<std::invalid_argument>([&] { map.shape(); }));
    CHECK(throws<std::invalid_argument>([&] { map.rebalance(1); }));
}

template <class Value>
static void clear_needs_no_consent_of_the_library() {
    pavl::map<int, Value, 2> map{{1, {}}, {2, {}}}, other{{3, {}}, {4, {}}};
    auto *head = reinterpret_cast<pavl_v1_head *>(&map);
    std::memset(head->wide_opaque, 0, sizeof head->wide_opaque);
    CHECK(map.check() == PAVL_CORRUPT);
    map.clear();
    CHECK(map.empty() && map.available() == 2);
    map = other;
    CHECK(map == other);
}

struct record {
    int key;
};
static void summarise(record *, const record *, const record *) {}

static void a_summary_without_its_records_throws() {
    record records[] = {{1}};
    pavl::row_index<record, &record::key, 1, 0, std::less<>, summarise> index;
    OK(index.insert(records, 0));
    CHECK(throws<std::invalid_argument>([&] { index.erase(nullptr, index.begin()); }));
    CHECK(index.erase(nullptr, index.end()) == index.end());
}

int main() {
    RUN(refusals_that_have_no_return_value_throw);
    RUN(a_summary_without_its_records_throws);
    RUN(a_status_of_the_library_is_never_dropped);
    RUN(clear_needs_no_consent_of_the_library<int>);
    RUN(clear_needs_no_consent_of_the_library<std::string>);
}
