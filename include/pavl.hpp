// pavl::map<K, V, N>: std::map's interface over pavl.h, with room for N entries inside the object.
//
// It differs from std::map in these ways:
//
// - Keys and values are trivially copyable, and aligned to at most 8 bytes.
// - A call that returns an iterator returns end() for a key that the map refuses, because it is
//   full or the key is NaN. A call that cannot say so (operator[], a list or range of entries), and
//   at() for a missing key, throws; or aborts, when built without exceptions.
// - Copying, moving and swapping cost O(N), and iterators stay with the object they came from.
// - The comparator must not throw.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_HPP
#define PAVL_HPP

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <type_traits>
#include <utility>
#ifdef __cpp_exceptions
#include <stdexcept>
#endif

#include "pavl.h"

namespace pavl {
namespace detail {

// Numbers in ascending order are compared inside the library, with no callback.
template <class K, class Compare>
constexpr std::uint32_t key_type() {
    constexpr bool ascending =
        std::is_same_v<Compare, std::less<K>> || std::is_same_v<Compare, std::less<>>;
    constexpr bool wide = sizeof(K) == 8;
    if (!ascending || !std::is_arithmetic_v<K> || (sizeof(K) != 4 && !wide)) return PAVL_KEY_CUSTOM;
    if (std::is_floating_point_v<K>) return wide ? PAVL_KEY_F64 : PAVL_KEY_F32;
    if (std::is_signed_v<K>) return wide ? PAVL_KEY_I64 : PAVL_KEY_I32;
    return wide ? PAVL_KEY_U64 : PAVL_KEY_U32;
}

inline void require(pavl_status status) {
    if (status == PAVL_OK) return;
#ifdef __cpp_exceptions
    if (status == PAVL_NOT_FOUND) throw std::out_of_range(pavl_status_str(status));
    if (status == PAVL_FULL) throw std::length_error(pavl_status_str(status));
    throw std::invalid_argument(pavl_status_str(status));
#else
    std::abort();
#endif
}

// The library lays a key and its value out as std::pair does, so an Entry is read in place.
template <class Entry>
class iterator {
public:
    using iterator_category = std::bidirectional_iterator_tag;
    using value_type = std::remove_const_t<Entry>;
    using difference_type = std::ptrdiff_t;
    using pointer = Entry *;
    using reference = Entry &;

    iterator() = default;
    iterator(const pavl_map *map, pavl_handle handle) : map_(map), handle_(handle) {}
    operator iterator<const Entry>() const { return {map_, handle_}; }

    // The entry's handle, for the C functions; PAVL_NONE at the end.
    pavl_handle handle() const { return handle_; }

    reference operator*() const { return *operator->(); }
    pointer operator->() const {
        return static_cast<pointer>(const_cast<void *>(pavl_map_key(map_, handle_)));
    }

    iterator &operator++() { return *this = {map_, pavl_map_next(map_, handle_)}; }
    iterator &operator--() {
        return *this = {map_, handle_ ? pavl_map_prev(map_, handle_) : pavl_map_last(map_)};
    }
    iterator operator++(int) { return std::exchange(*this, std::next(*this)); }
    iterator operator--(int) { return std::exchange(*this, std::prev(*this)); }

    friend bool operator==(iterator a, iterator b) { return a.handle_ == b.handle_; }
    friend bool operator!=(iterator a, iterator b) { return a.handle_ != b.handle_; }

private:
    const pavl_map *map_ = nullptr;
    pavl_handle handle_ = PAVL_NONE;
};

} // namespace detail

template <class K, class V, std::size_t N, class Compare = std::less<K>>
class map {
    static_assert(std::is_trivially_copyable_v<K> && std::is_trivially_copyable_v<V>,
                  "pavl::map copies keys and values as bytes");
    static_assert(alignof(K) <= 8 && alignof(V) <= 8, "pavl::map aligns to at most 8 bytes");
    static_assert(N >= 1 && N <= INT32_MAX, "the capacity must be from 1 to 2^31 - 1");

public:
    using key_type = K;
    using mapped_type = V;
    using value_type = std::pair<const K, V>;
    using size_type = std::size_t;
    using difference_type = std::ptrdiff_t;
    using key_compare = Compare;
    using reference = value_type &;
    using const_reference = const value_type &;
    using pointer = value_type *;
    using const_pointer = const value_type *;
    using iterator = detail::iterator<value_type>;
    using const_iterator = detail::iterator<const value_type>;
    using reverse_iterator = std::reverse_iterator<iterator>;
    using const_reverse_iterator = std::reverse_iterator<const_iterator>;

    struct value_compare {
        Compare comp;
        bool operator()(const_reference a, const_reference b) const {
            return comp(a.first, b.first);
        }
    };

    // Making a map costs O(1): its buffer is not cleared.
    map() : map(Compare()) {}
    explicit map(const Compare &compare) : map(pavl_policy_relaxed(), 0, compare) {}
    explicit map(pavl_policy policy, std::uint64_t seed = 0, const Compare &compare = Compare())
        : compare_(compare) {
        pavl_config config = pavl_config_default();
        config.key_type = detail::key_type<K, Compare>();
        config.key_size = sizeof(K);
        config.value_size = sizeof(V);
        config.value_align = alignof(V);
        config.capacity = N;
        config.policy = policy;
        config.seed = seed;
        config.compare = custom ? three_way : nullptr;
        config.context = &compare_;
        pavl_map *made;
        detail::require(pavl_map_init(buffer_, sizeof buffer_, &config, &made));
    }
    template <class Input, class = typename std::iterator_traits<Input>::value_type>
    map(Input first, Input last, const Compare &compare = Compare()) : map(compare) {
        insert(first, last);
    }
    map(std::initializer_list<value_type> entries, const Compare &compare = Compare())
        : map(entries.begin(), entries.end(), compare) {}

    map(const map &other) : compare_(other.compare_) {
        std::memcpy(buffer_, other.buffer_, sizeof buffer_);
        adopt_buffer();
    }
    map &operator=(const map &other) {
        compare_ = other.compare_;
        std::memmove(buffer_, other.buffer_, sizeof buffer_);
        adopt_buffer();
        return *this;
    }
    void swap(map &other) {
        std::swap(compare_, other.compare_);
        std::swap(buffer_, other.buffer_);
        adopt_buffer();
        other.adopt_buffer();
    }
    friend void swap(map &a, map &b) { a.swap(b); }

    // Size
    bool empty() const { return size() == 0; }
    bool full() const { return size() == N; }
    size_type size() const { return pavl_map_len(native_handle()); }
    static constexpr size_type max_size() { return N; }

    // Iterators. Each is valid until its own entry is erased.
    iterator begin() { return at_handle(pavl_map_first(native_handle())); }
    iterator end() { return at_handle(PAVL_NONE); }
    const_iterator begin() const { return at_handle(pavl_map_first(native_handle())); }
    const_iterator end() const { return at_handle(PAVL_NONE); }
    const_iterator cbegin() const { return begin(); }
    const_iterator cend() const { return end(); }
    reverse_iterator rbegin() { return reverse_iterator(end()); }
    reverse_iterator rend() { return reverse_iterator(begin()); }
    const_reverse_iterator rbegin() const { return const_reverse_iterator(end()); }
    const_reverse_iterator rend() const { return const_reverse_iterator(begin()); }
    const_reverse_iterator crbegin() const { return rbegin(); }
    const_reverse_iterator crend() const { return rend(); }

    // Lookup
    iterator find(const K &key) { return search(pavl_map_find, key); }
    iterator lower_bound(const K &key) { return search(pavl_map_ceiling, key); }
    iterator upper_bound(const K &key) { return search(pavl_map_higher, key); }
    const_iterator find(const K &key) const { return search(pavl_map_find, key); }
    const_iterator lower_bound(const K &key) const { return search(pavl_map_ceiling, key); }
    const_iterator upper_bound(const K &key) const { return search(pavl_map_higher, key); }
    std::pair<iterator, iterator> equal_range(const K &key) {
        return {lower_bound(key), upper_bound(key)};
    }
    std::pair<const_iterator, const_iterator> equal_range(const K &key) const {
        return {lower_bound(key), upper_bound(key)};
    }
    bool contains(const K &key) const { return find(key) != end(); }
    size_type count(const K &key) const { return contains(key); }
    V &at(const K &key) { return const_cast<V &>(std::as_const(*this).at(key)); }
    const V &at(const K &key) const {
        pavl_handle handle = PAVL_NONE;
        detail::require(pavl_map_find(native_handle(), &key, &handle));
        return at_handle(handle)->second;
    }
    V &operator[](const K &key) { return must_insert({key, V()})->second; }
    key_compare key_comp() const { return compare_; }
    value_compare value_comp() const { return {compare_}; }

    // Insertion. Hints are ignored.
    std::pair<iterator, bool> insert(const value_type &entry) {
        pavl_handle handle = PAVL_NONE;
        bool inserted = false;
        pavl_map_insert(native_handle(), &entry.first, &entry.second, &handle, &inserted);
        return {at_handle(handle), inserted};
    }
    iterator insert(const_iterator, const value_type &entry) { return insert(entry).first; }
    template <class Input, class = typename std::iterator_traits<Input>::value_type>
    void insert(Input first, Input last) {
        for (; first != last; ++first) must_insert(*first);
    }
    void insert(std::initializer_list<value_type> entries) {
        insert(entries.begin(), entries.end());
    }
    std::pair<iterator, bool> insert_or_assign(const K &key, const V &value) {
        auto result = insert({key, value});
        if (!result.second && result.first != end()) result.first->second = value;
        return result;
    }
    template <class... Arguments>
    std::pair<iterator, bool> emplace(Arguments &&...arguments) {
        return insert(value_type(std::forward<Arguments>(arguments)...));
    }
    template <class... Arguments>
    iterator emplace_hint(const_iterator, Arguments &&...arguments) {
        return emplace(std::forward<Arguments>(arguments)...).first;
    }
    template <class... Arguments>
    std::pair<iterator, bool> try_emplace(const K &key, Arguments &&...arguments) {
        return insert({key, V(std::forward<Arguments>(arguments)...)});
    }
    // Moves over each entry whose key is not here, as long as there is room.
    template <std::size_t M, class OtherCompare>
    void merge(map<K, V, M, OtherCompare> &source) {
        erase_if(source, [this](const_reference entry) { return insert(entry).second; });
    }

    // Removal
    void clear() { pavl_map_clear(native_handle()); }
    size_type erase(const K &key) {
        return pavl_map_remove(native_handle(), &key, nullptr) == PAVL_OK;
    }
    iterator erase(iterator position) { return erase(const_iterator(position)); }
    iterator erase(const_iterator position) {
        iterator next = at_handle(std::next(position).handle());
        pavl_map_remove_at(native_handle(), position.handle(), nullptr);
        return next;
    }
    iterator erase(const_iterator first, const_iterator last) {
        while (first != last) first = erase(first);
        return at_handle(last.handle());
    }
    template <class Predicate>
    friend size_type erase_if(map &self, Predicate goes) {
        size_type before = self.size();
        for (iterator at = self.begin(); at != self.end();)
            at = goes(*at) ? self.erase(at) : std::next(at);
        return before - self.size();
    }

    // The dial and the statistics, as pavl.h describes them.
    pavl_status set_policy(pavl_policy policy) {
        return pavl_map_set_policy(native_handle(), &policy);
    }
    bool rebalance(std::uint32_t budget) {
        bool more = false;
        pavl_map_rebalance(native_handle(), budget, &more);
        return more;
    }
    pavl_counters counters() const {
        pavl_counters result{};
        pavl_map_counters(native_handle(), &result);
        return result;
    }
    void reset_counters() { pavl_map_reset_counters(native_handle()); }
    pavl_shape shape() const {
        pavl_shape result{};
        pavl_map_shape(native_handle(), &result);
        return result;
    }
    pavl_status check() const { return pavl_map_check(native_handle()); }

    // The C map, for snapshots and the other functions of pavl.h.
    pavl_map *native_handle() { return reinterpret_cast<pavl_map *>(buffer_); }
    const pavl_map *native_handle() const { return reinterpret_cast<const pavl_map *>(buffer_); }

    friend bool operator==(const map &a, const map &b) {
        return std::equal(a.begin(), a.end(), b.begin(), b.end());
    }
    friend bool operator<(const map &a, const map &b) {
        return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
    }
    friend bool operator!=(const map &a, const map &b) { return !(a == b); }
    friend bool operator>(const map &a, const map &b) { return b < a; }
    friend bool operator<=(const map &a, const map &b) { return !(b < a); }
    friend bool operator>=(const map &a, const map &b) { return !(a < b); }

private:
    static constexpr bool custom = detail::key_type<K, Compare>() == PAVL_KEY_CUSTOM;

    static std::int32_t three_way(const void *a, const void *b, void *context) noexcept {
        const Compare &before = *static_cast<const Compare *>(context);
        const K &first = *static_cast<const K *>(a), &second = *static_cast<const K *>(b);
        return before(first, second) ? -1 : before(second, first);
    }

    // A copied buffer still points at the comparator of the object it came from.
    void adopt_buffer() {
        if (custom) pavl_map_set_compare(native_handle(), three_way, &compare_);
    }

    iterator at_handle(pavl_handle handle) const { return {native_handle(), handle}; }

    template <class Search>
    iterator search(Search function, const K &key) const {
        pavl_handle handle = PAVL_NONE;
        function(native_handle(), &key, &handle);
        return at_handle(handle);
    }

    iterator must_insert(const value_type &entry) {
        pavl_handle handle = PAVL_NONE;
        detail::require(
            pavl_map_insert(native_handle(), &entry.first, &entry.second, &handle, nullptr));
        return at_handle(handle);
    }

    alignas(8) unsigned char buffer_[PAVL_MAP_BYTES(N, sizeof(K), sizeof(V))];
    Compare compare_;
};

} // namespace pavl

#endif
