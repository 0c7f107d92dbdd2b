"""What every container has because it keeps an order: searches, ranges and the dial.

A read is one native call. A change of several steps holds the container's lock, with
`order.holding`. Private names begin with `_pavl_`, to keep clear of a subclass's own.
"""

from __future__ import annotations

import typing
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from ._native import Order, Policy

if TYPE_CHECKING:
    from typing_extensions import Self as Self
else:
    Self = getattr(typing, "Self", Any)

T = TypeVar("T")
KeyFunction = Callable[[Any], Any]


def checked_function(key: KeyFunction | None) -> KeyFunction | None:
    if key is None or callable(key):
        return key
    raise TypeError(f"key must be a function or None, not {type(key).__name__}")


def checked_count(name: str, count: int, limit: int) -> int:
    if not hasattr(count, "__index__"):
        raise TypeError(f"{name} must be an integer, not {type(count).__name__}")
    if not 0 <= count.__index__() < limit:
        raise OverflowError(f"{name} must be from 0 to {limit - 1}, not {count}")
    return count


def checked_policy(policy: Policy) -> Policy:
    if isinstance(policy, Policy):
        return policy
    raise TypeError(f"policy must be a Policy, such as Policy.AVL, not {type(policy).__name__}")


def is_subclassed(container: object) -> bool:
    """Such a class may have attributes of its own by the names that sortedcontainers lacks."""
    return not type(container).__module__.startswith("pavl.")


def with_policy(kind: Callable[..., Any], arguments: tuple[Any, ...], policy: Policy) -> Any:
    """Stored pickles name this function."""
    made = kind(*arguments)
    made._pavl_order.set_policy(policy)
    return made


def delete(order: Order, index: int | slice, pop: Callable[[int], object]) -> None:
    """Pops an index, or the positions of a slice from the last to the first."""

    def pop_each() -> None:
        positions = range(len(order))[index]
        if isinstance(positions, int):
            positions = range(positions, positions + 1)
        for position in positions if positions.step < 0 else positions[::-1]:
            pop(position)

    if type(index) is int and abs(index) < len(order):
        pop(index)
    else:
        order.holding(pop_each)


class Ordered(Generic[T]):
    __slots__ = ()
    _pavl_order: Order

    @property
    def key(self) -> KeyFunction | None:
        """The key function, or None."""
        return self._pavl_order.function

    def __reversed__(self) -> Iterator[T]:
        return self._pavl_order.walk(True)

    def bisect_left(self, value: T) -> int:
        """The number of elements that sort before `value`."""
        return self._pavl_order.bisect(value, False)

    def bisect_right(self, value: T) -> int:
        """The number of elements that do not sort after `value`."""
        return self._pavl_order.bisect(value, True)

    def bisect_key_left(self, key: Any) -> int:
        """As `bisect_left`, for a result of the key function."""
        return self._pavl_order.bisect_key(key, False)

    def bisect_key_right(self, key: Any) -> int:
        """As `bisect_right`, for a result of the key function."""
        return self._pavl_order.bisect_key(key, True)

    bisect = bisect_right
    bisect_key = bisect_key_right

    def index(self: Any, value: Any, start: int | None = None, stop: int | None = None) -> int:
        """The first position of `value` from `start` up to `stop`."""
        order: Order = self._pavl_order
        within = slice(start, stop)
        within.indices(0)  # Bad bounds raise, even for a value that is absent.
        position = order.position(value, within, True) if value in self else None
        if position is None:
            raise ValueError(f"{value!r} is not in list")
        return position

    def islice(
        self, start: int | None = None, stop: int | None = None, reverse: bool = False
    ) -> Iterator[T]:
        """The elements at the positions from `start` up to `stop`."""
        return self._pavl_order.walk_slice(slice(start, stop), bool(reverse))

    def irange(
        self,
        minimum: T | None = None,
        maximum: T | None = None,
        inclusive: tuple[bool, bool] = (True, True),
        reverse: bool = False,
    ) -> Iterator[T]:
        """The elements from `minimum` to `maximum`; None leaves an end open."""
        key = self._pavl_order.function
        if key is not None:
            minimum = None if minimum is None else key(minimum)
            maximum = None if maximum is None else key(maximum)
        return self.irange_key(minimum, maximum, inclusive, reverse)

    def irange_key(
        self,
        min_key: Any = None,
        max_key: Any = None,
        inclusive: tuple[bool, bool] = (True, True),
        reverse: bool = False,
    ) -> Iterator[T]:
        """As `irange`, between results of the key function."""
        has_min = min_key is None or bool(inclusive[0])
        has_max = max_key is None or bool(inclusive[1])
        return self._pavl_order.walk_range(min_key, has_min, max_key, has_max, bool(reverse))

    @property
    def policy(self) -> Policy:
        """The policy for later updates."""
        own: dict[str, Policy] = vars(self)
        return own["policy"] if "policy" in own else self._pavl_order.policy()

    @policy.setter
    def policy(self, policy: Policy) -> None:
        if is_subclassed(self) and not isinstance(policy, Policy):
            vars(self)["policy"] = policy
        else:
            self._pavl_order.set_policy(checked_policy(policy))

    def rebalance(self, budget: int) -> bool:
        """Takes at most `budget` steps towards an AVL tree, and says whether more are needed."""
        return self._pavl_order.rebalance(checked_count("budget", budget, 2**32))

    def counters(self) -> dict[str, int]:
        """What the tree has done since it was made or its counters were reset. O(1)."""
        return self._pavl_order.counters()

    def reset_counters(self) -> None:
        self._pavl_order.reset_counters()

    def shape(self) -> dict[str, float]:
        """Measures the tree. O(n)."""
        return self._pavl_order.shape()

    def _pavl_reduce(self, *arguments: Any) -> tuple[Any, ...]:
        """How to pickle a container that its class makes from `arguments`."""
        policy = self._pavl_order.policy()
        if policy == Policy.RELAXED:
            return type(self), arguments
        return with_policy, (type(self), arguments, policy)

    def __sizeof__(self) -> int:
        return super().__sizeof__() + self._pavl_order.bytes()
