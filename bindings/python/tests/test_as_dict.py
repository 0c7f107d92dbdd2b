"""What a user of dict and set takes for granted."""

import copy
import json
import pickle
import sys
import threading
from dataclasses import dataclass

import pytest
from pavl import SortedDict, SortedList, SortedSet


@dataclass(frozen=True)
class Task:
    priority: int
    name: str

    def __lt__(self, other):
        return self.priority < other.priority


@pytest.mark.parametrize(
    "keys",
    [
        [(1.0, "a"), (2.0, "b"), (float("nan"), "c")],
        [frozenset({n}) for n in range(9)] + [frozenset({1, 2}), frozenset()],
        [Task(n % 2, str(n)) for n in range(9)],
        [None],
    ],
)
def test_unequal_keys_stay_apart(keys):
    model = {key: position for position, key in enumerate(keys)}
    for mapping in SortedDict(model), SortedDict.with_options(model):
        assert dict(mapping.items()) == model and all(key in mapping for key in keys)
        assert [mapping.pop(key) for key in keys] == list(model.values()) and not list(mapping)
    elements = SortedSet(keys)
    for key in keys:
        elements.remove(key)
    assert not list(elements)


def test_it_is_a_dict():
    mapping = SortedDict(b=1, a=2)
    assert isinstance(mapping, dict) and json.dumps(mapping) == '{"a": 2, "b": 1}'
    assert list(dict(mapping)) == list({**mapping}) == ["a", "b"]
    assert sys.getsizeof(SortedDict.fromkeys(range(10_000))) > 10_000 * 50


@pytest.mark.parametrize(
    "enter",
    [
        lambda d, key: d.__setitem__(key, 0),
        lambda d, key: d.update({key: 0}),
        lambda d, key: d.__ior__({key: 0}),
        lambda d, key: d.setdefault(key),
        lambda d, key: d.__init__({key: 0}),
    ],
)
def test_no_route_leaves_the_order_out_of_step(enter):
    mapping = SortedDict({1: 0, 3: 0})
    enter(mapping, 2)
    with pytest.raises(TypeError):
        enter(mapping, "text")
    assert list(mapping) == sorted(dict.keys(mapping)) == [1, 2, 3]


def test_pop_checks_its_arguments():
    for call in lambda d: d.pop(1, 2, 3), lambda d: d.pop(1, defualt=3):
        with pytest.raises(TypeError):
            call(SortedDict())


def test_a_snapshot_of_text_names_the_cause():
    with pytest.raises((TypeError, ValueError), match="str"):
        SortedDict(a=1).to_snapshot("bytes", "i32")


RANK = {"a": 2, "b": 1}


def rank_of(key):
    return RANK[key]


def test_a_key_function_may_change_its_answers(monkeypatch):
    mapping = SortedDict(rank_of, a=0, b=0)
    monkeypatch.setitem(RANK, "a", 0)
    for made in mapping.copy(), copy.deepcopy(mapping), pickle.loads(pickle.dumps(mapping)):
        assert made == mapping and made.pop("a") == 0 and list(made) == ["b"]


def test_a_subclass_keeps_its_key_function_and_its_slots():
    class Descending(SortedDict):
        __slots__ = ("label",)

        def __init__(self):
            super().__init__(lambda key: -key)

    mapping = Descending.with_options({1: 0, 2: 0}, capacity=2)
    mapping.label = "mine"
    assert list(mapping.copy()) == [2, 1] and mapping.copy().label == "mine"


def test_a_set_operation_on_a_view_gives_both_kinds_of_set():
    result = SortedDict.fromkeys([3, 1]).keys() | {2}
    assert isinstance(result, SortedSet) and isinstance(result, set)
    assert result[0] == 1 and result == {1, 2, 3} and repr(result) == "SortedSet([1, 2, 3])"
    result.add("text")
    assert result == {1, 2, 3, "text"} == SortedDict.fromkeys([1, 2, 3]).keys() | {"text"}


def run_together(*jobs):
    failures, interval = [], sys.getswitchinterval()

    def guard(job):
        try:
            job()
        except Exception as error:
            failures.append(error)

    threads = [threading.Thread(target=guard, args=[job]) for job in jobs]
    sys.setswitchinterval(1e-5)
    for step in threading.Thread.start, threading.Thread.join:
        for thread in threads:
            step(thread)
    sys.setswitchinterval(interval)
    assert not failures


def test_threads_lose_nothing():
    mapping, values = SortedDict(lambda key: Task(key, "")), SortedList(key=lambda key: -key)

    def write(first):
        for key in range(first, 4000, 2):
            mapping[key] = key
            values.add(key)

    def read():
        for _ in range(50):
            keys = list(mapping.copy())
            assert keys == sorted(keys)

    run_together(lambda: write(0), lambda: write(1), read)
    assert list(mapping) == list(reversed(values)) == list(range(4000))
