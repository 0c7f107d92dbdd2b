"""Views of a SortedDict that are also sequences."""

from __future__ import annotations

from collections.abc import ItemsView, Iterator, KeysView, Sequence, ValuesView
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar, overload

if TYPE_CHECKING:
    from ._dict import SortedDict

K = TypeVar("K")
V = TypeVar("V")
T = TypeVar("T")

KEYS, VALUES, ITEMS = range(3)


class _Indexed(Sequence[T]):
    _mapping: SortedDict[Any, Any]
    _part: ClassVar[int]

    def __iter__(self) -> Iterator[T]:
        return self._mapping._walk(0, len(self), False, self._part)

    def __reversed__(self) -> Iterator[T]:
        return self._mapping._walk(0, len(self), True, self._part)

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> list[T]: ...
    def __getitem__(self, index: int | slice) -> Any:
        if not isinstance(index, slice):
            item = self._mapping.peekitem(index)
            return item if self._part == ITEMS else item[self._part]
        positions = range(len(self))[index]
        if positions.step == 1:
            return list(self._mapping._walk(positions.start, positions.stop, False, self._part))
        return [self[position] for position in positions]

    def __delitem__(self, index: int | slice) -> None:
        positions = range(len(self))[index]
        for position in [positions] if isinstance(positions, int) else sorted(positions)[::-1]:
            self._mapping.popitem(position)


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
