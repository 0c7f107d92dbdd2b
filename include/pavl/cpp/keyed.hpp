// What a map with unique keys has beyond the other containers.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_KEYED_HPP
#define PAVL_KEYED_HPP

#include "container.hpp"

namespace pavl::detail {
inline namespace PAVL_ABI_ {

template <class Self, class Key, class Value, std::size_t Capacity, class Compare, unsigned Flags>
class keyed : public container<Self, Key, Value, Capacity, Compare, Flags> {
    using base = container<Self, Key, Value, Capacity, Compare, Flags>;

public:
    using typename base::const_iterator;
    using typename base::iterator;

    using base::base;
    using base::operator=;

    PAVL_MAY_FAIL_ Value &at(const Key &key) { return value_of(key); }
    PAVL_MAY_FAIL_ const Value &at(const Key &key) const { return value_of(key); }
    template <class Sought, typename base::template if_comparable<Sought> = 0>
    PAVL_MAY_FAIL_ Value &at(const Sought &key) {
        return value_of(key);
    }
    template <class Sought, typename base::template if_comparable<Sought> = 0>
    PAVL_MAY_FAIL_ const Value &at(const Sought &key) const {
        return value_of(key);
    }

    // Each of the rest has a form that copies its key and one that moves it. None touches an
    // argument unless it is needed.
#define PAVL_KEYED_(Given)                                                                         \
    PAVL_MAY_FAIL_ Value &operator[](Given key) {                                                  \
        outcome result = enter(PAVL_NONE, std::forward<Given>(key));                               \
        require(result.status);                                                                    \
        return this->tree_.entries[result.handle].second;                                          \
    }                                                                                              \
    template <class... Arguments>                                                                  \
    PAVL_MAY_FAIL_ PAVL_HOT_ std::pair<iterator, bool> try_emplace(Given key,                      \
                                                                   Arguments &&...arguments) {     \
        return this->report(                                                                       \
            enter(PAVL_NONE, std::forward<Given>(key), std::forward<Arguments>(arguments)...));    \
    }                                                                                              \
    template <class... Arguments>                                                                  \
    PAVL_MAY_FAIL_ iterator try_emplace(const_iterator hint, Given key,                            \
                                        Arguments &&...arguments) {                                \
        return this->located(enter(hint.handle(), std::forward<Given>(key),                        \
                                   std::forward<Arguments>(arguments)...));                        \
    }                                                                                              \
    template <class Assigned = Value>                                                              \
    PAVL_MAY_FAIL_ PAVL_HOT_ std::pair<iterator, bool> insert_or_assign(Given key,                 \
                                                                        Assigned &&value) {        \
        return this->report(                                                                       \
            put(PAVL_NONE, std::forward<Given>(key), std::forward<Assigned>(value)));              \
    }                                                                                              \
    template <class Assigned = Value>                                                              \
    PAVL_MAY_FAIL_ iterator insert_or_assign(const_iterator hint, Given key, Assigned &&value) {   \
        return this->located(                                                                      \
            put(hint.handle(), std::forward<Given>(key), std::forward<Assigned>(value)));          \
    }
    PAVL_KEYED_(const Key &)
    PAVL_KEYED_(Key &&)
#undef PAVL_KEYED_

private:
    template <class Sought>
    PAVL_MAY_FAIL_ Value &value_of(const Sought &key) const {
        pavl_handle found = this->tree_.find(key);
        if (!found) fail(decltype(this->tree_)::rules::admits(key) ? PAVL_NOT_FOUND : PAVL_NAN_KEY);
        return this->tree_.entries[found].second;
    }

    template <class Given, class... Arguments>
    PAVL_MAY_FAIL_ PAVL_INLINED_ outcome enter(pavl_handle hint, Given &&key,
                                               Arguments &&...arguments) {
        return this->tree_.insert(hint, key, std::piecewise_construct,
                                  std::forward_as_tuple(std::forward<Given>(key)),
                                  std::forward_as_tuple(std::forward<Arguments>(arguments)...));
    }

    template <class Given, class Assigned>
    PAVL_MAY_FAIL_ PAVL_INLINED_ outcome put(pavl_handle hint, Given &&key, Assigned &&value) {
        outcome result = enter(hint, std::forward<Given>(key), std::forward<Assigned>(value));
        if (!result.inserted && result.handle)
            this->tree_.entries[result.handle].second = std::forward<Assigned>(value);
        return result;
    }
};

} // namespace PAVL_ABI_
} // namespace pavl::detail

#endif
