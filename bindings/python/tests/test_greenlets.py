"""Calls on one thread that end in another order than they began, as under gevent."""

from itertools import permutations

import pytest
from greenlet import getcurrent, greenlet
from pavl import SortedDict, SortedList, SortedSet


def yielding(number):
    if getcurrent().parent:
        getcurrent().parent.switch()
    return number


def make(kind, key):
    return SortedDict(key, dict.fromkeys([10, 20])) if kind is SortedDict else kind([10, 20], key)


def add(container, number):
    (container.setdefault if isinstance(container, dict) else container.add)(number)


def remove(container, number):
    (container.pop if isinstance(container, dict) else container.remove)(number)


@pytest.mark.parametrize("order", list(permutations(range(4))))
@pytest.mark.parametrize("kind", [SortedDict, SortedList, SortedSet])
def test_greenlets_share_a_container_whose_key_function_yields(kind, order):
    shared, ranks = make(kind, yielding), []
    tasks = [
        greenlet(lambda: ranks.append(shared.bisect_left(5))),
        greenlet(lambda: ranks.append(shared.bisect_left(6))),
        greenlet(lambda: add(shared, 15)),
        greenlet(lambda: remove(shared, 10)),
    ]
    for task in *tasks, *(tasks[at] for at in order):
        task.switch()
    assert all(task.dead for task in tasks)
    add(shared, 30)
    assert (ranks, list(shared)) == ([0, 0], [15, 20, 30])


def test_a_greenlets_own_key_function_still_may_not_change_the_container():
    shared = SortedList(key=lambda number: yielding(number) and shared.clear())
    first, second = greenlet(lambda: shared.add(1)), greenlet(lambda: shared.add(0))
    first.switch(), second.switch()
    with pytest.raises(RuntimeError, match="cannot change"):
        first.switch()
    second.switch()
    assert list(shared) == [0]
