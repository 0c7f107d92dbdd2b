import copy
import pickle
import sys
from functools import cmp_to_key

import pytest
from pavl import FullError, Policy, SortedDict, SortedList, SortedSet


def test_a_range_finds_its_keys_after_a_change_before_its_first_step():
    mapping = SortedDict.fromkeys([10, 20, 30, 40])
    walks = mapping.irange(20, 30), mapping.irange(20, 30, reverse=True), mapping.islice(-1)
    mapping[1] = 0
    assert list(map(list, walks)) == [[20, 30], [30, 20], [40]]


@pytest.mark.parametrize("steps", [1, 4, 5, 20, 999, 1000])
def test_a_change_is_seen_at_the_next_step_and_at_every_later_one(steps):
    mapping = SortedDict.fromkeys(range(1000))
    walks = iter(mapping), reversed(mapping.values()), iter(mapping.items())
    for walk in walks * steps:
        next(walk)
    del mapping[0]
    for walk in walks * 2:
        with pytest.raises(RuntimeError, match="changed during iteration"):
            next(walk)


def test_a_loop_sees_a_value_that_it_has_replaced():
    mapping = SortedDict.fromkeys(range(50), 0)
    for key, value in mapping.items():
        assert value == key
        mapping[min(key + 1, 49)] = key + 1


@pytest.mark.parametrize(
    "order", [lambda a, b: -1 if a < b else 1, lambda a, b: 1 if a > b else -1]
)
def test_a_comparison_that_never_says_equal_sorts(order):
    assert list(SortedList([3, 1, 2], key=cmp_to_key(order))) == [1, 2, 3]


def test_count_and_comparisons_do_not_read_the_whole_list():
    calls = []
    counted = type(
        "Counted", (int,), {"__eq__": lambda *both: calls.append(1) or int.__eq__(*both)}
    )
    ones = SortedList([counted(1) for _ in range(5000)])
    assert ones.count(1) == 5000 and ones != [] and ones > [1] and not ones < SortedList([1, 1])
    assert len(calls) < 20


def test_memory_is_given_back():
    mapping = SortedDict.fromkeys(range(20_000))
    for container in mapping.copy(), SortedList(mapping), SortedSet(mapping):
        container.clear()
        assert sys.getsizeof(container) < 1000
    del mapping.keys()[1:-1]
    assert sys.getsizeof(mapping.copy()) < 1000 and list(mapping.copy()) == [0, 19_999]


@pytest.mark.parametrize("key", [None, abs])
@pytest.mark.parametrize("kind", [SortedList, SortedSet])
def test_a_copy_keeps_the_policy(kind, key):
    original = kind([3, -1, 2], key)
    original.policy = Policy.AVL
    same = original + [] if kind is SortedList else original | set()
    restored = [pickle.loads(pickle.dumps(original, protocol)) for protocol in (0, 4)]
    for made in original.copy(), copy.copy(original), copy.deepcopy(original), *restored, same:
        assert (repr(made), made.policy) == (repr(original), Policy.AVL)


def test_refusals_are_counted():
    mapping = SortedDict.with_options({1: 1}, capacity=1)
    for key in 2, 3:
        with pytest.raises(FullError):
            mapping[key] = key
    mapping[1] = 2
    for made in mapping, pickle.loads(pickle.dumps(mapping)):
        assert made.counters()["refusals"] == 2
    assert SortedList([1]).counters()["refusals"] == 0


@pytest.mark.parametrize("take", [dict.get, dict.pop])
def test_a_dict_is_taken_as_it_was_before_the_sort(take):
    source = {2: 20, 1: 10}
    mapping = SortedDict(lambda key: source.setdefault(-key, take(source, key)), source)
    assert list(mapping.items()) == [(1, 10), (2, 20)] and len(mapping) == 2


def test_a_subclass_has_its_own_names():
    class Cache(SortedDict):
        def __init__(self):
            super().__init__({2: "b"})
            self.capacity, self.policy, self._order = 1, "lru", []

        def _load(self):
            return "its own"

    cache = Cache()
    cache[1] = "a"
    assert (cache.capacity, cache.policy, list(cache.copy())) == (1, "lru", [1, 2])
    plain = SortedDict()
    plain.policy = Policy.AVL
    with pytest.raises(AttributeError, match="with_options"):
        plain.capacity = 1


def test_add_may_call_update_and_a_loop_may_remove_what_is_absent():
    through_update = type("Sub", (SortedSet,), {"add": lambda self, value: self.update([value])})
    large, small = through_update(range(100)), SortedSet([1, 2])
    large.add(-1)
    for _ in small:
        small -= {7}
    assert (large[0], list(small)) == (-1, [1, 2])


@pytest.mark.parametrize("call", [lambda: SortedList()[0], lambda: SortedDict().__delitem__(1)])
def test_an_error_tells_of_the_one_that_was_being_handled(call):
    try:
        raise OSError
    except OSError as first:
        with pytest.raises(LookupError) as second:
            call()
        assert second.value.__context__ is first
