"""Uses that have only to pass mypy, one on each line."""

from collections.abc import MutableMapping, MutableSet, Sequence

from pavl import Policy, SortedDict, SortedKeyList, SortedList, SortedSet

ages: MutableMapping[str, int] = SortedDict({"ada": 36}, bob=20)
by_length: SortedDict[str, int] = SortedDict(len, [("ada", 36)])
settings: SortedDict[str, str] = SortedDict(line.split("=") for line in ["a=b"])
bounded: SortedDict[int, str] = SortedDict.with_options({1: "a"}, capacity=8, policy=Policy.AVL)
item: tuple[int, str] | None = bounded.floor_item(1) or bounded.peekitem() or bounded.items()[0]
keys: list[int] = bounded.keys()[:1] + list(bounded.irange(1, 2, inclusive=(True, False)))
value: str | int = bounded.pop(1, 0) or bounded.setdefault(2, "b")
numbers: Sequence[int] = SortedList([2, 1]) + SortedKeyList([3], key=abs)
members: MutableSet[int] = SortedSet([2, 1]) | {3}
