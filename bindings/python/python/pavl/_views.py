"""Views of a SortedDict that are also sequences."""

from __future__ import annotations

from collections.abc import ItemsView, Iterable, Iterator, KeysView, Sequence, ValuesView
from typing import Any, ClassVar, TypeVar, overload

from ._native import Tree
from ._ordered import delete
from ._set import SortedSet

K = TypeVar("K")
V = TypeVar("V")
T = TypeVar("T")

KEYS, VALUES, ITEMS = range(3)


class _Unordered(set[T]):
    """What a `_Result` becomes."""

    _pavl_add = set.add
    _pavl_discard = set.discard


class _Result(SortedSet[T]):
    """The result of a set operation on a view. It takes whatever a `set` takes: at an element
    that has no place in the order, it stops keeping one."""

    def _pavl_become(self, values: set[T]) -> None:
        try:
            super()._pavl_become(values)
        except (TypeError, ValueError):
            self._give_up()
            set.__init__(self, values)

    def add(self, value: T) -> None:
        hash(value)
        try:
            super().add(value)
        except (TypeError, ValueError):
            self._give_up()
            set.add(self, value)

    _pavl_add = add

    def _give_up(self) -> None:
        del self._pavl_order
        self.__class__ = _Unordered  # type: ignore[assignment]

    def _pavl_name(self) -> str:
        return "SortedSet"


class _Indexed(Sequence[T]):
    _mapping: Tree[Any, Any]
    _part: ClassVar[int]

    def _walk(self, reverse: bool) -> Iterator[T]:
        if self._part == KEYS:
            return self._mapping._pavl_order.walk(reverse)
        return self._mapping._pavl_walk(self._part == ITEMS, reverse)

    def __iter__(self) -> Iterator[T]:
        return self._walk(False)

    def __reversed__(self) -> Iterator[T]:
        return self._walk(True)

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> list[T]: ...
    def __getitem__(self, index: int | slice) -> Any:
        part = self._part
        if part == KEYS:
            return self._mapping._pavl_order[index]
        if isinstance(index, slice):
            return self._mapping._pavl_slice(index, part == ITEMS)
        item = Tree.peekitem(self._mapping, index)
        return item if part == ITEMS else item[1]

    def __delitem__(self, index: int | slice) -> None:
        delete(self._mapping._pavl_order, index, self._mapping.popitem)

    @classmethod
    def _from_iterable(cls, it: Iterable[Any]) -> set[Any]:
        return _Result(it)


class SortedKeysView(_Indexed[K], KeysView[K]):
    """The keys, as a set and as a sequence."""

    _part = KEYS
    __len__ = KeysView.__len__
    __contains__ = KeysView.__contains__


class SortedValuesView(_Indexed[V], ValuesView[V]):
    """The values in the order of their keys, as a sequence."""

    _part = VALUES
    __len__ = ValuesView.__len__


class SortedItemsView(_Indexed[tuple[K, V]], ItemsView[K, V]):
    """The items, as a set and as a sequence."""

    _part = ITEMS
    __len__ = ItemsView.__len__

    def __contains__(self, item: Any) -> bool:
        return ItemsView.__contains__(self, item)
