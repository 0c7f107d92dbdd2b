// How a map's entry and a set's differ, and the node handle that holds one outside a container.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_ENTRY_HPP
#define PAVL_ENTRY_HPP

#include <cstddef>
#include <optional>
#include <tuple>
#include <type_traits>
#include <utility>

#include "linkage.hpp"

namespace pavl::detail {
inline namespace PAVL_ABI_ {

template <class T>
using plain = std::remove_cv_t<std::remove_reference_t<T>>;

// Whether making a pair of these arguments runs none of a program's code.
template <class K, class V, class... Arguments>
constexpr bool is_trivial_pair = false;
template <class K, class V, class A, class B>
constexpr bool is_trivial_pair<K, V, A, B> =
    std::is_trivially_constructible_v<K, A> &&std::is_trivially_constructible_v<V, B>;
template <class K, class V, class Pair>
constexpr bool is_trivial_pair<K, V, Pair> =
    is_trivial_pair<K, V, decltype(std::get<0>(std::declval<Pair>())),
                    decltype(std::get<1>(std::declval<Pair>()))>;
template <class K, class V, class Piecewise, class A, class... B>
constexpr bool is_trivial_pair<K, V, Piecewise, std::tuple<A> &&, std::tuple<B...> &&> =
    std::is_trivially_constructible_v<K, A> &&std::is_trivially_constructible_v<V, B...>;

template <class K, class V>
struct entry_kind {
    using stored = std::pair<const K, V>;
    using seen = stored;
    // A pair that holds an array can be made only from one of its own type.
    using detached = std::conditional_t<std::is_array_v<V>, stored, std::pair<K, V>>;
    static constexpr std::size_t value_size = sizeof(V), value_align = alignof(V);
    static constexpr bool copies_as_bytes =
        std::is_trivially_copyable_v<K> && std::is_trivially_copyable_v<V>;
    template <class... Arguments>
    static constexpr bool runs_no_code = is_trivial_pair<K, V, Arguments...>;

    // Each overload takes arguments that show their key before any entry is made of them.
    template <class A, class B, class = std::enable_if_t<std::is_same_v<plain<A>, K>>>
    PAVL_INLINED_ static const K &key(const std::pair<A, B> &entry) {
        return entry.first;
    }
    template <class A, class B, class = std::enable_if_t<std::is_same_v<A, K>>>
    PAVL_INLINED_ static const K &key(const A &first, const B &) {
        return first;
    }

    // An entry that is about to be destroyed gives up its key too, which may be move-only.
    static decltype(auto) moved(stored &entry) { return parts<K &&>(entry); }
    // The same, but it keeps its key if moving its value may throw.
    template <class Entry>
    static decltype(auto) lent(Entry &entry) {
        constexpr bool keeps_key = !std::is_nothrow_move_constructible_v<V> && survives_lending;
        return parts<std::conditional_t<keeps_key, const K &, K &&>>(entry);
    }
    static constexpr bool survives_lending =
        std::is_nothrow_move_constructible_v<V> || std::is_copy_constructible_v<K>;

private:
    template <class Key, class Entry>
    static decltype(auto) parts(Entry &entry) {
        if constexpr (std::is_array_v<V>)
            return std::move(entry);
        else
            return std::pair<Key, V &&>(static_cast<Key>(const_cast<K &>(entry.first)),
                                        static_cast<V &&>(entry.second));
    }
};

template <class K>
struct entry_kind<K, void> {
    using stored = K;
    using seen = const K;
    using detached = K;
    static constexpr std::size_t value_size = 0, value_align = 1;
    static constexpr bool copies_as_bytes = std::is_trivially_copyable_v<K>;
    template <class... Arguments>
    static constexpr bool runs_no_code = std::is_trivially_constructible_v<K, Arguments...>;

    template <class A, class = std::enable_if_t<std::is_same_v<A, K>>>
    PAVL_INLINED_ static const K &key(const A &entry) {
        return entry;
    }

    static K &&moved(K &entry) { return std::move(entry); }
    static K &&lent(K &entry) { return std::move(entry); }
    static constexpr bool survives_lending = true;
};

template <class Kind, class Arguments, class = void>
constexpr bool shows_key = false;
template <class Kind, class... Arguments>
constexpr bool shows_key<Kind, void(Arguments...),
                         std::void_t<decltype(Kind::key(std::declval<Arguments>()...))>> = true;

// std's node handle. There is no heap node to hand over, so the entry is moved into it.
template <class K, class V>
class node {
    using entry = typename entry_kind<K, V>::detached;

public:
    using key_type = K;
    using mapped_type = V;
    using value_type = entry;

    node() = default;
    node(node &&other) noexcept(std::is_nothrow_move_constructible_v<entry>) { take(other); }
    node &operator=(node &&other) noexcept(std::is_nothrow_move_constructible_v<entry>) {
        if (this != &other) entry_.reset(), take(other);
        return *this;
    }

    bool empty() const noexcept { return !entry_; }
    explicit operator bool() const noexcept { return !empty(); }
    K &key() const { return const_cast<K &>(entry_kind<K, V>::key(*entry_)); }
    auto &mapped() const { return entry_->second; }
    entry &value() const { return *entry_; }
    void swap(node &other) { other = std::exchange(*this, std::move(other)); }
    friend void swap(node &a, node &b) { a.swap(b); }

private:
    template <class, class, class, std::size_t, class, unsigned>
    friend class container;

    void take(node &other) {
        if (other.entry_) entry_.emplace(entry_kind<K, V>::lent(*other.entry_));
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
