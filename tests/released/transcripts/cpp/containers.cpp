// Every member of the containers of pavl.hpp, and the order in which entries are destroyed.
#include <cmath>
#include <sstream>
#include <vector>

#include "pavl.hpp"
#include "transcript.hpp"

static std::string events;

// A negative one cannot be copied. One that was moved from goes in silence.
struct noisy {
    int number;
    noisy(int n = 0) : number(n) {}
    noisy(const noisy &other) : number(other.number) {
        if (number < 0) throw std::runtime_error("copy");
    }
    noisy(noisy &&other) noexcept : number(std::exchange(other.number, 0)) {}
    noisy &operator=(const noisy &) = default;
    ~noisy() {
        if (number) events += " ~" + std::to_string(number);
    }
    auto operator<=>(const noisy &) const = default;
    friend std::ostream &operator<<(std::ostream &out, const noisy &n) { return out << n.number; }
};

template <class Input>
static std::string list(Input first, Input last) {
    std::ostringstream out;
    for (; first != last; ++first) out << *first << ' ';
    return out.str();
}

template <class C>
constexpr bool is_map = requires {
    typename C::mapped_type;
};

template <class C>
static typename C::key_type some_key() {
    int number = below(30);
    if constexpr (std::is_floating_point_v<typename C::key_type>)
        return number == 1 ? NAN : -(8.0f - number) / 2;
    else
        return number - 8;
}

template <class C>
static typename C::value_type some_entry() {
    auto key = some_key<C>();
    if constexpr (is_map<C>)
        return {key, below(100)};
    else
        return key;
}

// An iterator or the result of an insert, as handles.
template <class T>
static auto where(const T &result) {
    if constexpr (requires { result.handle(); })
        return result.handle();
    else if constexpr (requires { result.position; })
        return std::pair(where(result.position), result.inserted + 2 * result.node.empty());
    else if constexpr (requires { result.first; })
        return std::pair(where(result.first), where(result.second));
    else
        return result;
}

template <class C>
static void look(C &m, const C &other, typename C::key_type key) {
    const C &c = m;
    SAY(c.size()), SAY(c.empty()), SAY(c.full()), SAY(c.available()), SAY(c.check());
    SAY(c.contains(key)), SAY(c.count(key)), SAY(where(m.find(key))), SAY(where(c.find(key)));
    SAY(where(m.lower_bound(key))), SAY(where(c.lower_bound(key)));
    SAY(where(m.upper_bound(key))), SAY(where(c.upper_bound(key)));
    SAY(where(m.equal_range(key))), SAY(where(c.equal_range(key)));
    SAY(list(c.cbegin(), c.cend())), SAY(list(m.rbegin(), m.rend()));
    SAY(list(c.crbegin(), c.crend()));
    SAY(c == other), SAY(c != other), SAY(c < other), SAY(c > other), SAY(c <= other);
    SAY(c >= other), SAY((c <=> other) < 0), SAY(c.key_comp()(key, 3));
    if (!c.empty()) SAY(c.value_comp()(*c.begin(), *c.rbegin()));
    SAY(c.shape().hash), SAY(c.counters().rotations), SAY(c.counters().refusals);
    SAY(c.counters().inserts), SAY(c.counters().removals), SAY(c.counters().peak_len);
    std::ostringstream seen;
    auto visit = [&](auto &entry) { seen << entry << ' '; };
    SAY(m.for_each(visit), c.for_each(c.lower_bound(key), c.end(), visit), seen.str());
    if constexpr (requires { typename C::key_compare::is_transparent; })
        SAY(c.contains(2.5)), SAY(c.count(2L)), SAY(where(c.equal_range(2.5))), SAY(m.erase(2L));
    if constexpr (std::is_trivially_destructible_v<typename C::value_type>) {
        auto write = [](const void *bytes, std::size_t size, void *) {
            for (std::size_t at = 0; at < size; at++)
                std::cout << ' ' << +static_cast<const unsigned char *>(bytes)[at];
            return true;
        };
        std::cout << subject << ", snapshot: ";
        std::cout << ' ' << pavl_map_save(c.native_handle(), write, nullptr) << '\n';
    }
}

template <class C>
static void step(C &m, C &other) {
    auto key = some_key<C>();
    auto entry = some_entry<C>();
    std::vector<typename C::value_type> three{some_entry<C>(), some_entry<C>(), some_entry<C>()};
    auto at = std::next(m.begin(), below(m.size() + 1));
    auto past = std::next(at, below(std::min<long>(std::distance(at, m.end()), 4) + 1));
    int number = below(100);
    // clang-format off
    switch (below(42)) {
    case 0: case 1: look(m, other, key); break;
    case 2: SAY(where(m.erase(at))); break;
    case 3: SAY(where(m.erase(at, past))); break;
    case 4: SAY(m.erase(key)); break;
    case 5: SAY(erase_if(m, [&](auto &) { return ++number % 5 == 0; })); break;
    case 6: SAY(where(other.insert(m.extract(key)))); break;
    case 7: if (at != m.end()) SAY(where(other.insert(other.end(), m.extract(at)))); break;
    case 8: DO(m.merge(other)); break;
    case 9: DO(swap(m, other)), DO(m.swap(other)), DO(m.swap(other)); break;
    case 10: DO(other = m); break;
    case 11: DO(m = C(std::move(other))), SAY(other.size()), DO(other.clear()); break;
    case 12: DO(other = {entry}), DO(other.insert({three[0], three[1]})); break;
    case 13: DO(other = C(three.begin(), three.end())), SAY(C{entry}.size()); break;
    case 14: DO(other.assign(at, m.end())), DO(m.assign(m.begin(), past)); break;
    case 15: DO(m.insert(three.begin(), three.end())); break;
    case 16: DO(std::copy(three.begin(), three.end(), std::inserter(m, at))); break;
    case 17: SAY(m.set_policy(pavl_policy_fixed(PAVL_PROBABILITY(number / 80.0)))); break;
    case 18: SAY(m.rebalance(number)), DO(other.reset_counters()); break;
    case 19: DO(other = C(number % 2 ? pavl_policy_avl() : pavl_policy_bst(), number)); break;
    case 20: case 21: SAY(where(m.insert(at, entry))); break;
    case 22: case 23: SAY(where(m.emplace_hint(at, entry))); break;
    case 24: case 25: SAY(where(m.emplace(std::move(entry)))); break;
    case 26: case 27: case 28:
        if constexpr (requires { m.at(key); }) {
            SAY(m.at(key)), SAY(std::as_const(m).at(key)), SAY(m[key]);
            SAY(where(m.try_emplace(three[0].first, number)));
            SAY(where(m.try_emplace(at, three[1].first, number)));
            SAY(where(m.insert_or_assign(three[2].first, number)));
            SAY(where(m.insert_or_assign(at, entry.first, number)));
        }
        break;
    default: SAY(where(m.insert(entry)));
    }
    // clang-format on
}

template <class C>
static void walk(const char *name) {
    begin(name);
    TYPE(C), TYPE(typename C::key_type), TYPE(typename C::value_type), TYPE(typename C::size_type);
    TYPE(typename C::difference_type), TYPE(typename C::key_compare), TYPE(typename C::pointer);
    TYPE(typename C::const_pointer), TYPE(typename C::iterator), TYPE(typename C::const_iterator);
    TYPE(typename C::reverse_iterator), TYPE(typename C::node_type);
    SAY(C::capacity()), SAY(C::max_size()), SAY(std::is_nothrow_move_constructible_v<C>);
    SAY(std::is_nothrow_swappable_v<C>), SAY(std::ranges::bidirectional_range<C>);
    C m, other;
    for (int round = 0; round < 1200; round++) step(m, other);
}

static void destruction() {
    using map = pavl::map<int, noisy, 12>;
    auto order = [](const char *name, auto action) {
        begin(name);
        map m;
        for (int key : {4, 2, 6, 1, 7, 3, 5}) m.emplace(key, key);
        events.clear();
        DO(action(m)), SAY(events), SAY(list(m.begin(), m.end())), SAY(m.check());
    };
    order("clear", [](map &m) { m.clear(); });
    order("destructor", [](map &m) { map{m}; });
    order("erase of a range", [](map &m) { m.erase(m.find(2), m.find(6)); });
    order("erase_if",
          [](map &m) { erase_if(m, [](auto &entry) { return events += " ?", entry.first % 2; }); });
    order("a copy that throws", [](map &m) { m.insert(m.end(), {9, -9}), m[8] = noisy(m[9]); });
    order("for_each erases its own entry",
          [](map &m) { m.for_each([&](auto &entry) { m.erase(m.find(entry.first)); }); });
    order("for_each erases ahead",
          [](map &m) { m.for_each([&](auto &entry) { m.erase(entry.first + 1); }); });
    order("node", [](map &m) {
        map::node_type a = m.extract(3), b;
        swap(a, b), b.key() = 9, b.mapped().number = 90;
        if (b && a.empty()) m.insert(std::move(b));
    });
}

int main() {
    walk<pavl::map<int, noisy, 16>>("map");
    walk<pavl::avl::map<float, int, 16>>("avl::map");
    walk<pavl::multimap<long, int, 130, std::greater<>>>("multimap");
    walk<pavl::avl::multiset<short, 16>>("avl::multiset");
    walk<pavl::set<double, 16>>("set");
    destruction();
}
