// A program's own code runs in the middle of a change: a constructor, a destructor, a comparison or
// a visitor. Here each inserts, erases and throws at random.
#include <string>
#include <vector>

#include "../c/check.h"
#include "pavl.hpp"

namespace {

std::uint32_t state = XORSHIFT_START;
unsigned below(unsigned limit) { return xorshift(&state) % limit; }

// What a callback does, if anything. Callbacks do not nest.
void (*mischief)(bool may_throw);
void call_back(bool may_throw) {
    auto act = std::exchange(mischief, nullptr);
    pavl::detail::rollback restore([&] { mischief = act; });
    if (act && below(4) == 0) act(may_throw);
}

struct Thrown {};

// It owns memory, so that the sanitizers see each use after its end. Copying it can throw.
struct Value {
    static inline int alive;
    std::string text;

    explicit Value(int key) : text(40, static_cast<char>(key)) { arrive(); }
    Value(const Value &other) : text(other.text) { arrive(); }
    Value &operator=(const Value &) = default;
    ~Value() {
        alive--;
        call_back(false);
    }
    void arrive() {
        call_back(true);
        alive++;
    }
};

// No callback may erase the entries whose keys are being compared or visited.
std::vector<int> in_use;

struct Order {
    bool operator()(int a, int b) const {
        in_use.insert(in_use.end(), {a, b});
        pavl::detail::rollback done([] { in_use.resize(in_use.size() - 2); });
        call_back(true);
        return a < b;
    }
};

template <class Map>
struct trial {
    static inline Map map, other;

    static void whole(const Map &some) {
        OK(some.check());
        for (auto &[key, value] : some)
            CHECK(value.text == std::string(40, static_cast<char>(key)));
    }

    static void act(bool may_throw) {
        whole(map);
        whole(other);
        Map &some = below(4) ? map : other;
        int key = static_cast<int>(below(40));
        unsigned choice = below(40);
        if (choice < 2 && may_throw) throw Thrown();
        if (choice == 2 && in_use.empty()) some.clear();
        if (choice == 3) whole(Map(some));
        if (choice > 20) some.emplace(key, key);
        if (choice < 20 && !std::count(in_use.begin(), in_use.end(), key)) some.erase(key);
    }

    static void change(int key) {
        switch (below(12)) {
        case 0:
            map.erase(key);
            break;
        case 1:
            map.erase(map.begin());
            break;
        case 2:
            map.erase(map.begin(), std::next(map.begin(), static_cast<long>(map.size() / 4)));
            break;
        case 3:
            erase_if(map, [&](auto &entry) { return entry.first % 10 == key; });
            break;
        case 4:
            other.insert(map.extract(key));
            break;
        case 5:
            map.merge(other);
            break;
        case 6:
            if (key == 0) map.clear();
            break;
        case 7:
            map.emplace_hint(map.begin(), key, key);
            break;
        case 8:
            map.emplace(std::piecewise_construct, std::tuple(key), std::tuple(key));
            break;
        case 9:
            map.for_each([](auto &entry) {
                in_use.push_back(entry.first);
                pavl::detail::rollback done([] { in_use.pop_back(); });
                call_back(true);
            });
            break;
        default:
            map.emplace(key, key);
        }
    }

    static void run() {
        for (int step = 0; step < 4000; step++) {
            mischief = act;
            try {
                change(static_cast<int>(below(40)));
            } catch (Thrown) {
            } catch (const std::length_error &) {
            }
            mischief = nullptr;
            whole(map);
            whole(other);
            CHECK(Value::alive == static_cast<int>(map.size() + other.size()));
        }
        map.clear();
        other.clear();
        // No slot is still held.
        for (int key = 0; !map.full(); key++) map.insert({{key, Value(key)}});
        map.clear();
    }
};

void containers_stay_whole_whatever_callbacks_do() {
    trial<pavl::map<int, Value, 30>>::run();
    trial<pavl::avl::map<int, Value, 200, Order>>::run();
    trial<pavl::multimap<int, Value, 50, Order>>::run();
}

struct Fibonacci {
    static pavl::avl::map<int, Fibonacci, 64> &known();
    long value;
    explicit Fibonacci(int n);
};

pavl::avl::map<int, Fibonacci, 64> &Fibonacci::known() {
    static pavl::avl::map<int, Fibonacci, 64> map;
    return map;
}

long fibonacci(int n) { return Fibonacci::known().try_emplace(n, n).first->second.value; }
Fibonacci::Fibonacci(int n) : value(n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2)) {}

void a_constructor_fills_its_own_map() {
    CHECK(fibonacci(40) == 102334155 && Fibonacci::known().size() == 41);
    OK(Fibonacci::known().check());
}

struct Stubborn {
    Stubborn() = default;
    Stubborn(const Stubborn &) { throw Thrown(); }
};

void a_throwing_copy_leaves_the_source_as_it_was() {
    pavl::map<std::string, Stubborn, 4> source, target;
    for (const char *key : {"a", "b", "c"}) source.try_emplace(key);
    auto middle = source.find("b");
    for (bool merges : {false, true}) {
        try {
            merges ? target.merge(source) : void(source.extract("b"));
            CHECK(!"it throws");
        } catch (Thrown) {
        }
        std::string keys;
        for (auto &entry : source) keys += entry.first;
        CHECK(keys == "abc" && middle->first == "b" && source.check() == PAVL_OK && target.empty());
    }
}

void changing_a_map_that_is_being_copied_fails_loudly() {
    static pavl::map<int, Value, 40> source;
    for (int key = 0; key < 30; key++) source.try_emplace(key, key);
    mischief = [](bool may_throw) {
        if (may_throw) source.erase(source.rbegin()->first);
    };
    bool failed = false;
    try {
        auto copy = source;
    } catch (const std::logic_error &) {
        failed = true;
    }
    mischief = nullptr;
    CHECK(failed && Value::alive == static_cast<int>(source.size()));
    source.clear();
}

void clearing_a_map_in_transit_fails_the_transfer() {
    static pavl::map<int, Value, 40> a, b;
    void (*const transfers[])() = {[] { swap(a, b); }, [] { a = b; }, [] { a = std::move(b); },
                                   [] { b = std::move(a); }};
    for (auto transfer : transfers) {
        for (int key = 0; key < 30; key++) (key % 3 ? a : b).try_emplace(key, key);
        mischief = [](bool is_constructor) {
            // It seems empty, and so does its copy.
            if (is_constructor && a.empty()) CHECK(decltype(a)(a).empty());
            if (is_constructor) a.clear();
        };
        bool failed = false;
        try {
            transfer();
        } catch (const std::logic_error &) {
            failed = true;
        }
        mischief = nullptr;
        CHECK(failed && a.empty() && Value::alive == static_cast<int>(b.size()));
        CHECK(a.check() == PAVL_OK && b.check() == PAVL_OK);
        b.clear();
    }
}

} // namespace

int main() {
    RUN(containers_stay_whole_whatever_callbacks_do);
    RUN(a_constructor_fills_its_own_map);
    RUN(a_throwing_copy_leaves_the_source_as_it_was);
    RUN(changing_a_map_that_is_being_copied_fails_loudly);
    RUN(clearing_a_map_in_transit_fails_the_transfer);
    return 0;
}
