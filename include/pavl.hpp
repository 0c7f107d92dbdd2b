// pavl::map, set, multimap and multiset: std's ordered containers, with room for N entries inside
// the object. They need C++17, and neither exceptions nor RTTI. They differ from std's in these
// ways:
//
// - A call that returns an iterator returns end() for a key that is refused, because the container
//   is full or the key is NaN. A call that cannot say so (operator[], a list or range of entries,
//   std::inserter), and at() for a missing key, throws; or aborts, when built without exceptions.
// - Moving, swapping, merging and extracting move the entries one by one, and iterators stay with
//   the object that they came from.
//
// docs/cpp.md has the rest.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_HPP
#define PAVL_HPP

#include <tuple>

#include "pavl/container.hpp"
#include "pavl/inserter.hpp"

namespace pavl {

// Each class has a default constructor of its own, since `T x{}` would otherwise zero every slot.

template <class K, class V, std::size_t N, class Compare = std::less<K>>
class map : public detail::container<map<K, V, N, Compare>, K, V, N, Compare, false> {
    using base = detail::container<map, K, V, N, Compare, false>;

public:
    using mapped_type = V;
    using typename base::const_iterator;
    using typename base::iterator;

    constexpr map() : base(Compare()) {}
    using base::base;
    using base::operator=;

    V &at(const K &key) { return const_cast<V &>(std::as_const(*this).at(key)); }
    const V &at(const K &key) const {
        const_iterator found = this->find(key);
        if (found == this->end())
            detail::require(this->tree_.admits(key) ? PAVL_NOT_FOUND : PAVL_NAN_KEY);
        return found->second;
    }

    // Each of the rest has a form that copies its key and one that moves it. None touches an
    // argument unless it is needed.
#define PAVL_KEYED_(Key)                                                                           \
    V &operator[](Key key) {                                                                       \
        detail::outcome result = enter(nullptr, std::forward<Key>(key));                           \
        detail::require(result.status);                                                            \
        return this->at_handle(result.handle)->second;                                             \
    }                                                                                              \
    template <class... Arguments>                                                                  \
    std::pair<iterator, bool> try_emplace(Key key, Arguments &&...arguments) {                     \
        return this->report(                                                                       \
            enter(nullptr, std::forward<Key>(key), std::forward<Arguments>(arguments)...));        \
    }                                                                                              \
    template <class... Arguments>                                                                  \
    iterator try_emplace(const_iterator hint, Key key, Arguments &&...arguments) {                 \
        pavl_handle after = hint.handle();                                                         \
        return this                                                                                \
            ->report(enter(&after, std::forward<Key>(key), std::forward<Arguments>(arguments)...)) \
            .first;                                                                                \
    }                                                                                              \
    template <class Value = V>                                                                     \
    std::pair<iterator, bool> insert_or_assign(Key key, Value &&value) {                           \
        return put(nullptr, std::forward<Key>(key), std::forward<Value>(value));                   \
    }                                                                                              \
    template <class Value = V>                                                                     \
    iterator insert_or_assign(const_iterator hint, Key key, Value &&value) {                       \
        pavl_handle after = hint.handle();                                                         \
        return put(&after, std::forward<Key>(key), std::forward<Value>(value)).first;              \
    }
    PAVL_KEYED_(const K &)
    PAVL_KEYED_(K &&)
#undef PAVL_KEYED_

private:
    template <class Key, class... Arguments>
    detail::outcome enter(const pavl_handle *hint, Key &&key, Arguments &&...arguments) {
        return this->tree_.insert(hint, key, std::piecewise_construct,
                                  std::forward_as_tuple(std::forward<Key>(key)),
                                  std::forward_as_tuple(std::forward<Arguments>(arguments)...));
    }

    template <class Key, class Value>
    std::pair<iterator, bool> put(const pavl_handle *hint, Key &&key, Value &&value) {
        auto result = this->report(enter(hint, std::forward<Key>(key), std::forward<Value>(value)));
        if (!result.second && result.first != this->end())
            result.first->second = std::forward<Value>(value);
        return result;
    }
};

// Equal keys keep the order in which they arrived, unless a hint says otherwise.
template <class K, class V, std::size_t N, class Compare = std::less<K>>
class multimap : public detail::container<multimap<K, V, N, Compare>, K, V, N, Compare, true> {
    using base = detail::container<multimap, K, V, N, Compare, true>;

public:
    using mapped_type = V;

    constexpr multimap() : base(Compare()) {}
    using base::base;
    using base::operator=;
};

template <class K, std::size_t N, class Compare = std::less<K>>
class set : public detail::container<set<K, N, Compare>, K, void, N, Compare, false> {
    using base = detail::container<set, K, void, N, Compare, false>;

public:
    constexpr set() : base(Compare()) {}
    using base::base;
    using base::operator=;
};

template <class K, std::size_t N, class Compare = std::less<K>>
class multiset : public detail::container<multiset<K, N, Compare>, K, void, N, Compare, true> {
    using base = detail::container<multiset, K, void, N, Compare, true>;

public:
    constexpr multiset() : base(Compare()) {}
    using base::base;
    using base::operator=;
};

template <class Self, class K, class V, std::size_t N, class Compare, bool Multi, class Predicate>
std::size_t erase_if(detail::container<Self, K, V, N, Compare, Multi> &entries, Predicate goes) {
    std::size_t before = entries.size();
    for (auto at = entries.begin(); at != entries.end();)
        at = goes(*at) ? entries.erase(at) : std::next(at);
    return before - entries.size();
}

} // namespace pavl

#define PAVL_INSERTER_(...)                                                                        \
    class insert_iterator<__VA_ARGS__> : public pavl::detail::inserter<__VA_ARGS__> {              \
    public:                                                                                        \
        using pavl::detail::inserter<__VA_ARGS__>::inserter;                                       \
        using pavl::detail::inserter<__VA_ARGS__>::operator=;                                      \
    }

namespace std {
template <class K, class V, size_t N, class Compare>
PAVL_INSERTER_(pavl::map<K, V, N, Compare>);
template <class K, class V, size_t N, class Compare>
PAVL_INSERTER_(pavl::multimap<K, V, N, Compare>);
template <class K, size_t N, class Compare>
PAVL_INSERTER_(pavl::set<K, N, Compare>);
template <class K, size_t N, class Compare>
PAVL_INSERTER_(pavl::multiset<K, N, Compare>);
} // namespace std

#undef PAVL_INSERTER_

#endif
