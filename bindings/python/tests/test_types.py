"""The types that users' calls get. mypy checks this file against the installed package."""

from collections.abc import Iterator
from typing import get_type_hints

from pavl import Policy, SortedDict, SortedKeyList, SortedList, SortedSet
from typing_extensions import assert_type


def test_a_dict_is_inferred_from_its_items() -> None:
    assert_type(SortedDict({1: "a"}), SortedDict[int, str])
    assert_type(SortedDict([(1, "a")]), SortedDict[int, str])
    assert_type(SortedDict(abs, {1: "a"}), SortedDict[int, str])
    assert_type(SortedDict(lambda key: -key, [(1, "a")]), SortedDict[int, str])
    assert_type(SortedDict({(1, 2): "a"}), SortedDict[tuple[int, int], str])
    assert_type(SortedDict(str.lower, {"a": 1}), SortedDict[str, int])
    assert_type(SortedDict(a=1), SortedDict[str, int])
    assert_type(SortedDict({"b": 2}, a=1), SortedDict[str, int])
    assert_type(SortedDict.fromkeys([1], "a"), SortedDict[int, str])
    assert_type(SortedDict.with_options({1: "a"}, capacity=9), SortedDict[int, str])
    assert_type(SortedDict(line.split("=") for line in ["a=b"]), SortedDict[str, str])
    empty: SortedDict[int, str] = SortedDict()
    keyed: SortedDict[int, str] = SortedDict(abs)
    assert empty == keyed


def test_the_calls_of_a_dict() -> None:
    names = SortedDict({1: "a", 2: "b", 3: "c"})
    assert_type(names[1], str)
    assert_type(names.get(1), str | None)
    assert_type(names.pop(3), str)
    assert_type(names.pop(3, "z"), str)
    assert_type(names.pop(3, None), str | None)
    assert_type(names.setdefault(3, "c"), str)
    assert_type(names.popitem(), tuple[int, str])
    assert_type(names.peekitem(0), tuple[int, str])
    assert_type(names.floor_item(1), tuple[int, str] | None)
    assert_type(names.irange(1, 2), Iterator[int])
    assert_type(names.keys()[0], int)
    assert_type(names.values()[:1], list[str])
    assert_type(list(names.items()), list[tuple[int, str]])
    assert_type(names.copy(), SortedDict[int, str])
    assert_type(names | {4: "d"}, SortedDict[int, str])
    assert_type(names | {4: None}, SortedDict[int, str | None])
    assert_type(names.policy, Policy)
    names |= {4: "d"}
    names.update({5: "e"})
    assert_type(names, SortedDict[int, str])


def test_the_calls_of_a_list() -> None:
    numbers = SortedList([3, 1])
    assert_type(numbers, SortedList[int])
    assert_type(SortedKeyList([3], key=abs), SortedKeyList[int])
    assert_type(numbers[0], int)
    assert_type(numbers[:1], list[int])
    assert_type(numbers + [2], SortedList[int])
    assert_type(numbers * 2, SortedList[int])
    assert_type(numbers.copy().pop(), int)


def test_the_calls_of_a_set() -> None:
    numbers = SortedSet([3, 1])
    assert_type(numbers, SortedSet[int])
    assert_type(numbers | {2}, SortedSet[int])
    assert_type(numbers | {2.5}, SortedSet[int | float])
    assert_type(numbers & {1}, SortedSet[int])
    assert_type(numbers - {1}, SortedSet[int])
    assert_type(numbers ^ {1}, SortedSet[int])
    assert_type(numbers.union([2], [4]), SortedSet[int])
    assert_type(numbers.copy().pop(), int)
    numbers |= {2}
    numbers -= {1}
    numbers &= {2}
    numbers ^= {5}
    assert_type(numbers, SortedSet[int])


def test_every_annotation_can_be_evaluated() -> None:
    for kind in SortedDict, SortedKeyList, SortedSet:
        methods = [getattr(kind, name) for name in dir(kind) if name != "__abstractmethods__"]
        hints = [get_type_hints(each) for each in methods if hasattr(each, "__code__")]
        assert any(hints)
