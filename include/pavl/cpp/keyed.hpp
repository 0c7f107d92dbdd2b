// What a map with unique keys has beyond the other containers.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_KEYED_HPP
#define PAVL_KEYED_HPP

#include <tuple>

#include "container.hpp"

namespace pavl::detail {
inline namespace PAVL_ABI_ {

template <class Self, class K, class V, std::size_t N, class Compare, unsigned Flags>
class keyed : public container<Self, K, V, N, Compare, Flags> {
    using base = container<Self, K, V, N, Compare, Flags>;

public:
    using typename base::const_iterator;
    using typename base::iterator;

    using base::base;
    using base::operator=;

    PAVL_MAY_FAIL_ V &at(const K &key) { return value_of(key); }
    PAVL_MAY_FAIL_ const V &at(const K &key) const { return value_of(key); }
    template <class Q, typename base::template if_comparable<Q> = 0>
    PAVL_MAY_FAIL_ V &at(const Q &key) {
        return value_of(key);
    }
    template <class Q, typename base::template if_comparable<Q> = 0>
    PAVL_MAY_FAIL_ const V &at(const Q &key) const {
        return value_of(key);
    }

    // Each of the rest has a form that copies its key and one that moves it. None touches an
    // argument unless it is needed.
#define PAVL_KEYED_(Key)                                                                           \
    PAVL_MAY_FAIL_ V &operator[](Key key) {                                                        \
        outcome result = enter(PAVL_NONE, std::forward<Key>(key));                                 \
        require(result.status);                                                                    \
        return this->tree_.entries[result.handle].second;                                          \
    }                                                                                              \
    template <class... Arguments>                                                                  \
    PAVL_MAY_FAIL_ PAVL_HOT_ std::pair<iterator, bool> try_emplace(Key key,                        \
                                                                   Arguments &&...arguments) {     \
        return this->report(                                                                       \
            enter(PAVL_NONE, std::forward<Key>(key), std::forward<Arguments>(arguments)...));      \
    }                                                                                              \
    template <class... Arguments>                                                                  \
    PAVL_MAY_FAIL_ iterator try_emplace(const_iterator hint, Key key, Arguments &&...arguments) {  \
        return this->located(                                                                      \
            enter(hint.handle(), std::forward<Key>(key), std::forward<Arguments>(arguments)...));  \
    }                                                                                              \
    template <class Value = V>                                                                     \
    PAVL_MAY_FAIL_ PAVL_HOT_ std::pair<iterator, bool> insert_or_assign(Key key, Value &&value) {  \
        return this->report(put(PAVL_NONE, std::forward<Key>(key), std::forward<Value>(value)));   \
    }                                                                                              \
    template <class Value = V>                                                                     \
    PAVL_MAY_FAIL_ iterator insert_or_assign(const_iterator hint, Key key, Value &&value) {        \
        return this->located(                                                                      \
            put(hint.handle(), std::forward<Key>(key), std::forward<Value>(value)));               \
    }
    PAVL_KEYED_(const K &)
    PAVL_KEYED_(K &&)
#undef PAVL_KEYED_

private:
    template <class Q>
    PAVL_MAY_FAIL_ V &value_of(const Q &key) const {
        pavl_handle found = this->tree_.find(key);
        if (!found) fail(this->tree_.admits(key) ? PAVL_NOT_FOUND : PAVL_NAN_KEY);
        return this->tree_.entries[found].second;
    }

    template <class Key, class... Arguments>
    PAVL_INLINED_ outcome enter(pavl_handle hint, Key &&key, Arguments &&...arguments) {
        return this->tree_.insert(hint, key, std::piecewise_construct,
                                  std::forward_as_tuple(std::forward<Key>(key)),
                                  std::forward_as_tuple(std::forward<Arguments>(arguments)...));
    }

    template <class Key, class Value>
    PAVL_INLINED_ outcome put(pavl_handle hint, Key &&key, Value &&value) {
        outcome result = enter(hint, std::forward<Key>(key), std::forward<Value>(value));
        if (!result.inserted && result.handle)
            this->tree_.entries[result.handle].second = std::forward<Value>(value);
        return result;
    }
};

} // namespace PAVL_ABI_
} // namespace pavl::detail

#endif
