"""SortedSet: a set, with an order of its elements beside it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from reprlib import recursive_repr
from typing import Any, TypeVar, cast

from ._native import Indexed, Order
from ._ordered import KeyFunction, Ordered, Self, checked_function, delete

S = TypeVar("S")
T = TypeVar("T")


def _hashable(value: object) -> object:
    """As in `set`, a set finds the frozenset that equals it."""
    return frozenset(value) if isinstance(value, set) else value


class SortedSet(Ordered[T], set[T], Indexed[T], Sequence[T]):
    """A set that keeps its elements in order, and is a sequence of them too."""

    def __init__(self, iterable: Iterable[T] | None = None, key: KeyFunction | None = None) -> None:
        self._pavl_order = Order(checked_function(key))
        self._pavl_become(set(() if iterable is None else iterable))

    def _pavl_become(self, values: set[T]) -> None:
        self._pavl_order.fill_members(self, values)

    def _pavl_like(self, values: set[Any]) -> Self:
        made = set.__new__(type(self))
        made._pavl_order = Order(self.key)
        made._pavl_order.set_policy(self._pavl_order.policy())
        made._pavl_become(values)
        return made

    def add(self, value: T) -> None:
        self._pavl_order.add_member(self, value)

    def discard(self, value: object) -> None:
        self._pavl_order.discard_member(self, _hashable(value))

    _pavl_add = add
    _pavl_discard = discard

    def remove(self, value: T) -> None:
        if not self._pavl_order.discard_member(self, _hashable(value)):
            raise KeyError(value)

    def pop(self, index: int = -1) -> T:
        value: T = self._pavl_order.pop(index, self)
        return value

    def clear(self) -> None:
        self._pavl_become(set())

    __getitem__ = Indexed._pavl_getitem
    __iter__ = Indexed.__iter__

    def count(self, value: T) -> int:
        return int(value in self)

    def __delitem__(self, index: int | slice) -> None:
        delete(self._pavl_order, index, lambda position: SortedSet.pop(self, position))

    def _pavl_change(self, added: set[T], removed: set[T]) -> Self:
        def change() -> None:
            new, old = added.difference(self), removed.intersection(self)
            # Beyond this share, sorting everything anew is the faster way.
            if 4 * (len(new) + len(old)) > len(self):
                self._pavl_become(set.difference(self, old) | new)
            else:
                for value in new:
                    self._pavl_add(value)
                for value in old:
                    self._pavl_discard(value)

        self._pavl_order.holding(change)
        return self

    # As in sortedcontainers these return the set, and each operator takes any iterable.

    def update(self, *iterables: Iterable[T]) -> Self:  # type: ignore[override]
        return self._pavl_change(set().union(*iterables), set())

    def difference_update(self, *iterables: Iterable[Any]) -> Self:  # type: ignore[override]
        return self._pavl_change(set(), set().union(*iterables))

    def intersection_update(self, *iterables: Iterable[Any]) -> Self:  # type: ignore[override]
        others = [set(other) for other in iterables]
        return self._pavl_order.holding(
            lambda: self._pavl_change(set(), set(self) - set(self).intersection(*others))
        )

    def symmetric_difference_update(self, other: Iterable[T]) -> Self:  # type: ignore[override]
        values = set(other)
        return self._pavl_change(values, values)

    def union(self, *iterables: Iterable[S]) -> SortedSet[T | S]:
        return cast("SortedSet[T | S]", self._pavl_like(set.union(self, *iterables)))

    def difference(self, *iterables: Iterable[Any]) -> Self:
        return self._pavl_like(set.difference(self, *iterables))

    def intersection(self, *iterables: Iterable[Any]) -> Self:
        return self._pavl_like(set.intersection(self, *iterables))

    def symmetric_difference(self, other: Iterable[S]) -> SortedSet[T | S]:
        return cast("SortedSet[T | S]", self._pavl_like(set.symmetric_difference(self, other)))

    def __rsub__(self, other: Iterable[S]) -> SortedSet[S]:
        return cast("SortedSet[S]", self._pavl_like(set(other).difference(self)))

    def copy(self) -> Self:
        return self._pavl_like(set(self))

    __copy__ = copy
    __or__ = __ror__ = union
    __and__ = __rand__ = intersection
    __xor__ = __rxor__ = symmetric_difference
    __sub__ = difference
    __ior__ = update
    __iand__ = intersection_update
    __ixor__ = symmetric_difference_update
    __isub__ = difference_update

    def __reduce__(self) -> tuple[Any, ...]:
        return self._pavl_reduce(list(self), self.key)

    @recursive_repr()
    def __repr__(self) -> str:
        key = "" if self.key is None else f", key={self.key!r}"
        return f"{self._pavl_name()}({list(self)!r}{key})"

    def _pavl_name(self) -> str:
        return type(self).__name__
