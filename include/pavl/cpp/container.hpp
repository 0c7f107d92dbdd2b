// The interface that the four containers of pavl.hpp share. Value is void in a set.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_CONTAINER_HPP
#define PAVL_CONTAINER_HPP

#include "erasure.hpp"
#include "ranges.hpp"
#include "tree.hpp"

namespace pavl::detail {
inline namespace PAVL_ABI_ {

template <class Input>
using if_iterator = typename std::iterator_traits<Input>::iterator_category;

template <class Self, class Key, class Value, std::size_t Capacity, class Compare, unsigned Flags>
class container {
    using kind = entry_kind<std::remove_const_t<Key>, Value>;
    using tree_type =
        tree<std::remove_const_t<Key>, Value, Capacity, std::remove_const_t<Compare>, Flags>;
    static constexpr bool multi = tree_type::multi;

    // Lookups take any type if the comparator does.
    template <class Sought>
    using if_transparent = std::enable_if_t<takes_any_type<Compare, Sought>, int>;

protected:
    // So do `at`, `erase` and `extract`, unless the type must first become a key or an iterator.
    template <class Sought>
    using if_comparable = std::enable_if_t<
        std::conjunction_v<std::bool_constant<takes_any_type<Compare, Sought>>,
                           std::negation<std::is_same<plain<Sought>, plain<Key>>>,
                           std::negation<std::is_convertible<
                               Sought, detail::iterator<const typename kind::stored>>>,
                           std::is_invocable<Compare &, const Key &, const plain<Sought> &>>,
        int>;

public:
    using key_type = Key;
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
    using node_type = node<std::remove_const_t<Key>, Value>;
    using insert_return_type = insert_return<iterator, node_type>;

    struct compare_entries {
        Compare comp;
        bool operator()(const_reference a, const_reference b) const {
            return static_cast<bool>(comp(kind::key(a), kind::key(b)));
        }
    };
    using value_compare = std::conditional_t<std::is_void_v<Value>, Compare, compare_entries>;

protected:
    using inserted = std::conditional_t<multi, iterator, std::pair<iterator, bool>>;

public:
    // Making a container costs O(1), though GCC zeroes the whole of a local one that has no policy.
    constexpr explicit container(const Compare &compare) : tree_(compare) {}
    template <bool = PAVL_THROWS_>
    explicit container(pavl_policy policy, std::uint64_t seed = 0,
                       const Compare &compare = Compare())
        : tree_(compare, policy, seed) {}
    template <class Input, class = if_iterator<Input>, bool = PAVL_THROWS_>
    container(Input first, Input last, const Compare &compare = Compare()) : tree_(compare) {
        insert(first, last);
    }
    template <bool = PAVL_THROWS_>
    container(std::initializer_list<value_type> entries, const Compare &compare = Compare())
        : container(entries.begin(), entries.end(), compare) {}
    // `map m({1, 2})` means an entry, and would otherwise be taken for part of a policy.
    template <std::size_t Count, std::enable_if_t<!std::is_void_v<Value> && (Count < 4), int> = 0>
    explicit container(const int (&an_entry_needs_another_pair_of_braces)[Count]) = delete;

    PAVL_MAY_FAIL_ Self &operator=(std::initializer_list<value_type> entries) {
        assign(entries.begin(), entries.end());
        return static_cast<Self &>(*this);
    }
    template <class Input, class = if_iterator<Input>>
    PAVL_MAY_FAIL_ void assign(Input first, Input last) {
        if (keep_only(first, last)) return;
        if (loops::points_into(*this, first, last)) fail(PAVL_IN_USE);
        clear();
        insert(first, last);
    }
    void swap(Self &other) noexcept(
        noexcept(std::declval<tree_type &>().swap(std::declval<tree_type &>()))) {
        tree_.swap(other.tree_);
    }
    friend void swap(Self &a, Self &b) noexcept(noexcept(a.swap(b))) { a.swap(b); }

    // Size. An entry takes its room while its constructor or its destructor runs.
    [[nodiscard]] bool empty() const noexcept { return size() == 0; }
    bool full() const noexcept { return available() == 0; }
    size_type size() const noexcept { return tree_.entries.head.len; }
    size_type available() const noexcept { return Capacity - size() - tree_.entries.held; }
    static constexpr size_type capacity() noexcept { return Capacity; }
    static constexpr size_type max_size() noexcept { return Capacity; }

    // Iterators. Each is valid until its own entry is erased.
    PAVL_HOT_ iterator begin() noexcept { return at_handle(tree_.entries.head.ends[0]); }
    PAVL_HOT_ iterator end() noexcept { return at_handle(PAVL_NONE); }
    const_iterator begin() const noexcept { return at_handle(tree_.entries.head.ends[0]); }
    PAVL_HOT_ const_iterator end() const noexcept { return at_handle(PAVL_NONE); }
    const_iterator cbegin() const noexcept { return begin(); }
    PAVL_HOT_ const_iterator cend() const noexcept { return end(); }
    reverse_iterator rbegin() noexcept { return reverse_iterator(end()); }
    reverse_iterator rend() noexcept { return reverse_iterator(begin()); }
    const_reverse_iterator rbegin() const noexcept { return const_reverse_iterator(end()); }
    const_reverse_iterator rend() const noexcept { return const_reverse_iterator(begin()); }
    const_reverse_iterator crbegin() const noexcept { return rbegin(); }
    const_reverse_iterator crend() const noexcept { return rend(); }

    // Lookup. Each has four forms: const or not, and by a key or by any type.
#define PAVL_LOOKUP_(name, result, const_result, body)                                             \
    result name(const Key &key) { return body; }                                                   \
    const_result name(const Key &key) const { return body; }                                       \
    template <class Sought, if_transparent<Sought> = 0>                                            \
    result name(const Sought &key) {                                                               \
        return body;                                                                               \
    }                                                                                              \
    template <class Sought, if_transparent<Sought> = 0>                                            \
    const_result name(const Sought &key) const {                                                   \
        return body;                                                                               \
    }

private:
    using range = std::pair<iterator, iterator>;
    using const_range = std::pair<const_iterator, const_iterator>;

public:
    PAVL_LOOKUP_(find, iterator, const_iterator, at_handle(tree_.find(key)))
    PAVL_LOOKUP_(lower_bound, iterator, const_iterator, at_handle(tree_.lower_bound(key)))
    PAVL_LOOKUP_(upper_bound, iterator, const_iterator, at_handle(tree_.upper_bound(key)))
    PAVL_LOOKUP_(equal_range, range, const_range, at_handles(tree_.equal_range(key)))
#undef PAVL_LOOKUP_

    bool contains(const Key &key) const { return tree_.find(key) != PAVL_NONE; }
    template <class Sought, if_transparent<Sought> = 0>
    bool contains(const Sought &key) const {
        return tree_.find(key) != PAVL_NONE;
    }
    size_type count(const Key &key) const {
        return multi ? length(equal_range(key)) : contains(key);
    }
    template <class Sought, if_transparent<Sought> = 0>
    size_type count(const Sought &key) const {
        return length(equal_range(key));
    }
    // Calls `visit` with each entry, as std::for_each does. On a desktop processor it is several
    // times as fast in a large container. `visit` may insert, and erase any entry but the one that
    // it is given and `last`.
    template <class Visit>
    PAVL_MAY_FAIL_ Visit for_each(const_iterator first, const_iterator last, Visit visit) {
        loops::visit_each<typename kind::seen>(tree_.entries, first.handle(), last.handle(), visit);
        return visit;
    }
    template <class Visit>
    PAVL_MAY_FAIL_ Visit for_each(const_iterator first, const_iterator last, Visit visit) const {
        loops::visit_each<const value_type>(tree_.entries, first.handle(), last.handle(), visit);
        return visit;
    }
    template <class Visit>
    PAVL_MAY_FAIL_ Visit for_each(Visit visit) {
        return for_each(begin(), end(), std::move(visit));
    }
    template <class Visit>
    PAVL_MAY_FAIL_ Visit for_each(Visit visit) const {
        return for_each(begin(), end(), std::move(visit));
    }

    key_compare key_comp() const { return tree_.entries.order; }
    value_compare value_comp() const { return value_compare{tree_.entries.order}; }

    // Insertion. A refused key gives end(). A right hint costs at most two comparisons.
    template <class... Arguments>
    PAVL_MAY_FAIL_ PAVL_HOT_ inserted emplace(Arguments &&...arguments) {
        return report(tree_.emplace(PAVL_NONE, std::forward<Arguments>(arguments)...));
    }
    template <class... Arguments>
    PAVL_MAY_FAIL_ iterator emplace_hint(const_iterator hint, Arguments &&...arguments) {
        return located(tree_.emplace(hint.handle(), std::forward<Arguments>(arguments)...));
    }
    PAVL_MAY_FAIL_ inserted insert(const value_type &entry) { return emplace(entry); }
    PAVL_MAY_FAIL_ inserted insert(value_type &&entry) { return emplace(std::move(entry)); }
    PAVL_MAY_FAIL_ iterator insert(const_iterator hint, const value_type &entry) {
        return emplace_hint(hint, entry);
    }
    PAVL_MAY_FAIL_ iterator insert(const_iterator hint, value_type &&entry) {
        return emplace_hint(hint, std::move(entry));
    }
    template <class Pair, class = std::enable_if_t<!std::is_void_v<Value> &&
                                                   std::is_constructible_v<value_type, Pair>>>
    PAVL_MAY_FAIL_ inserted insert(Pair &&entry) {
        return emplace(std::forward<Pair>(entry));
    }
    template <class Pair, class = std::enable_if_t<!std::is_void_v<Value> &&
                                                   std::is_constructible_v<value_type, Pair>>>
    PAVL_MAY_FAIL_ iterator insert(const_iterator hint, Pair &&entry) {
        return emplace_hint(hint, std::forward<Pair>(entry));
    }
    template <class Input, class = if_iterator<Input>>
    PAVL_MAY_FAIL_ void insert(Input first, Input last) {
        loops::insert_each(tree_, first, last);
    }
    PAVL_MAY_FAIL_ void insert(std::initializer_list<value_type> entries) {
        insert(entries.begin(), entries.end());
    }

    // Node handles. One that is not inserted keeps its entry.
    PAVL_MAY_FAIL_ node_type extract(const_iterator position) {
        node_type result;
        tree_.give_up(position.handle(), [&](auto &&lent) {
            result.entry_.emplace(std::forward<decltype(lent)>(lent));
        });
        return result;
    }
    PAVL_MAY_FAIL_ node_type extract(const Key &key) { return extract_key(key); }
    template <class Sought, if_comparable<Sought> = 0>
    PAVL_MAY_FAIL_ node_type extract(Sought &&key) {
        return extract_key(key);
    }
    // These are templates so that a braced list never means a node.
    template <class Node, std::enable_if_t<std::is_same_v<Node, node_type>, int> = 0>
    PAVL_MAY_FAIL_ auto insert(Node &&held) {
        outcome result = insert_node(PAVL_NONE, held);
        if constexpr (multi)
            return located(result);
        else
            return insert_return_type{located(result), result.inserted, std::move(held)};
    }
    template <class Node, std::enable_if_t<std::is_same_v<Node, node_type>, int> = 0>
    PAVL_MAY_FAIL_ iterator insert(const_iterator hint, Node &&held) {
        return located(insert_node(hint.handle(), held));
    }

    // Moves over each entry that can be inserted, as long as there is room.
    template <class Other, std::size_t OtherCapacity, class OtherCompare, unsigned OtherFlags>
    PAVL_MAY_FAIL_ void
    merge(container<Other, Key, Value, OtherCapacity, OtherCompare, OtherFlags> &source) {
        if (static_cast<void *>(&source) != this) tree_.merge(source.tree_);
    }
    template <class Other, std::size_t OtherCapacity, class OtherCompare, unsigned OtherFlags>
    PAVL_MAY_FAIL_ void
    merge(container<Other, Key, Value, OtherCapacity, OtherCompare, OtherFlags> &&source) {
        merge(source);
    }

    // Removal
    void clear() noexcept { tree_.clear(); }
    PAVL_HOT_ iterator erase(const_iterator position) {
        if (position == cend()) return end();
        return at_handle(erasure::erase_and_step(tree_.entries, position.handle()));
    }
    // In a set this is the overload above, which wins.
    template <class = void>
    PAVL_HOT_ iterator erase(iterator position) {
        return erase(const_iterator(position));
    }
    iterator erase(const_iterator first, const_iterator last) {
        erasure::tracked rest(tree_.entries, last.handle());
        erasure::erase_between(tree_.entries, first.handle(), last.handle());
        return at_handle(rest.first);
    }
    size_type erase(const Key &key) {
        if constexpr (multi) {
            return erase_equal(key);
        } else {
            pavl_handle found = tree_.find(key);
            if (!found) return 0;
            erasure::erase_entry(tree_.entries, found);
            return 1;
        }
    }
    template <class Sought, if_comparable<Sought> = 0>
    size_type erase(Sought &&key) {
        return erase_equal(key);
    }

    // The dial and the statistics, as pavl.h describes them.
    pavl_status set_policy(pavl_policy policy) {
        return pavl_map_set_policy(tree_.c_map(), &policy);
    }
    PAVL_MAY_FAIL_ bool rebalance(std::uint32_t budget) {
        bool more = false;
        require(pavl_map_rebalance(tree_.c_map(), budget, &more));
        return more;
    }
    PAVL_MAY_FAIL_ pavl_counters counters() const {
        pavl_counters result{};
        require(tree_.inspect(pavl_map_counters, &result));
        return result;
    }
    PAVL_MAY_FAIL_ void reset_counters() { require(pavl_map_reset_counters(tree_.c_map())); }
    PAVL_MAY_FAIL_ pavl_shape shape() const {
        pavl_shape result{};
        require(tree_.inspect(pavl_map_shape, &result));
        return result;
    }
    pavl_status check() const {
        if constexpr (!tree_type::has_callback) return tree_.inspect(pavl_map_check);
        // The C map has the comparator's address, which is wrong where this is seen at another.
        pavl_status status = tree_.inspect(pavl_v1_check_structure);
        if (status != PAVL_OK) return status;
        return tree_type::rules::check(
            tree_.entries.order, begin(), end(),
            [](const_reference entry) -> auto & { return kind::key(entry); });
    }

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
    PAVL_INLINED_ iterator at_handle(pavl_handle handle) const {
        return {&tree_.entries.head, Capacity, handle};
    }
    PAVL_INLINED_ iterator located(outcome result) const {
        return {&tree_.entries.head, Capacity, result.handle, result.status};
    }
    PAVL_INLINED_ inserted report(outcome result) const {
        if constexpr (multi)
            return located(result);
        else
            return {located(result), result.inserted};
    }

    owner<tree_type, !std::is_trivially_destructible_v<value_type>> tree_;

private:
    template <class, class, class, std::size_t, class, unsigned>
    friend class container;
    friend struct filter;

    range at_handles(std::pair<pavl_handle, pavl_handle> ends) const {
        return {at_handle(ends.first), at_handle(ends.second)};
    }
    template <class Sought>
    size_type erase_equal(const Sought &key) {
        auto [first, last] = tree_.equal_range(key);
        return erasure::erase_between(tree_.entries, first, last);
    }
    template <class Sought>
    PAVL_MAY_FAIL_ node_type extract_key(const Sought &key) {
        const_iterator found = find(key);
        return found == cend() ? node_type() : extract(found);
    }

    // If the range is this container's own, erases the rest and returns true.
    template <class Input>
    bool keep_only([[maybe_unused]] Input first, [[maybe_unused]] Input last) {
        if constexpr (std::is_same_v<Input, iterator> || std::is_same_v<Input, const_iterator>) {
            if (!loops::points_into(*this, first, last)) return false;
            erasure::tracked after(tree_.entries, last.handle());
            erase(cbegin(), first);
            erase(at_handle(after.first), cend());
            return true;
        }
        return false;
    }
    template <class Input>
    bool keep_only(std::reverse_iterator<Input> first, std::reverse_iterator<Input> last) {
        return keep_only(last.base(), first.base());
    }
    template <class Input>
    bool keep_only(std::move_iterator<Input> first, std::move_iterator<Input> last) {
        return keep_only(first.base(), last.base());
    }

    static size_type length(const_range entries) {
        return static_cast<size_type>(std::distance(entries.first, entries.second));
    }
    PAVL_MAY_FAIL_ outcome insert_node(pavl_handle hint, node_type &held) {
        if (held.empty()) return {PAVL_NONE, false, PAVL_OK};
        outcome result = tree_.emplace(hint, kind::lent(*held.entry_));
        if (result.inserted) held.entry_.reset();
        return result;
    }
};

// What erase_if needs of a container's insides.
struct filter {
    template <class Container, class Predicate>
    static std::size_t erase_if(Container &container, Predicate &goes) {
        return erasure::erase_each(container.tree_.entries, [&](pavl_handle at) {
            return static_cast<bool>(goes(*container.at_handle(at)));
        });
    }
};

} // namespace PAVL_ABI_
} // namespace pavl::detail

#endif
