// The four containers beside std's, in seeded random order, with keys and values that count their
// lives and a comparator and constructors that throw on demand.
#include <map>
#include <memory>
#include <set>
#include <vector>

#include "../c/check.h"
#include "pavl.hpp"

namespace {

std::uint32_t random_state = XORSHIFT_START;
int below(int limit) {
    return static_cast<int>(xorshift(&random_state) % static_cast<unsigned>(limit));
}

struct Blown {};
// The constructions and comparisons left until one throws; 0 for never.
int fuse;
void burn() {
    if (fuse && --fuse == 0) throw Blown();
}

std::set<const void *> alive;

struct Tracked {
    int number;
    Tracked(int from) : number(from) { burn(), CHECK(alive.insert(this).second); }
    Tracked(const Tracked &other) : Tracked(other.get()) {}
    Tracked(Tracked &&other) : Tracked(other.get()) { other.number = -1; }
    Tracked &operator=(const Tracked &) = default;
    ~Tracked() { CHECK(alive.erase(this)); }
    int get() const { return CHECK(alive.count(this)), number; }
    friend bool operator==(const Tracked &a, const Tracked &b) { return a.get() == b.get(); }
    friend bool operator<(const Tracked &a, const Tracked &b) { return a.get() < b.get(); }
};

// Keys in the same ten are equivalent, so it shows which of them a container keeps, and where.
struct ByTens {
    bool operator()(const Tracked &a, const Tracked &b) const {
        return burn(), a.get() / 10 < b.get() / 10;
    }
};

template <class Container>
constexpr bool is_set = std::is_same_v<typename Container::value_type, Tracked>;

template <class Container>
typename Container::value_type entry(int key) {
    if constexpr (is_set<Container>)
        return key;
    else
        return {key, key + 1};
}

template <class Container>
long place(const Container &container, typename Container::const_iterator at) {
    return std::distance(container.begin(), at);
}
template <class Container, class Iterator>
long place(const Container &container, std::pair<Iterator, bool> result) {
    return 2 * place(container, result.first) + result.second;
}

// One call on either container, and a number that stands for its result.
template <class C>
long call(C &c, int choice, int key, int position) {
    auto hint = std::next(c.cbegin(), position % static_cast<int>(c.size() + 1));
    const auto made = entry<C>(key);
    switch (choice) {
    case 0:
        return place(c, c.insert(made));
    case 1:
        return place(c, c.insert(entry<C>(key)));
    case 2:
        return place(c, c.insert(hint, made));
    case 3:
        return place(c, c.insert(c.lower_bound(key), made));
    case 4:
        if constexpr (is_set<C>)
            return place(c, c.emplace(key));
        else
            return place(c, c.emplace(key, position));
    case 5:
        if constexpr (is_set<C>)
            return place(c, c.emplace_hint(hint, key));
        else
            return place(c, c.emplace_hint(hint, key, position));
    case 6:
        return static_cast<long>(c.erase(key));
    case 7:
        return hint == c.end() ? -1 : place(c, c.erase(hint));
    case 8:
        return position % 9 ? -1 : place(c, c.erase(hint, c.cend()));
    case 9:
        return static_cast<long>(c.count(key)) + 100 * place(c, c.upper_bound(key));
    default:
        return place(c, c.find(key)) + 100 * place(c, c.equal_range(key).first);
    }
}

// These may leave an entry moved from if a constructor throws, so they run with no fuse.
template <class C>
long move_entries(C &c, C &other, int choice, int key) {
    if (choice == 0) return c.merge(other), static_cast<long>(other.size());
    auto node = c.extract(key);
    if (!node) return -1;
    if constexpr (is_set<C>)
        node.value() = key + 30;
    else
        node.key() = key + 30, node.mapped() = 7;
    long at = place(other, other.insert(other.end(), std::move(node)));
    return 2 * at + node.empty();
}

template <class Ours, class Theirs>
void check_alike(const Ours &ours, const Theirs &theirs) {
    OK(ours.check());
    CHECK(ours.size() == theirs.size() && ours.available() == ours.capacity() - theirs.size());
    CHECK(std::equal(ours.begin(), ours.end(), theirs.begin(), theirs.end()));
    CHECK(std::equal(ours.rbegin(), ours.rend(), theirs.rbegin(), theirs.rend()));
}

// If one of these throws, it leaves the containers that it was changing empty.
template <class Ours, class Theirs>
void whole_containers(Ours &a, Ours &b, Theirs &std_a, Theirs &std_b) {
    int choice = below(5);
    try {
        fuse = below(2) * below(60);
        if (choice == 0) swap(a, b), fuse = 0, swap(std_a, std_b);
        if (choice == 1) a = b, fuse = 0, std_a = std_b;
        if (choice == 2) a = std::move(b), fuse = 0, std_a = std::exchange(std_b, {});
        if (choice == 3) CHECK(*std::make_unique<Ours>(b) == b);
        if (choice == 4)
            fuse = 0, CHECK((a < b) == (std_a < std_b) && (a == b) == (std_a == std_b));
    } catch (Blown) {
        if (choice != 3) std_a.clear();
        if (choice == 0 || choice == 2) std_b.clear();
    }
    fuse = 0;
}

template <class Ours, class Theirs>
void drive() {
    int thrown = 0;
    {
        auto a = std::make_unique<Ours>(), b = std::make_unique<Ours>(pavl_policy_avl());
        Theirs std_a, std_b;
        for (int step = 0; step < 2500; step++) {
            int choice = below(11), key = below(400), position = below(1000);
            try {
                fuse = below(4) ? 0 : below(12);
                long result = call(*a, choice, key, position);
                fuse = 0;
                CHECK(result == call(std_a, choice, key, position));
            } catch (Blown) {
                thrown++;
            }
            if (below(15) == 0) whole_containers(*a, *b, std_a, std_b);
            if (below(10) == 0 && a->size() + b->size() < 60)
                CHECK(move_entries(*a, *b, choice, key) == move_entries(std_a, std_b, choice, key));
            check_alike(*a, std_a), check_alike(*b, std_b);
            CHECK(alive.size() == (is_set<Ours> ? 2 : 4) * (a->size() + b->size()));
        }
    }
    CHECK(alive.empty() && thrown > 100);
}

void maps_agree() {
    drive<pavl::map<Tracked, Tracked, 127, ByTens>, std::map<Tracked, Tracked, ByTens>>();
}
void multimaps_agree() {
    drive<pavl::multimap<Tracked, Tracked, 300, ByTens>, std::multimap<Tracked, Tracked, ByTens>>();
}
void sets_agree() { drive<pavl::set<Tracked, 40000, ByTens>, std::set<Tracked, ByTens>>(); }
void multisets_agree() {
    drive<pavl::multiset<Tracked, 127, ByTens>, std::multiset<Tracked, ByTens>>();
}

} // namespace

int main() {
    RUN(maps_agree);
    RUN(multimaps_agree);
    RUN(sets_agree);
    RUN(multisets_agree);
}
