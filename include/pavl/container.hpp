// The interface that the four containers of pavl.hpp share. V is void in a set.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_CONTAINER_HPP
#define PAVL_CONTAINER_HPP

#include <initializer_list>
#ifdef __cpp_impl_three_way_comparison
#include <compare>
#endif

#include "tree.hpp"

namespace pavl::detail {

template <class Input>
using if_iterator = typename std::iterator_traits<Input>::iterator_category;

// `Sought` only makes the answer wait until a lookup is called.
template <class Compare, class Sought, class = void>
constexpr bool takes_any_type = false;
template <class Compare, class Sought>
constexpr bool takes_any_type<Compare, Sought, std::void_t<typename Compare::is_transparent>> =
    true;

template <class Self, class K, class V, std::size_t N, class Compare, bool Multi>
class container {
    using kind = entry_kind<K, V>;
    using tree_type = tree<K, V, N, Compare, Multi>;

    // Lookups take any type if the comparator does.
    template <class Q>
    using if_transparent = std::enable_if_t<takes_any_type<Compare, Q>, int>;

public:
    using key_type = K;
    using value_type = typename kind::stored;
    using size_type = std::size_t;
    using difference_type = std::ptrdiff_t;
    using key_compare = Compare;
    using reference = value_type &;
    using const_reference = const value_type &;
    using pointer = value_type *;
    using const_pointer = const value_type *;
    using iterator = detail::iterator<typename kind::seen>;
    using const_iterator = detail::iterator<const value_type>;
    using reverse_iterator = std::reverse_iterator<iterator>;
    using const_reverse_iterator = std::reverse_iterator<const_iterator>;
    using node_type = node<K, V>;
    using insert_return_type = insert_return<iterator, node_type>;

    struct compare_entries {
        Compare comp;
        bool operator()(const_reference a, const_reference b) const {
            return static_cast<bool>(comp(kind::key(a), kind::key(b)));
        }
    };
    using value_compare = std::conditional_t<std::is_void_v<V>, Compare, compare_entries>;

protected:
    using inserted = std::conditional_t<Multi, iterator, std::pair<iterator, bool>>;

public:
    // Making a container costs O(1), though GCC zeroes the whole of a local one that has no policy.
    constexpr explicit container(const Compare &compare) : tree_(compare) {}
    explicit container(pavl_policy policy, std::uint64_t seed = 0,
                       const Compare &compare = Compare())
        : tree_(compare, policy, seed) {}
    template <class Input, class = if_iterator<Input>>
    container(Input first, Input last, const Compare &compare = Compare()) : tree_(compare) {
        insert(first, last);
    }
    container(std::initializer_list<value_type> entries, const Compare &compare = Compare())
        : container(entries.begin(), entries.end(), compare) {}

    Self &operator=(std::initializer_list<value_type> entries) {
        assign(entries.begin(), entries.end());
        return static_cast<Self &>(*this);
    }
    template <class Input, class = if_iterator<Input>>
    void assign(Input first, Input last) {
        clear();
        insert(first, last);
    }
    void swap(Self &other) noexcept(
        noexcept(std::declval<tree_type &>().swap(std::declval<tree_type &>()))) {
        tree_.swap(other.tree_);
    }
    friend void swap(Self &a, Self &b) noexcept(noexcept(a.swap(b))) { a.swap(b); }

    // Size
    bool empty() const noexcept { return size() == 0; }
    bool full() const noexcept { return size() == N; }
    size_type size() const noexcept { return tree_.entries.head.len; }
    size_type available() const noexcept { return N - size(); }
    static constexpr size_type capacity() noexcept { return N; }
    static constexpr size_type max_size() noexcept { return N; }

    // Iterators. Each is valid until its own entry is erased.
    iterator begin() noexcept { return at_handle(tree_.entries.head.ends[0]); }
    iterator end() noexcept { return at_handle(PAVL_NONE); }
    const_iterator begin() const noexcept { return at_handle(tree_.entries.head.ends[0]); }
    const_iterator end() const noexcept { return at_handle(PAVL_NONE); }
    const_iterator cbegin() const noexcept { return begin(); }
    const_iterator cend() const noexcept { return end(); }
    reverse_iterator rbegin() noexcept { return reverse_iterator(end()); }
    reverse_iterator rend() noexcept { return reverse_iterator(begin()); }
    const_reverse_iterator rbegin() const noexcept { return const_reverse_iterator(end()); }
    const_reverse_iterator rend() const noexcept { return const_reverse_iterator(begin()); }
    const_reverse_iterator crbegin() const noexcept { return rbegin(); }
    const_reverse_iterator crend() const noexcept { return rend(); }

    // Lookup. Each has four forms: const or not, and by a key or by any type.
#define PAVL_LOOKUP_(name, result, const_result, body)                                             \
    result name(const K &key) { return body; }                                                     \
    const_result name(const K &key) const { return body; }                                         \
    template <class Q, if_transparent<Q> = 0>                                                      \
    result name(const Q &key) {                                                                    \
        return body;                                                                               \
    }                                                                                              \
    template <class Q, if_transparent<Q> = 0>                                                      \
    const_result name(const Q &key) const {                                                        \
        return body;                                                                               \
    }

private:
    using range = std::pair<iterator, iterator>;
    using const_range = std::pair<const_iterator, const_iterator>;

public:
    PAVL_LOOKUP_(find, iterator, const_iterator, at_handle(tree_.find(key)))
    PAVL_LOOKUP_(lower_bound, iterator, const_iterator, at_handle(tree_.lower_bound(key)))
    PAVL_LOOKUP_(upper_bound, iterator, const_iterator, at_handle(tree_.upper_bound(key)))
    PAVL_LOOKUP_(equal_range, range, const_range,
                 std::make_pair(lower_bound(key), upper_bound(key)))
#undef PAVL_LOOKUP_

    bool contains(const K &key) const { return tree_.find(key) != PAVL_NONE; }
    template <class Q, if_transparent<Q> = 0>
    bool contains(const Q &key) const {
        return tree_.find(key) != PAVL_NONE;
    }
    size_type count(const K &key) const { return Multi ? length(equal_range(key)) : contains(key); }
    template <class Q, if_transparent<Q> = 0>
    size_type count(const Q &key) const {
        return length(equal_range(key));
    }
    key_compare key_comp() const { return tree_.compare; }
    value_compare value_comp() const { return value_compare{tree_.compare}; }

    // Insertion. A refused key gives end(). A right hint costs at most two comparisons.
    template <class... Arguments>
    inserted emplace(Arguments &&...arguments) {
        return report(tree_.emplace(nullptr, std::forward<Arguments>(arguments)...));
    }
    template <class... Arguments>
    iterator emplace_hint(const_iterator hint, Arguments &&...arguments) {
        pavl_handle after = hint.handle();
        return at_handle(tree_.emplace(&after, std::forward<Arguments>(arguments)...).handle);
    }
    inserted insert(const value_type &entry) { return emplace(entry); }
    inserted insert(value_type &&entry) { return emplace(std::move(entry)); }
    iterator insert(const_iterator hint, const value_type &entry) {
        return emplace_hint(hint, entry);
    }
    iterator insert(const_iterator hint, value_type &&entry) {
        return emplace_hint(hint, std::move(entry));
    }
    template <class Pair, class = std::enable_if_t<!std::is_void_v<V> &&
                                                   std::is_constructible_v<value_type, Pair>>>
    inserted insert(Pair &&entry) {
        return emplace(std::forward<Pair>(entry));
    }
    template <class Pair, class = std::enable_if_t<!std::is_void_v<V> &&
                                                   std::is_constructible_v<value_type, Pair>>>
    iterator insert(const_iterator hint, Pair &&entry) {
        return emplace_hint(hint, std::forward<Pair>(entry));
    }
    template <class Input, class = if_iterator<Input>>
    void insert(Input first, Input last) {
        for (; first != last; ++first) require(tree_.emplace(nullptr, *first).status);
    }
    void insert(std::initializer_list<value_type> entries) {
        insert(entries.begin(), entries.end());
    }

    // Node handles. One that is not inserted keeps its entry.
    node_type extract(const_iterator position) {
        node_type result;
        result.entry_.emplace(kind::moved(tree_.entries[position.handle()]));
        erase(position);
        return result;
    }
    node_type extract(const K &key) {
        const_iterator position = find(key);
        return position == cend() ? node_type() : extract(position);
    }
    // These are templates so that a braced list never means a node.
    template <class Node, std::enable_if_t<std::is_same_v<Node, node_type>, int> = 0>
    auto insert(Node &&held) {
        outcome result = insert_node(nullptr, held);
        if constexpr (Multi)
            return at_handle(result.handle);
        else
            return insert_return_type{at_handle(result.handle), result.inserted, std::move(held)};
    }
    template <class Node, std::enable_if_t<std::is_same_v<Node, node_type>, int> = 0>
    iterator insert(const_iterator hint, Node &&held) {
        pavl_handle after = hint.handle();
        return at_handle(insert_node(&after, held).handle);
    }

    // Moves over each entry that can be inserted, as long as there is room.
    template <class Other, std::size_t M, class OtherCompare, bool OtherMulti>
    void merge(container<Other, K, V, M, OtherCompare, OtherMulti> &source) {
        if (static_cast<void *>(&source) == this) return;
        for (auto at = source.begin(); at != source.end();) {
            value_type &entry = const_cast<value_type &>(*at);
            bool moved = tree_.insert(nullptr, kind::key(entry), kind::moved(entry)).inserted;
            at = moved ? source.erase(at) : std::next(at);
        }
    }
    template <class Other, std::size_t M, class OtherCompare, bool OtherMulti>
    void merge(container<Other, K, V, M, OtherCompare, OtherMulti> &&source) {
        merge(source);
    }

    // Removal
    void clear() noexcept { tree_.clear(); }
    iterator erase(const_iterator position) {
        iterator next = at_handle(std::next(position).handle());
        if (position != cend()) tree_.entries.erase(position.handle());
        return next;
    }
    // In a set this is the overload above, which wins.
    template <class = void>
    iterator erase(iterator position) {
        return erase(const_iterator(position));
    }
    iterator erase(const_iterator first, const_iterator last) {
        while (first != last) first = erase(first);
        return at_handle(last.handle());
    }
    size_type erase(const K &key) {
        if constexpr (Multi) {
            const_range equal = equal_range(key);
            size_type before = size();
            return erase(equal.first, equal.second), before - size();
        } else {
            pavl_handle found = tree_.find(key);
            if (found) tree_.entries.erase(found);
            return found != PAVL_NONE;
        }
    }

    // The dial and the statistics, as pavl.h describes them.
    pavl_status set_policy(pavl_policy policy) {
        return pavl_map_set_policy(tree_.c_map(), &policy);
    }
    bool rebalance(std::uint32_t budget) {
        bool more = false;
        pavl_map_rebalance(tree_.c_map(), budget, &more);
        return more;
    }
    pavl_counters counters() const {
        pavl_counters result{};
        tree_.inspect(pavl_map_counters, &result);
        return result;
    }
    void reset_counters() { pavl_map_reset_counters(tree_.c_map()); }
    pavl_shape shape() const {
        pavl_shape result{};
        tree_.inspect(pavl_map_shape, &result);
        return result;
    }
    pavl_status check() const { return tree_.inspect(pavl_map_check); }

    // The C map, for snapshots and the other functions of pavl.h.
    pavl_map *native_handle() {
        return const_cast<pavl_map *>(std::as_const(*this).native_handle());
    }
    const pavl_map *native_handle() const {
        static_assert(tree_type::is_native, "the C functions copy entries as bytes, so they need "
                                            "trivially copyable types, aligned to at most 8");
        return tree_.c_map();
    }

    friend bool operator==(const Self &a, const Self &b) {
        return a.size() == b.size() && std::equal(a.begin(), a.end(), b.begin());
    }
    friend bool operator<(const Self &a, const Self &b) {
        return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
    }
    friend bool operator!=(const Self &a, const Self &b) { return !(a == b); }
    friend bool operator>(const Self &a, const Self &b) { return b < a; }
    friend bool operator<=(const Self &a, const Self &b) { return !(b < a); }
    friend bool operator>=(const Self &a, const Self &b) { return !(a < b); }
#ifdef __cpp_lib_three_way_comparison
    // A pair's own <=> makes do with < where a type has nothing better, as std's containers do.
    friend auto operator<=>(const Self &a, const Self &b) {
        return std::lexicographical_compare_three_way(
            a.begin(), a.end(), b.begin(), b.end(), [](const_reference x, const_reference y) {
                using wrapped = std::pair<const_reference, int>;
                return wrapped(x, 0) <=> wrapped(y, 0);
            });
    }
#endif

protected:
    iterator at_handle(pavl_handle handle) const { return {&tree_.entries.head, N, handle}; }
    inserted report(outcome result) const {
        if constexpr (Multi)
            return at_handle(result.handle);
        else
            return {at_handle(result.handle), result.inserted};
    }

    tree_type tree_;

private:
    static size_type length(const_range entries) {
        return static_cast<size_type>(std::distance(entries.first, entries.second));
    }
    outcome insert_node(const pavl_handle *hint, node_type &held) {
        if (held.empty()) return {PAVL_NONE, false, PAVL_OK};
        outcome result = tree_.emplace(hint, std::move(*held.entry_));
        if (result.inserted) held.entry_.reset();
        return result;
    }
};

} // namespace pavl::detail

#endif
