// What a container and a row_index know of their comparator.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_ORDER_HPP
#define PAVL_ORDER_HPP

#include "../steps.h"
#include "linkage.hpp"

namespace pavl::detail {
inline namespace PAVL_ABI_ {

// A lookup takes any type if the comparator does. Otherwise its argument first becomes a key.
template <class Compare, class = void>
struct lookup_by : std::false_type {
    template <class Sought, class Stored>
    using argument = Stored;
};
template <class Compare>
struct lookup_by<Compare, std::void_t<typename Compare::is_transparent>> : std::true_type {
    template <class Sought, class Stored>
    using argument = Sought;
};

// `Sought` only makes the answer wait until a lookup is called.
template <class Compare, class Sought>
constexpr bool takes_any_type = lookup_by<Compare>::value;

// Whether `<` would turn a negative key into a large one.
template <class Key, class Sought, class = void>
constexpr bool loses_sign = false;
template <class Key, class Sought>
constexpr bool
    loses_sign<Key, Sought, std::enable_if_t<std::is_unsigned_v<std::common_type_t<Key, Sought>>>> =
        std::is_signed_v<Key> && !std::is_class_v<Sought>;

// A descent is given a lambda in place of its key, and this as its pavl_meets_fn_.
template <class Lambda>
struct through {
    PAVL_INLINED_LATE_ static bool meets(const void *lambda, const void *stored, bool *right) {
        return (*static_cast<const Lambda *>(lambda))(stored, *right);
    }
};

// A descent may be forced into a function with `optimize("O0")`, where GCC could not force its
// comparison in too, and would fail. So it calls this, which is small enough to need no force.
#if PAVL_GCC_ && defined(__OPTIMIZE_SIZE__)
template <pavl_meets_fn_ Meets>
inline bool relayed(const void *key, const void *stored, bool *right) {
    pavl_meets_fn_ late = Meets;
    return late(key, stored, right);
}
#else
template <pavl_meets_fn_ Meets>
constexpr pavl_meets_fn_ relayed = Meets;
#endif

template <class Key, class Compare, bool Multi>
struct ordering {
    template <template <class> class Order>
    static constexpr bool is =
        std::is_same_v<Compare, Order<Key>> || std::is_same_v<Compare, Order<const Key>> ||
        std::is_same_v<Compare, Order<void>>;
    static constexpr bool by_operator = is<std::less> || is<std::greater>;
    static constexpr bool numbers = by_operator && std::is_arithmetic_v<Key>;
    // Whether a search can stop at an equal key. Only numbers tell one with a single comparison.
    template <class Sought>
    static constexpr bool stops_at = numbers && !Multi && std::is_same_v<Sought, Key>;

    // An unsigned number is ordered among signed keys by its value, but it matches the key that
    // `==` takes it for, which may be negative.
    template <class Sought>
    static constexpr bool wraps = loses_sign<std::conditional_t<numbers, Key, void>, Sought>;
    template <class Sought>
    PAVL_INLINED_ static bool may_match(Sought key) {
        using common = std::common_type_t<Key, Sought>;
        return static_cast<common>(static_cast<Key>(key)) == static_cast<common>(key);
    }

    // NaN has no place in the order of numbers.
    template <class Sought>
    PAVL_INLINED_ static bool admits([[maybe_unused]] const Sought &key) {
        if constexpr (!numbers || !std::is_floating_point_v<Sought>)
            return true;
        else if constexpr (sizeof key == 4 || sizeof key == 8)
            return !pavl_is_nan_(&key, sizeof key);
        else
            return std::equal_to<Sought>()(key, key);
    }

    // `Order` is Compare, const or not.
    template <class Order, class First, class Second>
    PAVL_INLINED_ static bool before(Order &order, const First &a, const Second &b) {
        if constexpr (wraps<Second>)
            if (a < 0) return is<std::less>;
        if constexpr (wraps<First>)
            if (b < 0) return is<std::greater>;
        return static_cast<bool>(order(a, b));
    }

    // The comparison of a descent, which sets whether it goes right. It gives true only to stop.
    template <int Tie, class Order, class Sought, class Stored>
    PAVL_INLINED_ static bool meets(Order &order, const Sought &key, const Stored &stored,
                                    bool &right) {
        if constexpr (Tie == pavl_tie_right_)
            right = !before(order, key, stored);
        else
            right = before(order, stored, key);
        // With std::equal_to, GCC inlines this late, and the loop has more instructions.
        PAVL_DIAGNOSTIC_(push)
        PAVL_DIAGNOSTIC_(ignored "-Wfloat-equal")
        if constexpr (Tie == pavl_tie_stop_) return stored == key;
        PAVL_DIAGNOSTIC_(pop)
        return false;
    }

    // Whether the key b may come after the key a.
    template <class Order, class Stored>
    PAVL_INLINED_ static bool in_order(Order &order, const Stored &a, const Stored &b) {
        return Multi ? !before(order, b, a) : before(order, a, b);
    }

    // Whether the keys of a range are in order. Ticks that wrap can ascend all the way round, so
    // each is held against the first too.
    template <class Order, class Iterator, class KeyOf>
    static pavl_status check(Order &order, Iterator first, Iterator past, KeyOf key_of) {
        for (Iterator at = first, previous = first; at != past; previous = at++) {
            const auto &key = key_of(*at);
            if (!admits(key)) return PAVL_CORRUPT;
            if (at != first &&
                !(in_order(order, key_of(*previous), key) && in_order(order, key_of(*first), key)))
                return PAVL_CORRUPT;
        }
        return PAVL_OK;
    }
};

} // namespace PAVL_ABI_
} // namespace pavl::detail

#endif
