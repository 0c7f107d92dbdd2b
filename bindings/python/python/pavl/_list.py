"""SortedList and SortedKeyList."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, MutableSequence, Sequence
from reprlib import recursive_repr
from typing import Any, NoReturn, TypeVar

from ._native import Indexed, Order
from ._ordered import KeyFunction, Ordered, Self, checked_function, delete

T = TypeVar("T")


def _comparison(holds: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    def compare(self: SortedList[Any], other: Any) -> Any:
        if not isinstance(other, Sequence):
            return NotImplemented
        if holds in (operator.eq, operator.ne) and len(self) != len(other):
            return holds(len(self), len(other))
        # No value beyond the other's length, but one, can matter.
        theirs = other[: len(self) + 1] if isinstance(other, SortedList) else list(other)
        return holds(self._pavl_order[: len(theirs) + 1], theirs)

    return compare


def _refusal(remedy: str) -> Callable[..., NoReturn]:
    def refuse(*_: Any, **__: Any) -> NoReturn:
        raise NotImplementedError(f"the order decides each position; use {remedy}")

    return refuse


class SortedList(Ordered[T], Indexed[T], MutableSequence[T]):
    """A list that keeps its values in order. With a key function it is a SortedKeyList."""

    def __new__(cls, iterable: Any = None, key: Any = None, *_: Any, **__: Any) -> Any:
        return super().__new__(SortedKeyList if cls is SortedList and key is not None else cls)

    def __init__(self, iterable: Iterable[T] | None = None, key: KeyFunction | None = None) -> None:
        self._pavl_order = Order(checked_function(key))
        if iterable is not None:
            self._pavl_order.fill(list(iterable), False)

    def add(self, value: T) -> None:
        self._pavl_order.add(value)

    def update(self, iterable: Iterable[T]) -> None:
        values = list(iterable)

        def add_each() -> None:
            for value in values:
                self._pavl_order.add(value)

        # Beyond this share, sorting everything anew is the faster way.
        if values and 4 * len(values) >= len(self):
            self._pavl_order.fill(values, True)
        else:
            self._pavl_order.holding(add_each)

    def discard(self, value: T) -> None:
        self._pavl_order.discard(value)

    def remove(self, value: T) -> None:
        if not self._pavl_order.discard(value):
            raise ValueError(f"{value!r} not in list")

    def pop(self, index: int = -1) -> T:
        value: T = self._pavl_order.pop(index)
        return value

    def clear(self) -> None:
        self._pavl_order.fill([], False)

    __getitem__ = Indexed._pavl_getitem

    def __contains__(self, value: object) -> bool:
        return value in self._pavl_order

    def index(self, value: Any, start: int | None = None, stop: int | None = None) -> int:
        """The first position of `value` from `start` up to `stop`."""
        within = None if start is None and stop is None else slice(start, stop)
        position = self._pavl_order.position(value, within, False)
        if position is None:
            raise ValueError(f"{value!r} is not in list")
        return position

    def count(self, value: T) -> int:
        return self._pavl_order.count(value)

    def __delitem__(self, index: int | slice) -> None:
        delete(self._pavl_order, index, self._pavl_order.pop)

    __setitem__ = _refusal("del and add")
    append = insert = _refusal("add")
    extend = _refusal("update")
    reverse = _refusal("reversed")

    def _pavl_like(self, values: Iterable[T]) -> Self:
        made = type(self)(values) if self.key is None else type(self)(values, key=self.key)
        made._pavl_order.set_policy(self._pavl_order.policy())
        return made

    def copy(self) -> Self:
        return self._pavl_like(self)

    __copy__ = copy

    def __add__(self, other: Iterable[T]) -> Self:
        return self._pavl_like([*self, *other])

    __radd__ = __add__

    def __iadd__(self, other: Iterable[T]) -> Self:
        self.update(other)
        return self

    def __mul__(self, num: int) -> Self:
        return self._pavl_like(list(self) * num)

    __rmul__ = __mul__

    def __imul__(self, num: int) -> Self:
        self._pavl_order.holding(lambda: self._pavl_order.fill(list(self) * num, False))
        return self

    __eq__ = _comparison(operator.eq)
    __ne__ = _comparison(operator.ne)
    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)
    __gt__ = _comparison(operator.gt)
    __ge__ = _comparison(operator.ge)

    def __reduce__(self) -> tuple[Any, ...]:
        key = () if self.key is None else (self.key,)
        return self._pavl_reduce(list(self), *key)

    @recursive_repr()
    def __repr__(self) -> str:
        key = "" if self.key is None else f", key={self.key!r}"
        return f"{type(self).__name__}({list(self)!r}{key})"


def identity(value: T) -> T:
    return value


class SortedKeyList(SortedList[T]):
    """A list in the order of a key function. Values that sort as equal keep their order."""

    def __init__(self, iterable: Iterable[T] | None = None, key: KeyFunction = identity) -> None:
        super().__init__(iterable, key)


SortedListWithKey = SortedKeyList
