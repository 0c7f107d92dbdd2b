import gc
import random
import weakref
from decimal import Decimal

import pytest
from pavl import FullError, Policy, SortedDict, SortedList


class Hooked:
    """A key that runs `hook` whenever it is compared or hashed."""

    hook = None

    def __init__(self, number):
        self.number = number

    def __lt__(self, other):
        Hooked.hook and Hooked.hook()
        return self.number < other.number

    def __hash__(self):
        Hooked.hook and Hooked.hook()
        return self.number

    def __eq__(self, other):
        return self.number == other.number


@pytest.mark.parametrize("function", [None, lambda key: key])
@pytest.mark.parametrize(
    "mischief", [lambda d: 1 / 0, SortedDict.clear, SortedDict.popitem, lambda d: d.rebalance(9)]
)
@pytest.mark.parametrize(
    "call", [lambda d: d.__setitem__(Hooked(7), 0), lambda d: d.__delitem__(Hooked(8))]
)
def test_a_key_that_raises_or_changes_the_map_leaves_it_whole(function, mischief, call):
    for fuse in range(1, 14):
        mapping = SortedDict(function, {Hooked(number): number for number in range(0, 60, 2)})
        before, calls = list(mapping.items()), iter(range(1, 1000))
        Hooked.hook = lambda: next(calls) == fuse and mischief(mapping)  # noqa: B023
        try:
            call(mapping)
        except (ZeroDivisionError, RuntimeError):
            assert list(mapping.items()) == before
        else:
            assert fuse > 1 and len(mapping) != len(before)
        finally:
            Hooked.hook = None
        assert [mapping.index(key) for key in mapping] == list(range(len(mapping)))


def test_a_comparison_that_lies_loses_nothing():
    rng = random.Random(1)
    liar = type("Liar", (), {"__lt__": lambda *_: rng.random() < 0.5})
    items = {liar(): number for number in range(300)}
    for mapping in SortedDict(items), SortedDict.with_options(items):
        assert sorted(mapping.values()) == list(range(300))
        assert {key: mapping.pop(key) for key in items} == items and not list(mapping)


def test_a_destructor_may_use_the_map():
    mapping = SortedDict()
    value = type("Value", (), {"__del__": lambda _: mapping.__setitem__(len(mapping) + 10, None)})
    mapping[1] = value()
    mapping[1] = value()
    del mapping[1]
    mapping[2] = value()
    assert list(mapping) == [2, 11]
    mapping.clear()
    assert list(mapping) == [10]


@pytest.mark.parametrize(
    "walk",
    [iter, reversed, SortedDict.irange, SortedDict.islice, SortedDict.items, SortedDict.values],
)
def test_changing_the_keys_ends_an_iteration(walk):
    mapping = SortedDict.fromkeys(range(1, 7))
    for _ in walk(mapping):
        mapping[3] = "a new value is no change"
    with pytest.raises(RuntimeError, match="changed during iteration"):
        for _ in walk(mapping):
            mapping[len(mapping)] = mapping.pop(len(mapping))


def test_a_full_map_raises_and_still_replaces():
    mapping = SortedDict.with_options({1: "a", 2: "b"}, capacity=2)
    mapping[1] = "c"
    with pytest.raises(FullError):
        mapping[3] = "d"
    assert mapping == {1: "c", 2: "b"} and mapping.copy().capacity == 2


@pytest.mark.parametrize("nan", [float("nan"), Decimal("nan"), type("Sub", (float,), {})("nan")])
def test_nan_is_refused(nan):
    for mapping in SortedDict({1.0: 1}), SortedDict(lambda key: key), SortedDict():
        with pytest.raises(ValueError, match="NaN"):
            mapping[nan] = 0
        assert nan not in mapping


def test_bad_options_are_refused():
    for options in {"capacity": -1}, {"seed": 2**64}, {"policy": 0.5}:
        with pytest.raises((OverflowError, TypeError)):
            SortedDict.with_options(**options)
    with pytest.raises(ValueError, match="from 0 to 1"):
        Policy(1.5)


@pytest.mark.parametrize("function", [None, lambda key: key])
def test_cycles_are_collected(function):
    mapping, key = SortedDict(function), Hooked(1)
    key.owner = mapping
    mapping[key] = (mapping, iter(mapping))
    watched = weakref.ref(key)
    del mapping, key
    gc.collect()
    assert watched() is None


def test_deep_nesting_is_freed_without_a_crash():
    innermost = Hooked(1)
    watched, nest = weakref.ref(innermost), SortedDict({0: innermost})
    for _ in range(100_000):
        outer = SortedDict()
        outer[0], nest = nest, outer
    del nest, outer, innermost
    assert watched() is None


@pytest.mark.parametrize(
    "wrap",
    [
        lambda inner: iter(SortedList([inner], id)),
        lambda inner: SortedList().irange(inner),
        lambda inner: iter(SortedDict(a=inner).values()),
    ],
)
def test_deeply_nested_iterators_are_freed_without_a_crash(wrap):
    nest = Hooked(1)
    watched = weakref.ref(nest)
    for _ in range(100_000):
        nest = wrap(nest)
    del nest
    assert watched() is None


@pytest.mark.parametrize("view", [SortedDict.keys, SortedDict.values, SortedDict.items])
def test_an_iterator_that_has_ended_lets_go_of_its_map(view):
    mapping = SortedDict({Hooked(1): Hooked(2)})
    watched, walk = [*map(weakref.ref, mapping.peekitem())], iter(view(mapping))
    del mapping
    steps = len(list(walk))
    assert steps == 1 and all(ref() is None for ref in watched)
