"""SortedDict: the calls that need no native speed, over the native tree."""

from __future__ import annotations

import copyreg
from collections.abc import Callable, Iterable, Iterator, Mapping, MutableMapping
from reprlib import recursive_repr
from typing import TYPE_CHECKING, Any, TypeVar

from ._fields import Field, FieldType
from ._native import Policy, Tree, inspect_snapshot
from ._views import KEYS, SortedItemsView, SortedKeysView, SortedValuesView

if TYPE_CHECKING:
    from typing_extensions import Self

K = TypeVar("K")
V = TypeVar("V")

# A pickle holds the shape as a snapshot of empty items, and the items beside it.
_SHAPE_ONLY = ("custom", 0, 0)


class SortedDict(Tree, MutableMapping[K, V]):
    """A dictionary that keeps its keys in order: `SortedDict([key,] [items,] **more_items)`."""

    if TYPE_CHECKING:

        def __getitem__(self, key: K, /) -> V: ...
        def __setitem__(self, key: K, value: V, /) -> None: ...
        def __delitem__(self, key: K, /) -> None: ...
        def peekitem(self, index: int = -1) -> tuple[K, V]: ...
        def popitem(self, index: int = -1) -> tuple[K, V]: ...

    def __init__(self, /, *args: Any, **kwargs: V) -> None:
        if args and (args[0] is None or callable(args[0])):
            self._configure(args[0], None, Policy.RELAXED, 0)
            args = args[1:]
        self.update(*args, **kwargs)

    @classmethod
    def with_options(
        cls,
        items: Mapping[K, V] | Iterable[tuple[K, V]] = (),
        /,
        *,
        key: Callable[[K], Any] | None = None,
        capacity: int | None = None,
        policy: Policy = Policy.RELAXED,
        seed: int = 0,
    ) -> Self:
        """A SortedDict with a fixed capacity, another policy or another seed."""
        made = cls()
        made._configure(key, capacity, policy, seed)
        made.update(items)
        return made

    @classmethod
    def fromkeys(cls, iterable: Iterable[K], value: Any = None) -> Self:
        return cls((key, value) for key in iterable)

    def __iter__(self) -> Iterator[K]:
        return self._walk(0, len(self), False, KEYS)

    def __reversed__(self) -> Iterator[K]:
        return self._walk(0, len(self), True, KEYS)

    def keys(self) -> SortedKeysView[K]:
        return SortedKeysView(self)

    def values(self) -> SortedValuesView[V]:
        return SortedValuesView(self)

    def items(self) -> SortedItemsView[K, V]:
        return SortedItemsView(self)

    # The mixins of MutableMapping would let a subclass's __missing__ answer these two.
    def pop(self, key: K, *default: Any, **named: Any) -> Any:
        position = self._position(key)
        if position is not None:
            return self.popitem(position)[1]
        if not (default or named):
            raise KeyError(key)
        return default[0] if default else named["default"]

    def setdefault(self, key: K, default: Any = None) -> Any:
        if key in self:
            return self[key]
        self[key] = default
        return default

    bisect = Tree.bisect_right
    bisect_key = Tree.bisect_key_right

    def index(self, value: K, start: int | None = None, stop: int | None = None) -> int:
        """The position of the key `value`."""
        position = self._position(value)
        if position is None or position not in range(len(self))[start:stop]:
            raise ValueError(f"{value!r} is not in list")
        return position

    def islice(
        self, start: int | None = None, stop: int | None = None, reverse: bool = False
    ) -> Iterator[K]:
        """The keys at the positions from `start` up to `stop`."""
        positions = range(len(self))[start:stop]
        return self._walk(positions.start, positions.stop, bool(reverse), KEYS)

    def irange(
        self,
        minimum: K | None = None,
        maximum: K | None = None,
        inclusive: tuple[bool, bool] = (True, True),
        reverse: bool = False,
    ) -> Iterator[K]:
        """The keys from `minimum` to `maximum`; None leaves an end open."""
        key = self.key
        low, high = (end if key is None or end is None else key(end) for end in (minimum, maximum))
        return self.irange_key(low, high, inclusive, reverse)

    def irange_key(
        self,
        min_key: Any = None,
        max_key: Any = None,
        inclusive: tuple[bool, bool] = (True, True),
        reverse: bool = False,
    ) -> Iterator[K]:
        """As `irange`, between results of the key function."""
        left, right = self.bisect_key_left, self.bisect_key_right
        start = None if min_key is None else (left if inclusive[0] else right)(min_key)
        stop = None if max_key is None else (right if inclusive[1] else left)(max_key)
        return self.islice(start, stop, reverse)

    def floor_item(self, key: K) -> tuple[K, V] | None:
        """The last item whose key is at most `key`."""
        position = self.bisect_right(key)
        return self.peekitem(position - 1) if position else None

    def ceiling_item(self, key: K) -> tuple[K, V] | None:
        """The first item whose key is at least `key`."""
        position = self.bisect_left(key)
        return self.peekitem(position) if position < len(self) else None

    def __or__(self, other: Mapping[K, V]) -> Self:
        return self.copy().__ior__(other) if isinstance(other, Mapping) else NotImplemented

    def __ror__(self, other: Mapping[K, V]) -> Self:
        if not isinstance(other, Mapping):
            return NotImplemented
        merged = self.copy()
        merged.clear()
        merged.update(other)
        return merged.__ior__(self)

    def __ior__(self, other: Mapping[K, V] | Iterable[tuple[K, V]]) -> Self:
        self.update(other)
        return self

    @recursive_repr()
    def __repr__(self) -> str:
        key = "" if self.key is None else f"{self.key!r}, "
        items = ", ".join(f"{key!r}: {value!r}" for key, value in self.items())
        return f"{type(self).__name__}({key}{{{items}}})"

    def copy(self) -> Self:
        """A shallow copy with the same options, which continues as this one would."""
        made = type(self).__new__(type(self))
        made.__setstate__(self.__getstate__())
        return made

    def __reduce__(self) -> tuple[Any, ...]:
        return vars(copyreg)["__newobj__"], (type(self),), self.__getstate__()

    def __getstate__(self) -> dict[str, Any]:
        items = []

        def collect(key: K, value: V) -> bytes:
            items.append((key, value))
            return b""

        shape = self._save(_SHAPE_ONLY, collect)
        return {
            "key": self.key,
            "capacity": self.capacity,
            "shape": shape,
            "items": items,
            "vars": vars(self),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state["vars"])
        items = iter(state["items"])
        self._configure(state["key"], state["capacity"], Policy.RELAXED, 0)
        self._load(state["shape"], _SHAPE_ONLY, lambda _: next(items))

    def to_snapshot(self, key_type: FieldType, value_type: FieldType) -> bytes:
        """A snapshot that the other languages can load. All "bytes" must be equally long."""
        if self.key is not None or key_type == "none":
            raise ValueError("a snapshot needs a type for its keys, and cannot hold a key function")
        first = self.peekitem(0) if self else (b" ", b" ")
        key, value = (
            Field(name, len(field) if isinstance(field, bytes) else 0)
            for name, field in zip((key_type, value_type), first, strict=True)
        )

        def encode(stored_key: Any, stored_value: V) -> bytes:
            # Only the positive zero may be a key in a snapshot.
            canonical = abs(stored_key) if stored_key == 0 else stored_key
            return key.encode(canonical) + value.encode(stored_value)

        return self._save((key_type, key.size, value.size), encode)

    @classmethod
    def from_snapshot(
        cls, data: bytes, value_type: FieldType, *, capacity: int | None = None
    ) -> Self:
        """Loads a snapshot. It records the size of a value but not its type, so name that."""
        data = bytes(memoryview(data))
        layout = key_type, key_size, value_size = inspect_snapshot(data)
        key, value = Field(key_type, key_size), Field(value_type, value_size)
        if value.size != value_size:
            raise ValueError(f"the snapshot's values have {value_size} bytes, unlike {value_type}")
        made = cls.with_options(capacity=capacity)
        made._load(
            data, layout, lambda item: (key.decode(item[:key_size]), value.decode(item[key_size:]))
        )
        return made
