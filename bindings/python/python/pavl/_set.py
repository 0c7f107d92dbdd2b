"""SortedSet: a set, with an order of its elements beside it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from reprlib import recursive_repr
from typing import TYPE_CHECKING, Any, TypeVar, overload

from ._native import Order
from ._ordered import KeyFunction, Ordered, checked_function, descending, read

if TYPE_CHECKING:
    from typing_extensions import Self

T = TypeVar("T")


class SortedSet(Ordered[T], set[T], Sequence[T]):
    """A set that keeps its elements in order, and is a sequence of them too.

    Every change goes through `add`, `discard`, `pop` or `_become`.
    """

    def __init__(self, iterable: Iterable[T] | None = None, key: KeyFunction | None = None) -> None:
        self._order = Order(checked_function(key))
        self._become(set(() if iterable is None else iterable))

    def _become(self, values: set[T]) -> None:
        self._order.fill(list(values), False)
        set.__init__(self, values)

    def _like(self, values: set[T]) -> Any:
        made = set.__new__(type(self))
        SortedSet.__init__(made, values, self.key)
        return made

    def add(self, value: T) -> None:
        if value in self:
            return
        set.add(self, value)
        try:
            self._order.add(value)
        except BaseException:
            set.discard(self, value)
            raise

    def discard(self, value: object) -> None:
        if value in self:
            self._order.discard(value, True)
            set.discard(self, value)

    def remove(self, value: T) -> None:
        if value not in self:
            raise KeyError(value)
        SortedSet.discard(self, value)

    def pop(self, index: int = -1) -> T:
        value: T = self._order.pop(index)
        set.discard(self, value)
        return value

    def clear(self) -> None:
        self._become(set())

    def count(self, value: T) -> int:
        return int(value in self)

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> list[T]: ...
    def __getitem__(self, index: int | slice) -> Any:
        return read(self._order, index)

    def __delitem__(self, index: int | slice) -> None:
        for position in descending(self._order, index):
            SortedSet.pop(self, position)

    def _change(self, added: set[T], removed: set[T]) -> Self:
        # Beyond this share, sorting everything anew is the faster way.
        if 4 * (len(added) + len(removed)) > len(self):
            self._become(set.difference(self, removed) | added)
        else:
            for value in added:
                self.add(value)
            for value in removed:
                self.discard(value)
        return self

    # As in sortedcontainers these return the set, and each operator takes any iterable.

    def update(self, *iterables: Iterable[T]) -> Any:
        return self._change(set().union(*iterables), set())

    def difference_update(self, *iterables: Iterable[Any]) -> Any:
        return self._change(set(), set().union(*iterables))

    def intersection_update(self, *iterables: Iterable[Any]) -> Any:
        return self._change(set(), set(self) - set(self).intersection(*iterables))

    def symmetric_difference_update(self, other: Iterable[T]) -> Any:
        values = set(other)
        return self._change(values.difference(self), values.intersection(self))

    def union(self, *iterables: Iterable[Any]) -> Any:
        return self._like(set.union(self, *iterables))

    def difference(self, *iterables: Iterable[Any]) -> Any:
        return self._like(set.difference(self, *iterables))

    def intersection(self, *iterables: Iterable[Any]) -> Any:
        return self._like(set.intersection(self, *iterables))

    def symmetric_difference(self, other: Iterable[Any]) -> Any:
        return self._like(set.symmetric_difference(self, other))

    def __rsub__(self, other: Iterable[Any]) -> Any:
        return self._like(set(other).difference(self))

    def copy(self) -> Any:
        return self._like(set(self))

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
        return type(self), (list(self), self.key)

    @recursive_repr()
    def __repr__(self) -> str:
        key = "" if self.key is None else f", key={self.key!r}"
        return f"{self._name()}({list(self)!r}{key})"

    def _name(self) -> str:
        return type(self).__name__
