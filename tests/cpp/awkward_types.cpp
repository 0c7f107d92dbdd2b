// The types that a standard library must take, however little they allow. Each use is compiled for
// std's container too, which shows that it is fair, and must leave the same entries.
#include <map>
#include <set>
#include <vector>

#include "../c/check.h"
#include "pavl.hpp"

namespace awkward {

// Argument-dependent lookup finds these for every type below.
template <class T, class U>
void operator,(T &&, U &&) = delete;
#define TRAP(name)                                                                                 \
    template <class... Arguments>                                                                  \
    void name(Arguments &&...) = delete
TRAP(move);
TRAP(forward);
TRAP(addressof);
TRAP(exchange);
TRAP(insert_each);
TRAP(points_into);
#undef TRAP

// A truth that converts only where the language asks for one.
struct Truth {
    bool holds;
    explicit operator bool() const { return holds; }
};

struct Number {
    int value;
    explicit Number(int from = 0) : value(from) {}
    Number(const Number &other) : value(other.value) {}
    Number &operator=(const Number &) = default;
    ~Number() { value = -1; }
    void operator&() const = delete;
    static void *operator new(std::size_t) = delete;
    static void *operator new(std::size_t, void *) = delete;
    friend bool operator==(const Number &a, const Number &b) { return a.value == b.value; }
};

struct Order {
    explicit Order() = default;
    bool operator()(const Number &a, const Number &b) const { return a.value < b.value; }
    void operator&() const = delete;
};

struct ExplicitOrder {
    Truth operator()(const Number &a, const Number &b) const { return {a.value < b.value}; }
};

// All copies of an input iterator share their position, and each item can be read once.
template <class Item>
struct Stream {
    using iterator_category = std::input_iterator_tag;
    using value_type = Item;
    using difference_type = int;
    using pointer = void;
    using reference = const Item &;
    struct Source {
        const std::vector<Item> &items;
        std::size_t at, reads;
    } * source;

    reference operator*() const {
        CHECK(source->reads++ == source->at);
        return source->items[source->at];
    }
    Stream &operator++() {
        source->at++;
        return *this;
    }
    bool has_ended() const { return !source || source->at == source->items.size(); }
    bool operator==(const Stream &other) const { return has_ended() == other.has_ended(); }
    bool operator!=(const Stream &other) const { return !(*this == other); }
    void operator&() const = delete;
};

template <class Item>
struct Forward {
    using iterator_category = std::forward_iterator_tag;
    using value_type = Item;
    using difference_type = int;
    using pointer = const Item *;
    using reference = const Item &;
    pointer at;

    reference operator*() const { return *at; }
    Forward &operator++() {
        at++;
        return *this;
    }
    Truth operator==(const Forward &other) const { return {at == other.at}; }
    Truth operator!=(const Forward &other) const { return {at != other.at}; }
    void operator&() const = delete;
};

} // namespace awkward

namespace {

using awkward::Forward;
using awkward::Number;
using awkward::Order;
using awkward::Stream;

template <class Container, class Item>
Container from_ranges(const std::vector<Item> &items) {
    typename Stream<Item>::Source once{items, 0, 0}, again = once;
    Container result(Stream<Item>{&once}, Stream<Item>{nullptr});
    result.insert(Stream<Item>{&again}, Stream<Item>{nullptr});
    CHECK(once.reads == items.size() && again.reads == items.size());
    result.insert(Forward<Item>{items.data()}, Forward<Item>{items.data() + items.size()});
    return result;
}

template <class Container>
Container after_every_call(Container some) {
    const typename Container::key_type three(3), four(4);
    Container other(some.key_comp());
    other = some;
    other.emplace();
    other.insert(other.end(), *some.begin());
    other.erase(other.find(three));
    CHECK(other.count(four) && other.lower_bound(four) == other.equal_range(four).first);
    CHECK(some.value_comp()(*some.begin(), *some.rbegin()));
    auto node = other.extract(four);
    some.erase(four);
    some.insert(std::move(node));
    some.swap(other);
    some.merge(other);
    some.erase(some.begin(), std::next(some.begin()));
    return some;
}

template <class Ours, class Theirs, class Item>
void agree(const std::vector<Item> &items) {
    Ours ours = after_every_call(from_ranges<Ours>(items));
    Theirs theirs = after_every_call(from_ranges<Theirs>(items));
    CHECK(std::equal(ours.begin(), ours.end(), theirs.begin(), theirs.end()));
    OK(ours.check());

    // std has none of these in C++17.
    std::size_t visits = 0;
    ours.for_each([&](auto &) { return awkward::Truth{++visits != 0}; });
    CHECK(erase_if(ours, [](auto &) { return awkward::Truth{true}; }) == visits && visits > 0);
    typename Stream<Item>::Source once{items, 0, 0};
    ours.assign(Stream<Item>{&once}, Stream<Item>{nullptr});
    ours.assign(Forward<Item>{items.data()}, Forward<Item>{items.data() + items.size()});
    CHECK(ours.size() == items.size());
}

// An int becomes a Number only explicitly.
void containers_take_awkward_keys_and_iterators() {
    const std::vector<int> keys{4, 1, 3, 2};
    const std::vector<std::pair<int, int>> entries{{4, 0}, {1, 1}, {3, 2}, {2, 3}};
    using N = Number;
    agree<pavl::avl::set<N, 9, Order>, std::set<N, Order>>(keys);
    agree<pavl::multimap<N, N, 40, Order>, std::multimap<N, N, Order>>(entries);
    agree<pavl::map<int, N, 9>, std::map<int, N>>(entries);
    agree<pavl::avl::multiset<int, 40>, std::multiset<int>>(keys);
}

void a_map_takes_awkward_keys_and_an_explicit_truth() {
    pavl::avl::map<Number, Number, 4, awkward::ExplicitOrder> map;
    const Number one(1), two(2);
    map[two] = one;
    map.try_emplace(one, 5);
    map.insert_or_assign(map.end(), Number(3), two);
    CHECK(map.at(one).value == 5 && map.upper_bound(two)->second == two && map.check() == PAVL_OK);
}

// An interrupt handler, or a kernel, may have fewer registers than the rest of its file.
#if defined(__x86_64__) || defined(__aarch64__) || defined(__ARM_FP)
__attribute__((target("general-regs-only")))
#endif
void a_function_with_fewer_registers_uses_a_map() {
    static pavl::map<int, int, 4> map;
    map.emplace(1, 1);
    map.try_emplace(2, 20);
    map.insert_or_assign(3, 300);
    map.erase(map.begin());
    int sum = 0;
    for (auto &entry : map) sum += entry.second;
    decltype(map)::const_iterator last = --map.end();
    CHECK(sum == 320 && last->first == 3 && ++last == map.cend());
}

} // namespace

int main() {
    RUN(containers_take_awkward_keys_and_iterators);
    RUN(a_map_takes_awkward_keys_and_an_explicit_truth);
    RUN(a_function_with_fewer_registers_uses_a_map);
    return 0;
}
