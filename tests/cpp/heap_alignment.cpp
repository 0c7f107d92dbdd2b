// The heaps of ESP-IDF and Zephyr align to 4, though a container asks for 8. So each here has a
// pointer's alignment, and on a 32-bit core no more.
#include <array>

#include "../c/check.h"
#include "pavl.hpp"

namespace {

constexpr int count = 20;
alignas(8) unsigned char heap[3][1400];
volatile std::size_t misalignment = sizeof(void *);

template <class Type, class... Arguments>
Type &make(int block, Arguments &&...arguments) {
    static_assert(sizeof(Type) + 8 <= sizeof heap[0]);
    return *new (heap[block] + misalignment) Type(std::forward<Arguments>(arguments)...);
}

std::int64_t key_of(int n) { return (n * 7 % count - count / 2) * INT64_C(0x100000001); }

int alive;
struct counted {
    std::int64_t value;

    counted(std::int64_t from = 0) : value(from) { alive++; }
    counted(const counted &other) : counted(other.value) {}
    counted &operator=(const counted &) = default;
    ~counted() { alive--; }
    operator std::int64_t() const { return value; }
};

struct by_mask {
    std::int64_t mask = 1;
    bool operator()(std::int64_t a, std::int64_t b) const { return (a ^ mask) < (b ^ mask); }
};

template <class Map>
void holds_every_key(const Map &map) {
    OK(map.check());
    CHECK(map.size() == count && map.shape().len == count && map.counters().peak_len == count);
    for (int n = 0; n < count; n++) {
        auto [first, past] = map.equal_range(key_of(n));
        CHECK(first == map.find(key_of(n)) && first->second == n && ++first == past);
    }
    std::int64_t sum = 0;
    map.for_each([&](auto &entry) { sum += entry.second; });
    CHECK(sum == count * (count - 1) / 2);
}

template <class Map>
void takes_every_call() {
    Map &map = make<Map>(0, pavl_policy_avl(), UINT64_MAX);
    for (int n = 0; n < count; n++) map.emplace(key_of(n), n);
    holds_every_key(map);
    Map &copy = make<Map>(1, map), &other = make<Map>(2);
    map.clear();
    CHECK(map.empty() && map.begin() == map.end());
    holds_every_key(copy);

    other.insert({1, 1});
    other = copy;
    map = std::move(other);
    CHECK(other.empty() && map == copy);
    map.swap(other);
    other.insert(other.extract(key_of(3)));
    map.merge(other);
    holds_every_key(map);

    OK(map.set_policy(pavl_policy_avl()));
    CHECK(!map.rebalance(count));
    map.reset_counters();
    map.erase(map.begin());
    CHECK(erase_if(map, [](auto &) { return true; }) == count - 1);
    CHECK(map.counters().removals == count && copy.erase(key_of(3)) == 1);
    for (Map *each : {&map, &copy, &other}) each->~Map();
    CHECK(alive == 0);
}

void containers_take_every_call() {
    takes_every_call<pavl::map<std::int64_t, std::int64_t, count>>();
    takes_every_call<pavl::avl::multimap<std::int64_t, counted, count, by_mask>>();
}

void the_c_map_inside_is_found() {
    auto &set = make<pavl::set<double, count>>(0, std::initializer_list<double>{2.5, -1.0});
    pavl_handle found;
    OK(pavl_map_find(set.native_handle(), &*set.rbegin(), &found));
    CHECK(found == set.find(2.5).handle());
}

struct record {
    std::int64_t key;
};

void an_index_orders_records_there() {
    record *records = make<std::array<record, count>>(0).data();
    auto &index = make<pavl::row_index<record, &record::key, count, PAVL_RANKED, by_mask>>(1);
    for (int row = 0; row < count; row++) {
        records[row].key = key_of(row);
        OK(index.insert(records, row));
    }
    OK(index.erase(records, 0));
    OK(index.check(records));
    CHECK(*index.find(records, key_of(3)) == 3 && index.shape().len == count - 1);
}

} // namespace

int main() {
    RUN(containers_take_every_call);
    RUN(the_c_map_inside_is_found);
    RUN(an_index_orders_records_there);
    return 0;
}
