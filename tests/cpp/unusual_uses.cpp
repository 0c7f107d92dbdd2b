// The corners of std's interface, and what pavl.hpp has beyond it.
#include <string>
#include <string_view>
#include <vector>

#include "../c/check.h"
#include "pavl.hpp"

namespace {

template <class Error, class Work>
bool throws(Work work) {
    try {
        work();
    } catch (const Error &) {
        return true;
    }
    return false;
}

void an_inserter_throws_for_a_derived_class_too() {
    struct Ids : pavl::set<int, 2> {
    } ids;
    const int three[] = {1, 2, 3};
    CHECK(throws<std::length_error>(
        [&] { std::copy(three, three + 3, std::inserter(ids, ids.end())); }));
    auto refused = ids.insert(3).first;
    CHECK(ids.size() == 2 && refused == ids.end() && *--refused == 2);
}

void const_keys_arrays_and_references_work() {
    pavl::map<const int, int, 4, const std::less<int>> constant{{2, 0}, {1, 0}};
    pavl::set<const std::string, 2> names{"b", "a"};
    CHECK(constant.begin()->first == 1 && constant.extract(2) && *names.begin() == "a");

    pavl::map<int, char[8], 4> labels;
    std::strcpy(labels[1], "one");
    auto moved = std::move(labels);
    labels.swap(moved);
    CHECK(std::strcmp(labels.at(1), "one") == 0);

    int target = 0;
    pavl::map<int, int &, 4> references{{1, target}};
    auto others = std::move(references);
    others.at(1) = 5;
    CHECK(target == 5);
}

void a_container_is_assigned_from_its_own_range() {
    pavl::set set{1, 2, 3, 4, 5};
    set.assign(set.find(2), set.end());
    set.assign(std::next(set.rbegin()), set.rend());
    CHECK((set == decltype(set){2, 3, 4}));
    const int *inside = &*set.begin();
    CHECK(throws<std::logic_error>([&] { set.assign(inside, inside + 1); }) && set.size() == 3);
}

void a_transparent_key_erases_and_reads() {
    using namespace std::string_view_literals;
    pavl::map<std::string, int, 4, std::less<>> map{{"a", 1}, {"b", 2}, {"c", 3}};
    CHECK(map.at("a"sv) == 1 && map.erase("a"sv) == 1 && map.erase("a") == 0);
    CHECK(map.extract("b"sv).mapped() == 2 && throws<std::out_of_range>([&] { map.at("b"sv); }));
}

void an_always_avl_container_is_its_namesake_at_avl() {
    pavl::avl::multiset<unsigned, 300> ours;
    pavl::multiset<unsigned, 300> theirs(pavl_policy_avl());
    for (std::uint32_t step = 0, state = XORSHIFT_START; step < 3000; step++) {
        unsigned key = xorshift(&state) % 100;
        if (step % 3)
            CHECK(*ours.insert(key) == *theirs.insert(key));
        else
            CHECK(ours.erase(key) == theirs.erase(key));
    }
    CHECK(ours.shape().hash == theirs.shape().hash);
    CHECK(ours.counters().rotations == theirs.counters().rotations);
    CHECK(ours.set_policy(pavl_policy_bst()) == PAVL_NOT_AVL && ours.check() == PAVL_OK);
    CHECK(throws<std::invalid_argument>([] { pavl::avl::set<int, 4>{pavl_policy_relaxed()}; }));
}

void a_large_range_is_inserted_and_visited_as_by_single_calls() {
    static pavl::map<std::uint64_t, std::uint64_t, 90000> batched, single;
    std::vector<std::pair<std::uint64_t, std::uint64_t>> entries;
    for (std::uint32_t state = XORSHIFT_START; entries.size() < 100000;)
        entries.emplace_back(xorshift(&state) % 1000000, entries.size());
    for (auto at = entries.begin(); single.insert(*at).first != single.end();) ++at;
    CHECK(throws<std::length_error>([&] { batched.insert(entries.begin(), entries.end()); }));
    CHECK(batched == single && batched.shape().hash == single.shape().hash);

    auto expected = single.begin();
    auto is_next = [&](const auto &entry) { CHECK(entry == *expected++); };
    std::as_const(batched).for_each(is_next);
    CHECK(expected == single.end());
    expected = single.lower_bound(1000);
    batched.for_each(batched.lower_bound(1000), batched.lower_bound(500000), is_next);
    CHECK(expected == single.lower_bound(500000));
}

struct by_remainder {
    int modulus;
    bool operator()(int a, int b) const { return a % modulus < b % modulus; }
};

// Shared memory shows the same bytes at another address, and may not let that side write.
void a_container_is_checked_at_a_second_address() {
    using set = pavl::multiset<int, 8, by_remainder>;
    // It is static so that its unused bytes have a value to compare.
    static set first({9, 11, 25, 5}, by_remainder{10});
    alignas(set) unsigned char bytes[sizeof first], before[sizeof first];
    std::memcpy(bytes, static_cast<void *>(&first), sizeof first);
    std::memcpy(before, bytes, sizeof first);
    first = set(by_remainder{3});
    const set &second = *std::launder(reinterpret_cast<set *>(bytes));
    CHECK(second.check() == PAVL_OK && std::memcmp(before, bytes, sizeof first) == 0);
    const_cast<int &>(*second.begin()) = 6;
    CHECK(second.check() == PAVL_CORRUPT);
}

} // namespace

int main() {
    RUN(an_inserter_throws_for_a_derived_class_too);
    RUN(const_keys_arrays_and_references_work);
    RUN(a_container_is_assigned_from_its_own_range);
    RUN(a_transparent_key_erases_and_reads);
    RUN(an_always_avl_container_is_its_namesake_at_avl);
    RUN(a_large_range_is_inserted_and_visited_as_by_single_calls);
    RUN(a_container_is_checked_at_a_second_address);
    return 0;
}
