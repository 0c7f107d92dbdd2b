"""SortedDict: the calls that need no native speed, over the native dict."""

from __future__ import annotations

import copyreg
import warnings
from collections.abc import Callable, Iterable, Mapping, MutableMapping
from operator import attrgetter
from reprlib import recursive_repr
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar, overload

from ._fields import Field, FieldType
from ._native import Policy, Tree, inspect_snapshot
from ._ordered import (
    KeyFunction,
    Ordered,
    Self,
    checked_count,
    checked_function,
    checked_policy,
    is_subclassed,
)
from ._views import SortedItemsView, SortedKeysView, SortedValuesView

if TYPE_CHECKING:
    from _typeshed import SupportsKeysAndGetItem

K = TypeVar("K")
V = TypeVar("V")
K2 = TypeVar("K2")
V2 = TypeVar("V2")
Named: TypeAlias = "SupportsKeysAndGetItem[str, V] | Iterable[tuple[str, V]]"

_NO_DEFAULT: Any = object()
_steps_of = attrgetter("bisect_left", "bisect_right", "peekitem")


class _KeyedUpdate:
    """Enters items so that, as in sortedcontainers, a key function can look up the new key.

    Nothing else may change the map while such a function runs. So this waits for a KeyError, but in
    the first items of a subclass, whose lookup may have a default."""

    def __init__(self, mapping: SortedDict[Any, Any]) -> None:
        self._mapping = mapping
        self._is_value_first = not mapping and is_subclassed(mapping)

    def __setitem__(self, key: Any, value: Any) -> None:
        if not self._is_value_first:
            try:
                self._mapping[key] = value
                return
            except KeyError:
                self._is_value_first = True
        self._mapping._pavl_set_value_first(key, value)


class SortedDict(Ordered[K], Tree[K, V], MutableMapping[K, V]):
    """A dictionary that keeps its keys in order: `SortedDict([key,] [items,] **more_items)`."""

    @overload
    def __init__(self, key: KeyFunction | None = ..., /) -> None: ...
    @overload
    def __init__(self, items: SupportsKeysAndGetItem[K, V], /) -> None: ...
    @overload
    def __init__(self, items: Iterable[tuple[K, V]], /) -> None: ...
    @overload
    def __init__(self, key: KeyFunction | None, items: SupportsKeysAndGetItem[K, V], /) -> None: ...
    @overload
    def __init__(self, key: KeyFunction | None, items: Iterable[tuple[K, V]], /) -> None: ...
    @overload
    def __init__(self: SortedDict[str, V], items: Named[V] = ..., /, **more: V) -> None: ...
    @overload
    def __init__(
        self: SortedDict[str, V], key: KeyFunction | None, items: Named[V] = ..., /, **more: V
    ) -> None: ...
    @overload
    def __init__(self: SortedDict[K2, K2], items: Iterable[list[K2]], /, **more: K2) -> None: ...
    @overload
    def __init__(
        self: SortedDict[K2, K2], key: KeyFunction | None, items: Iterable[list[K2]], /, **more: K2
    ) -> None: ...
    def __init__(self, /, *args: Any, **kwargs: Any) -> None:
        if args and (args[0] is None or callable(args[0])):
            self._pavl_configure(args[0], None, Policy.RELAXED, 0)
            args = args[1:]
        kind = type(self)
        is_plain = kind.__setitem__ is Tree.__setitem__ and kind.update is SortedDict.update
        if not is_plain or self or self._pavl_capacity is not None:
            self.update(*args, **kwargs)
        elif args or kwargs:
            self._pavl_build(dict(*args, **kwargs))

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
        made: Self = cls()
        own_items = list(made.items())
        made._pavl_configure(
            made.key if key is None else checked_function(key),
            None if capacity is None else checked_count("capacity", capacity, 2**63),
            checked_policy(policy),
            checked_count("seed", seed, 2**64),
        )
        made.update(own_items)
        made.update(items)
        return made

    @overload
    @classmethod
    def fromkeys(cls, iterable: Iterable[K2], value: None = None) -> SortedDict[K2, Any]: ...
    @overload
    @classmethod
    def fromkeys(cls, iterable: Iterable[K2], value: V2) -> SortedDict[K2, V2]: ...
    @classmethod
    def fromkeys(cls, iterable: Iterable[Any], value: Any = None) -> Any:
        return cls((key, value) for key in iterable)

    @property
    def capacity(self) -> int | None:
        """The most items that fit, or None if it grows."""
        capacity: int | None = vars(self).get("capacity", self._pavl_capacity)
        return capacity

    @capacity.setter
    def capacity(self, capacity: Any) -> None:
        if not is_subclassed(self):
            raise AttributeError("the capacity is fixed by SortedDict.with_options")
        vars(self)["capacity"] = capacity

    def keys(self) -> SortedKeysView[K]:  # type: ignore[override]
        return SortedKeysView(self)

    def values(self) -> SortedValuesView[V]:  # type: ignore[override]
        return SortedValuesView(self)

    def items(self) -> SortedItemsView[K, V]:  # type: ignore[override]
        return SortedItemsView(self)

    @property
    def iloc(self) -> SortedKeysView[K]:
        warnings.warn("iloc is deprecated; use keys()", DeprecationWarning, stacklevel=2)
        return self.keys()

    bisect_left = Tree.bisect_left
    bisect = bisect_right = Tree.bisect_right

    if TYPE_CHECKING:
        update = MutableMapping.update
    else:

        def update(self, other=(), /, **more):
            """Enters the items one by one. Unlike dict's own, it goes through `__setitem__`."""
            is_keyed = self._pavl_order.function is not None
            is_own = is_keyed and type(self).__setitem__ is Tree.__setitem__
            MutableMapping.update(_KeyedUpdate(self) if is_own else self, other, **more)

    @overload
    def pop(self, key: K) -> V: ...
    @overload
    def pop(self, key: K, default: V) -> V: ...
    @overload
    def pop(self, key: K, default: V2) -> V | V2: ...
    def pop(self, key: K, default: Any = _NO_DEFAULT) -> Any:
        value = self._pavl_pop(key, default)
        if value is _NO_DEFAULT:
            raise KeyError(key)
        return value

    @overload
    def setdefault(self: SortedDict[K, V2 | None], key: K, default: None = None) -> V2 | None: ...
    @overload
    def setdefault(self, key: K, default: V) -> V: ...
    def setdefault(self, key: K, default: Any = None) -> Any:
        if type(self).__setitem__ is Tree.__setitem__:
            return self._pavl_setdefault(key, default)

        def enter() -> Any:
            if key in self:
                return self[key]
            self[key] = default
            return default

        return self._pavl_order.holding(enter)

    def floor_item(self, key: K) -> tuple[K, V] | None:
        """The last item whose key is at most `key`."""
        return self._pavl_beside(key, True)

    def ceiling_item(self, key: K) -> tuple[K, V] | None:
        """The first item whose key is at least `key`."""
        return self._pavl_beside(key, False)

    def _pavl_beside(self, key: K, below: bool) -> tuple[K, V] | None:
        """One native call, unless a subclass has its own way to search or to read an item."""
        kind = type(self)
        if kind is SortedDict or _steps_of(kind) == _steps_of(Tree):
            return self._pavl_nearest(key, below)

        def find() -> tuple[K, V] | None:
            position = self.bisect_right(key) - 1 if below else self.bisect_left(key)
            return self.peekitem(position) if 0 <= position < len(self) else None

        return self._pavl_order.holding(find)

    def __or__(self, other: Mapping[K2, V2]) -> SortedDict[K | K2, V | V2]:
        if not isinstance(other, Mapping):
            return NotImplemented
        merged: SortedDict[Any, Any] = self.copy()
        return merged.__ior__(other)

    def __ror__(self, other: Mapping[K2, V2]) -> SortedDict[K | K2, V | V2]:
        if not isinstance(other, Mapping):
            return NotImplemented
        merged: SortedDict[Any, Any] = self.copy()
        merged.clear()
        merged.update(other)
        return merged.__ior__(self)

    def __ior__(self, other: Any) -> Self:  # type: ignore[override,misc]
        self.update(other)
        return self

    @recursive_repr()
    def __repr__(self) -> str:
        key = "" if self.key is None else f"{self.key!r}, "
        view = self.items()
        pairs = view[:] if type(view) is SortedItemsView else list(view)
        items = ", ".join(f"{key!r}: {value!r}" for key, value in pairs)
        return f"{type(self).__name__}({key}{{{items}}})"

    def _pavl_attributes(self) -> dict[str, Any]:
        slots = vars(copyreg)["_slotnames"](type(self))
        filled = {name: getattr(self, name) for name in slots if hasattr(self, name)}
        return {"vars": vars(self), "slots": filled}

    def _pavl_set_attributes(self, state: dict[str, Any]) -> None:
        vars(self).update(state["vars"])
        for name, value in state.get("slots", {}).items():
            object.__setattr__(self, name, value)

    def copy(self) -> Self:
        """A shallow copy with the same options, which continues as this one would."""
        made = type(self).__new__(type(self))
        made._pavl_set_attributes(self._pavl_attributes())
        made._pavl_copy(self)
        return made

    __copy__ = copy

    def __reduce__(self) -> tuple[Any, ...]:
        return vars(copyreg)["__newobj__"], (type(self),), self.__getstate__()

    def __getstate__(self) -> dict[str, Any]:
        """The items are in the pre-order of the shape, which is a snapshot. Two lists are faster
        than pairs, but a subclass may read or change the pairs under "items"."""
        shape, keys, values = self._pavl_contents()
        state: dict[str, Any] = {"key": self.key, "capacity": self._pavl_capacity, "shape": shape}
        if type(self) is SortedDict:
            state |= {"keys": keys, "values": values}
        else:
            state["items"] = list(zip(keys, values, strict=True))
        return state | self._pavl_attributes()

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._pavl_set_attributes(state)
        self._pavl_configure(state["key"], state["capacity"], Policy.RELAXED, 0)
        if "items" in state:
            keys, table = [key for key, _ in state["items"]], dict(state["items"])
        else:
            keys, table = state["keys"], dict(zip(state["keys"], state["values"], strict=True))
        # A key function may give other answers now, and then the shape cannot be kept.
        if not self._pavl_load(state["shape"], None, keys, table):
            self._pavl_build(table)

    def to_snapshot(self, key_type: FieldType, value_type: FieldType) -> bytes:
        """A snapshot that the other languages can load. All "bytes" must be equally long."""
        if self.key is not None or key_type == "none":
            raise ValueError("a snapshot needs a type for its keys, and cannot hold a key function")
        still: Tree[Any, Any] = Tree()
        still._pavl_copy(self)
        first = still.peekitem(0) if still else (b" ", b" ")
        key, value = (
            Field(name, len(field) if isinstance(field, bytes) else 0)
            for name, field in zip((key_type, value_type), first, strict=True)
        )

        def encode(stored: Any) -> bytes:
            # Only the positive zero may be a key in a snapshot.
            canonical = abs(stored) if stored == 0 else stored
            return key.encode(canonical) + value.encode(still[stored])

        return still._pavl_order.save((key_type, key.size, value.size), encode)

    @classmethod
    def from_snapshot(
        cls, data: bytes, value_type: FieldType, *, capacity: int | None = None
    ) -> Self:
        """Loads a snapshot. It records the size of a value but not its type, so name that."""
        data = bytes(memoryview(data))
        layout, start, count = inspect_snapshot(data)
        key_type, key_size, value_size = layout
        key, value = Field(key_type, key_size), Field(value_type, value_size)
        if value.size != value_size:
            raise ValueError(f"the snapshot's values have {value_size} bytes, unlike {value_type}")
        step = key_size + value_size + 1
        offsets = range(start, start + count * step, step)
        keys = [key.decode(data[at : at + key_size]) for at in offsets]
        values = (value.decode(data[at + key_size : at + step - 1]) for at in offsets)
        table = dict(zip(keys, values, strict=True))
        made = cls.with_options(capacity=capacity)
        if not made._pavl_load(data, layout, keys, table):
            if made.key is None:
                raise ValueError("the snapshot is damaged")
            made._pavl_build(table)
        if capacity is not None and len(table) > capacity:
            raise ValueError(f"the snapshot's {len(table)} items exceed the capacity")
        return made
