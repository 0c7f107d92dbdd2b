import random
import sys
import threading
import time
import uuid
from concurrent.futures import ThreadPoolExecutor

import pytest
from pavl import SortedDict, SortedKeyList, SortedList, SortedSet


@pytest.fixture(autouse=True)
def tiny_switch_interval():
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    yield
    sys.setswitchinterval(usual)


def in_threads(*works, steps=3000):
    def repeat(seed):
        rng = random.Random(seed)
        for _ in range(steps):
            works[seed](rng)

    with ThreadPoolExecutor(len(works)) as pool:
        list(pool.map(repeat, range(len(works))))


KEYS = [None, lambda number: number]


@pytest.mark.parametrize("key", KEYS)
def test_a_set_stays_a_set(key):
    shared = SortedSet(key=key)

    def change(rng):
        some = {rng.randrange(12), rng.randrange(12)}
        rng.choice([shared.add, shared.discard])(min(some))
        rng.choice([shared.update, shared.__isub__, shared.__ixor__])(some)
        del shared[8:]

    in_threads(*[change] * 4)
    assert list(shared) == sorted(set(shared)) and len(shared) == len(list(shared))


@pytest.mark.parametrize("key", KEYS)
@pytest.mark.parametrize("kind", [SortedDict, SortedList, SortedKeyList, SortedSet])
def test_a_read_is_one_step(kind, key):
    tens = range(10, 1000, 10)
    if kind is SortedDict:
        shared = SortedDict(key, zip(tens, tens, strict=True))
        add, remove = lambda low: shared.setdefault(low, low), shared.pop
    else:
        shared = kind(tens, key=key)
        add, remove = shared.add, shared.remove

    def change(_):
        add(5)
        remove(5)

    def read(_):
        assert list(shared.irange(495, 515)) == [500, 510]
        assert list(shared.islice(-2)) == [980, 990] and list(shared)[-1] == 990
        if kind is SortedDict:
            assert shared.floor_item(505) == (500, 500) == shared.ceiling_item(495)
            assert shared.items()[-2:] == [(980, 980), (990, 990)] == list(shared.items())[-2:]
        else:
            assert shared[-2:] == [980, 990] and shared.count(500) == 1
            assert shared.index(990, -1) in (98, 99)

    in_threads(change, read, read, steps=1500)


@pytest.mark.parametrize("key", KEYS)
def test_each_entry_is_taken_once(key):
    mapping, values, taken = SortedDict(key), SortedList(key=key), []

    def churn(rng):
        number = rng.random()
        mapping[number] = number
        values.add(mapping.popitem(0)[1])
        taken.append(values.pop())

    in_threads(*[churn] * 4, steps=1000)
    assert len(set(taken)) == 4000 and not mapping and not values


@pytest.mark.parametrize("view", [SortedDict.items, SortedDict.values])
def test_a_list_of_a_view_is_one_step_though_python_hashes_the_keys(view):
    shared = SortedDict((uuid.UUID(int=number), number) for number in range(0, 100, 2))

    def change(rng):
        key = uuid.UUID(int=rng.randrange(1, 100, 2))
        shared[key] = 1
        del shared[key]

    def read(_):
        assert len(list(view(shared))) in (50, 51) and repr(shared).count(":") in (50, 51)

    in_threads(change, read, steps=300)


def test_a_copy_during_an_update_is_whole():
    shared = SortedDict(lambda number: -number)

    def update(rng):
        shared.update({rng.randrange(300): 0 for _ in range(20)})
        del shared.keys()[:10]

    def copy(_):
        made = shared.copy()
        assert list(made) == sorted(dict.keys(made), reverse=True)

    in_threads(update, copy, steps=200)


class Part:
    """Its destructor waits for another thread to use the container."""

    container = None
    waits = []

    def __init__(self, number):
        self.number = number

    def __lt__(self, other):
        return self.number < other.number

    def __del__(self):
        if Part.container is not None:
            other = threading.Thread(target=Part.container.rebalance, args=(0,), daemon=True)
            other.start()
            other.join(10 if all(Part.waits) else 0)
            Part.waits.append(not other.is_alive())


def parts():
    return [Part(number) for number in range(12)]


def of_values():
    return SortedDict(enumerate(parts()))


def of_sort_keys():
    return SortedDict(Part, dict.fromkeys(range(12)))


@pytest.mark.parametrize(
    "make,call",
    [
        (of_values, SortedDict.clear),
        (of_values, lambda d: d.__delitem__(1)),
        (of_values, lambda d: d.__setitem__(1, None)),
        (of_values, lambda d: d.values().__delitem__(slice(3))),
        (of_values, lambda d: d.__init__(None)),
        (of_sort_keys, lambda d: d.pop(1)),
        (of_sort_keys, lambda d: d.floor_item(1)),
        (of_sort_keys, lambda d: d.index(1)),
        (lambda: SortedDict.fromkeys(parts()), SortedDict.clear),
        (lambda: SortedList(parts()), SortedList.clear),
        (lambda: SortedList(parts()), lambda c: c.__delitem__(0)),
        (lambda: SortedList(parts()), lambda c: c.__imul__(0)),
        (lambda: SortedList(range(12), Part), lambda c: c.remove(1)),
        (lambda: SortedList(range(12), Part), lambda c: c.update(range(12))),
        (lambda: SortedSet(parts()), SortedSet.clear),
        (lambda: SortedSet(parts()), lambda c: c.__delitem__(slice(2))),
        (lambda: SortedSet(parts()), lambda c: c.intersection_update(c[1:])),
        (lambda: SortedSet(parts()), lambda c: c.intersection_update([])),
        (lambda: SortedSet(range(12), Part), lambda c: c.remove(1)),
    ],
)
def test_an_object_is_dropped_after_the_lock_is_released(make, call):
    container = make()
    Part.container, Part.waits = container, []
    try:
        call(container)
    finally:
        Part.container = None
    assert Part.waits and all(Part.waits)


def test_a_thread_waits_for_the_lock_while_imports_fail(monkeypatch):
    started, events = threading.Event(), []

    def key(number):
        events.append(number)
        if number == 1:
            started.set()
            time.sleep(0.2)
            events.append("done")
        return number

    shared = SortedList(key=key)
    holder = threading.Thread(target=shared.add, args=(1,))
    holder.start()
    started.wait()
    with monkeypatch.context() as patch:
        patch.setattr("builtins.__import__", None)
        shared.add(2)
    holder.join()
    assert events == [1, "done", 2]
