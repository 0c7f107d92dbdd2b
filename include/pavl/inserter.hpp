// What std::inserter gives for a container of pavl.hpp. std's own would drop a refused entry in
// silence, so this one throws or aborts, as inserting a range does.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef PAVL_INSERTER_HPP
#define PAVL_INSERTER_HPP

#include <iterator>
#include <memory>

#include "failure.hpp"

namespace pavl::detail {

template <class Container>
class inserter {
    using self = std::insert_iterator<Container>;
    using entry = typename Container::value_type;

public:
    using iterator_category = std::output_iterator_tag;
    using value_type = void;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = void;
    using container_type = Container;

    inserter(Container &target, typename Container::iterator hint)
        : container(std::addressof(target)), iter(hint) {}

    self &operator=(const entry &value) { return passed(container->insert(iter, value)); }
    self &operator=(entry &&value) { return passed(container->insert(iter, std::move(value))); }
    self &operator*() { return static_cast<self &>(*this); }
    self &operator++() { return **this; }
    self &operator++(int) { return **this; }

protected:
    Container *container;
    typename Container::iterator iter;

private:
    self &passed(typename Container::iterator position) {
        if (position == container->end()) require(container->full() ? PAVL_FULL : PAVL_NAN_KEY);
        iter = ++position;
        return **this;
    }
};

} // namespace pavl::detail

#endif
