// How a map's entry and a set's differ, and the node handle that holds one outside a container.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_ENTRY_HPP
#define PAVL_ENTRY_HPP

#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>

namespace pavl::detail {

template <class T>
using plain = std::remove_cv_t<std::remove_reference_t<T>>;

template <class K, class V>
struct entry_kind {
    using stored = std::pair<const K, V>;
    using seen = stored;
    using detached = std::pair<K, V>;
    static constexpr std::size_t value_size = sizeof(V), value_align = alignof(V);

    // Each overload takes arguments that show their key before any entry is made of them.
    template <class A, class B, class = std::enable_if_t<std::is_same_v<plain<A>, K>>>
    static const K &key(const std::pair<A, B> &entry) {
        return entry.first;
    }
    template <class A, class B, class = std::enable_if_t<std::is_same_v<A, K>>>
    static const K &key(const A &first, const B &) {
        return first;
    }

    // An entry that is about to be destroyed gives up its key too, which may be move-only.
    static std::pair<K &&, V &&> moved(stored &entry) {
        return {std::move(const_cast<K &>(entry.first)), std::move(entry.second)};
    }
};

template <class K>
struct entry_kind<K, void> {
    using stored = K;
    using seen = const K;
    using detached = K;
    static constexpr std::size_t value_size = 0, value_align = 1;

    template <class A, class = std::enable_if_t<std::is_same_v<A, K>>>
    static const K &key(const A &entry) {
        return entry;
    }

    static K &&moved(K &entry) { return std::move(entry); }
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
    template <class, class, class, std::size_t, class, bool>
    friend class container;

    void take(node &other) {
        if (other.entry_) entry_.emplace(std::move(*other.entry_));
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

} // namespace pavl::detail

#endif
