// How a map's entry and a set's differ, and the node handle that holds one outside a container.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_ENTRY_HPP
#define PAVL_ENTRY_HPP

#include "linkage.hpp"

namespace pavl::detail {
inline namespace PAVL_ABI_ {

template <class Type>
using plain = std::remove_cv_t<std::remove_reference_t<Type>>;

// Whether making a pair of these arguments runs none of a program's code.
template <class Key, class Value, class... Arguments>
constexpr bool is_trivial_pair = false;
template <class Key, class Value, class First, class Second>
constexpr bool is_trivial_pair<Key, Value, First, Second> =
    std::is_trivially_constructible_v<Key, First>
        &&std::is_trivially_constructible_v<Value, Second>;
template <class Key, class Value, class Pair>
constexpr bool is_trivial_pair<Key, Value, Pair> =
    is_trivial_pair<Key, Value, decltype(std::get<0>(std::declval<Pair>())),
                    decltype(std::get<1>(std::declval<Pair>()))>;
template <class Key, class Value, class Piecewise, class First, class... Second>
constexpr bool
    is_trivial_pair<Key, Value, Piecewise, std::tuple<First> &&, std::tuple<Second...> &&> =
        std::is_trivially_constructible_v<Key, First>
            &&std::is_trivially_constructible_v<Value, Second...>;

template <class Key, class Value>
struct entry_kind {
    using stored = std::pair<const Key, Value>;
    using seen = stored;
    // A pair that holds an array can be made only from one of its own type.
    using detached = std::conditional_t<std::is_array_v<Value>, stored, std::pair<Key, Value>>;
    static constexpr std::size_t value_size = sizeof(Value), value_align = alignof(Value);
    static constexpr bool copies_as_bytes =
        std::is_trivially_copyable_v<Key> && std::is_trivially_copyable_v<Value>;
    template <class... Arguments>
    static constexpr bool runs_no_code = is_trivial_pair<Key, Value, Arguments...>;

    // Each overload takes arguments that show their key before any entry is made of them.
    template <class First, class Second,
              class = std::enable_if_t<std::is_same_v<plain<First>, Key>>>
    PAVL_INLINED_ static const Key &key(const std::pair<First, Second> &entry) {
        return entry.first;
    }
    template <class First, class Second, class = std::enable_if_t<std::is_same_v<First, Key>>>
    PAVL_INLINED_ static const Key &key(const First &first, const Second &) {
        return first;
    }

    // An entry that is about to be destroyed gives up its key too, which may be move-only.
    static decltype(auto) moved(stored &entry) { return parts<Key &&>(entry); }
    // The same, but it keeps its key if moving its value may throw.
    template <class Entry>
    static decltype(auto) lent(Entry &entry) {
        constexpr bool keeps_key = !std::is_nothrow_move_constructible_v<Value> && survives_lending;
        return parts<std::conditional_t<keeps_key, const Key &, Key &&>>(entry);
    }
    static constexpr bool survives_lending =
        std::is_nothrow_move_constructible_v<Value> || std::is_copy_constructible_v<Key>;

private:
    template <class Taken, class Entry>
    static decltype(auto) parts(Entry &entry) {
        if constexpr (std::is_array_v<Value>)
            return std::move(entry);
        else
            return std::pair<Taken, Value &&>(static_cast<Taken>(const_cast<Key &>(entry.first)),
                                              static_cast<Value &&>(entry.second));
    }
};

template <class Key>
struct entry_kind<Key, void> {
    using stored = Key;
    using seen = const Key;
    using detached = Key;
    static constexpr std::size_t value_size = 0, value_align = 1;
    static constexpr bool copies_as_bytes = std::is_trivially_copyable_v<Key>;
    template <class... Arguments>
    static constexpr bool runs_no_code = std::is_trivially_constructible_v<Key, Arguments...>;

    template <class First, class = std::enable_if_t<std::is_same_v<First, Key>>>
    PAVL_INLINED_ static const Key &key(const First &entry) {
        return entry;
    }

    static Key &&moved(Key &entry) { return std::move(entry); }
    static Key &&lent(Key &entry) { return std::move(entry); }
    static constexpr bool survives_lending = true;
};

template <class Kind, class Arguments, class = void>
constexpr bool shows_key = false;
template <class Kind, class... Arguments>
constexpr bool shows_key<Kind, void(Arguments...),
                         std::void_t<decltype(Kind::key(std::declval<Arguments>()...))>> = true;

// std's node handle. There is no heap node to hand over, so the entry is moved into it.
template <class Key, class Value>
class node {
    using entry = typename entry_kind<Key, Value>::detached;

public:
    using key_type = Key;
    using mapped_type = Value;
    using value_type = entry;

    node() = default;
    node(node &&other) noexcept(std::is_nothrow_move_constructible_v<entry>) { take(other); }
    node &operator=(node &&other) noexcept(std::is_nothrow_move_constructible_v<entry>) {
        if (this != &other) entry_.reset(), take(other);
        return *this;
    }

    bool empty() const noexcept { return !entry_; }
    explicit operator bool() const noexcept { return !empty(); }
    Key &key() const { return const_cast<Key &>(entry_kind<Key, Value>::key(*entry_)); }
    auto &mapped() const { return entry_->second; }
    entry &value() const { return *entry_; }
    void swap(node &other) { other = std::exchange(*this, std::move(other)); }
    friend void swap(node &a, node &b) { a.swap(b); }

private:
    template <class, class, class, std::size_t, class, unsigned>
    friend class container;

    void take(node &other) {
        if (other.entry_) entry_.emplace(entry_kind<Key, Value>::lent(*other.entry_));
        other.entry_.reset();
    }

    mutable std::optional<entry> entry_;
};

template <class Iterator, class Node>
struct insert_return {
    Iterator position;
    bool inserted;
    Node node;
};

} // namespace PAVL_ABI_
} // namespace pavl::detail

#endif
