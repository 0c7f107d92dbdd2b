// Beside std's containers: when constructors, destructors and predicates run, and what they see.
//
// The standard or libstdc++ fixes that for inserts and erasures. It depends on the tree's shape for
// a copy, and libstdc++ clears from the last key, where pavl clears from the first.
#include <functional>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "../c/check.h"
#include "pavl.hpp"

namespace {

std::uint32_t state = XORSHIFT_START;
int below(int limit) { return static_cast<int>(xorshift(&state) % static_cast<unsigned>(limit)); }

std::vector<std::string> effects;
void note(const char *what, long number) { effects.push_back(what + std::to_string(number)); }

template <class Work>
std::vector<std::string> effects_of(Work work) {
    effects.clear();
    work();
    return effects;
}

// What a destructor does to its container, if anything.
std::function<void(int)> last_wish;

struct Noisy {
    int number;
    Noisy(int from) : number(from) { note("made ", number); }
    Noisy(const Noisy &other) : number(other.number) { note("copied ", number); }
    Noisy(Noisy &&other) : number(other.number) { note("moved ", number); }
    Noisy &operator=(const Noisy &other) {
        note("assigned ", number = other.number);
        return *this;
    }
    ~Noisy() {
        note("destroyed ", number);
        if (last_wish) last_wish(number);
    }
};

struct ByNumber {
    using is_transparent = void;
    static int of(int number) { return number; }
    static int of(const Noisy &key) { return key.number; }
    template <class K, class V>
    static int of(const std::pair<K, V> &entry) {
        return entry.first.number;
    }
    template <class A, class B>
    bool operator()(const A &a, const B &b) const {
        return of(a) < of(b);
    }
};

// The loop by which C++20 defines it.
template <class Container, class Predicate>
std::size_t erase_if(Container &container, Predicate goes, std::false_type) {
    std::size_t count = 0;
    for (auto at = container.begin(); at != container.end();) {
        bool leaves = goes(*at);
        at = leaves ? container.erase(at) : std::next(at);
        count += leaves;
    }
    return count;
}
template <class Container, class Predicate>
std::size_t erase_if(Container &container, Predicate goes, std::true_type) {
    return pavl::erase_if(container, goes);
}

template <class C>
constexpr bool is_set = std::is_same_v<typename C::value_type, Noisy>;

template <class C>
typename C::value_type entry(int key) {
    if constexpr (is_set<C>)
        return key;
    else
        return {key, -key};
}

template <bool Unique, bool Ours, class C>
void call(C &c, int choice, int key) {
    auto reached = [&](auto at) { note("at ", std::distance(c.begin(), at)); };
    const auto made = entry<C>(key);
    // Each destructor reports which entries are left. One in three erases the first, unless that is
    // one which std's loop is about to use.
    auto watch = [&](int number) {
        note("left ", std::distance(c.begin(), c.end()));
        if (number % 3 == 0 && number > key && ByNumber::of(*c.begin()) < key) {
            auto wish = std::exchange(last_wish, nullptr);
            c.erase(c.begin());
            last_wish = wish;
        }
    };
    // libstdc++ clears where a range is the whole container, so this entry always stays.
    if (c.empty()) c.insert(entry<C>(1000));
    if (choice > 6) last_wish = std::ref(watch);
    switch (choice) {
    case 0:
        c.insert(made);
        break;
    case 1:
        c.insert(c.lower_bound(key), entry<C>(key));
        break;
    case 2:
    case 3:
        c.insert({made, entry<C>(key + 1), entry<C>(key / 2)});
        break;
    case 4:
        // For a key that is taken, the standard leaves open whether an entry is made.
        if (Unique && c.count(key)) break;
        if constexpr (is_set<C>)
            c.emplace(key);
        else
            c.emplace(key, -key);
        break;
    case 5:
        if constexpr (Unique && !is_set<C>) c.try_emplace(made.first, -key);
        break;
    case 6:
        if constexpr (Unique && !is_set<C>) c.insert_or_assign(made.first, made.second);
        break;
    case 7:
        if (auto at = c.find(key); at != c.end()) reached(c.erase(c.lower_bound(key)));
        break;
    case 8:
        reached(c.erase(c.lower_bound(key), c.lower_bound(key + 4)));
        break;
    case 9:
        if constexpr (is_set<C>)
            note("erased ", c.erase(made) != 0);
        else
            note("erased ", c.erase(made.first) != 0);
        break;
    default:
        auto goes = [&](auto &some) {
            int number = ByNumber::of(some);
            note("asked ", number);
            return number >= key && number < 1000 && (effects.size() + c.size()) % 7 == 0;
        };
        note("erased ", static_cast<long>(erase_if(c, goes, std::bool_constant<Ours>())));
    }
    last_wish = nullptr;
}

template <bool Unique, class Ours, class Theirs>
void drive() {
    Ours ours;
    Theirs theirs;
    for (int step = 0; step < 1500; step++) {
        int choice = below(11), key = 1 + below(60);
        CHECK(effects_of([&] { call<Unique, true>(ours, choice, key); }) ==
              effects_of([&] { call<Unique, false>(theirs, choice, key); }));
        OK(ours.check());
    }
    CHECK(effects_of([&] { ours.clear(); }) == effects_of([&] {
              while (!theirs.empty()) theirs.erase(theirs.begin());
          }));
}

void effects_come_in_the_order_of_std() {
    using N = Noisy;
    drive<true, pavl::map<N, N, 100, ByNumber>, std::map<N, N, ByNumber>>();
    drive<true, pavl::avl::set<N, 100, ByNumber>, std::set<N, ByNumber>>();
    drive<false, pavl::avl::multimap<N, N, 500, ByNumber>, std::multimap<N, N, ByNumber>>();
    drive<false, pavl::multiset<N, 500, ByNumber>, std::multiset<N, ByNumber>>();
}

void erase_if_destroys_an_entry_before_it_asks_about_the_next() {
    pavl::map<int, std::shared_ptr<int>, 3> owners;
    owners[1] = owners[2] = owners[3] = std::make_shared<int>();
    CHECK(erase_if(owners, [](auto &owner) { return owner.second.use_count() > 1; }) == 2);
    CHECK(owners.size() == 1 && owners.contains(3));
}

using Map = pavl::multimap<int, Noisy, 6>;

void fill(Map &map, std::initializer_list<int> keys) {
    for (int key : keys) map.emplace(key, key);
}

bool has(const Map &map, std::initializer_list<int> keys) {
    return std::equal(map.begin(), map.end(), keys.begin(), keys.end(),
                      [](auto &entry, int key) { return entry.first == key; });
}

void a_whole_container_is_destroyed_in_key_order() {
    const std::vector<std::string> in_order{"destroyed 1", "destroyed 2", "destroyed 3"};
    void (*const ways[])(std::unique_ptr<Map> &) = {
        [](std::unique_ptr<Map> &map) { map->clear(); },
        [](std::unique_ptr<Map> &map) { map.reset(); },
        [](std::unique_ptr<Map> &map) { *map = Map(); },
        [](std::unique_ptr<Map> &map) { map->erase(map->begin(), map->end()); },
    };
    for (auto way : ways) {
        auto map = std::make_unique<Map>();
        fill(*map, {3, 1, 2});
        CHECK(effects_of([&] { way(map); }) == in_order);
    }
}

// std's loops would be left with a dangling iterator here.
void erasing_goes_on_where_a_destructor_replaces_the_next_entry() {
    Map map;
    auto start = [&] {
        last_wish = nullptr;
        map.clear();
        fill(map, {1, 2, 3, 4});
        last_wish = [&](int number) {
            if (number == 1 && map.erase(2)) map.emplace(9, 9);
        };
    };
    start();
    CHECK(map.erase(map.begin())->first == 3 && has(map, {3, 4, 9}));
    start();
    CHECK(map.erase(map.begin(), map.find(2))->first == 3 && has(map, {3, 4, 9}));
    start();
    CHECK(map.erase(map.begin(), map.find(3))->first == 3 && has(map, {3, 4, 9}));
    start();
    CHECK(map.erase(map.begin(), map.find(4))->first == 4 && has(map, {4, 9}));
    start();
    CHECK(erase_if(map, [](auto &entry) { return entry.first < 4; }) == 2 && has(map, {4, 9}));
    last_wish = nullptr;
}

void erasing_a_key_spares_what_its_destructors_insert() {
    Map map;
    fill(map, {1, 1, 5});
    last_wish = [&](int number) { map.emplace(number + 1, 0); };
    CHECK(map.erase(1) == 2 && has(map, {2, 2, 5}));
    last_wish = nullptr;
}

void an_entry_takes_its_room_until_its_destructor_ends() {
    Map map;
    fill(map, {1, 2, 3, 4, 5, 6});
    std::vector<std::size_t> room;
    last_wish = [&](int number) {
        if (number == 0) return;
        room.push_back(map.available());
        bool was_full = map.full();
        CHECK(was_full == (map.emplace(10, 0) == map.end()));
    };
    map.erase(map.begin(), map.find(3));
    last_wish = nullptr;
    CHECK((room == std::vector<std::size_t>{0, 1}) && has(map, {3, 4, 5, 6, 10}));
}

} // namespace

int main() {
    RUN(effects_come_in_the_order_of_std);
    RUN(erase_if_destroys_an_entry_before_it_asks_about_the_next);
    RUN(a_whole_container_is_destroyed_in_key_order);
    RUN(erasing_goes_on_where_a_destructor_replaces_the_next_entry);
    RUN(erasing_a_key_spares_what_its_destructors_insert);
    RUN(an_entry_takes_its_room_until_its_destructor_ends);
    return 0;
}
