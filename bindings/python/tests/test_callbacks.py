"""A program's own code runs in the middle of a call, and inserts, removes and raises at random."""

import gc
import pickle
import random
import threading
import weakref
from contextlib import suppress
from itertools import count

import pytest
from pavl import SortedDict, SortedList, SortedSet


class Meddling:
    hook = None

    def __init__(self, number):
        self.number = number

    def meddle(self):
        hook, Meddling.hook = Meddling.hook, None
        try:
            hook and hook()
        finally:
            Meddling.hook = hook
        return self.number

    __hash__ = meddle

    def __lt__(self, other):
        return self.meddle() < other.number

    def __eq__(self, other):
        return self.meddle() == other.number


class Garbage:
    def __init__(self):
        self.cycle = self


# Some changes are refused or raise within a callback, and Python reports that.
@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
@pytest.mark.parametrize("key", [None, Meddling.meddle])
@pytest.mark.parametrize("kind", [SortedDict, SortedList, SortedSet])
def test_a_container_stays_whole_whatever_callbacks_do(kind, key):
    rng, watchers = random.Random(1), []
    container = SortedDict(key) if kind is SortedDict else kind(key=key)
    add = (lambda new: container.update({new: 0})) if kind is SortedDict else container.add
    remove = (lambda old: container.pop(old, 0)) if kind is SortedDict else container.discard

    def change(*_):
        rng.choice([add, remove])(Meddling(rng.randrange(30)))

    def hook():
        choice = rng.randrange(40)
        if choice == 0:
            raise ZeroDivisionError
        if choice == 1:
            change()
        if choice == 2:
            watchers.append(weakref.ref(Garbage(), change))
            gc.collect(0)

    for _ in range(3000):
        Meddling.hook = hook
        with suppress(ZeroDivisionError, RuntimeError):
            change()
        Meddling.hook = None
        numbers = [element.number for element in container]
        assert numbers == sorted(numbers if kind is SortedList else set(numbers))
        assert len(numbers) == len(container) and all(map(container.__contains__, container))


def test_the_collector_may_remove_keys_within_a_comparison():
    cache, watchers = SortedDict(), []
    Meddling.hook = lambda: [[] for _ in range(20)]
    try:
        for number in range(3000):
            key = Meddling(number)
            cache[key] = number
            watchers.append(weakref.ref(Garbage(), lambda _, key=key: cache.pop(key)))
        gc.collect()
    finally:
        Meddling.hook = None
    assert len(cache) == 0 == len(list(cache))


def interleave(inner, outer, kind, key, element_type):
    """Has the collector make the inner calls at each step of the outer one. The outcome must be
    that of one after the other."""

    def play(target, script, make):
        for word in script.split():
            if word == "clear":
                target.clear()
            elif isinstance(target, dict):
                key = make(int(word[1:]))
                target.update({key: 0}) if word[0] == "+" else target.pop(key, 0)
            else:
                (target.add if word[0] == "+" else target.discard)(make(int(word[1:])))
        return target

    outcomes = [
        sorted(play({2, 4, 6}, script, int)) for script in (f"{inner} {outer}", f"{outer} {inner}")
    ]
    for fuse in count():
        container = play(
            SortedDict(key) if kind is SortedDict else kind(key=key), "+2 +4 +6", element_type
        )
        steps, watchers = count(), []

        def hook(container=container, fuse=fuse, steps=steps, watchers=watchers):
            if next(steps) == fuse:
                watchers.append(
                    weakref.ref(Garbage(), lambda _: play(container, inner, element_type))
                )
                gc.collect(0)

        Meddling.hook = hook
        try:
            play(container, outer, element_type)
        finally:
            Meddling.hook = None
        if not watchers:
            break
        assert [element.number for element in container] in outcomes
        assert [container.index(element) for element in container] == list(range(len(container)))
    assert fuse > 0


@pytest.mark.parametrize("key", [None, lambda key: key.number])
@pytest.mark.parametrize("kind", [SortedDict, SortedSet])
@pytest.mark.parametrize("outer", ["+5", "+4", "-4"])
@pytest.mark.parametrize("inner", ["+5", "+3", "-4", "-4 +5 +4", "+5 -5", "clear"])
def test_the_collector_may_change_any_key_at_any_step(inner, outer, kind, key):
    interleave(inner, outer, kind, key, Meddling)


class Colliding(Meddling):
    def __hash__(self):
        return 0


@pytest.mark.parametrize("outer", ["+5", "+4", "-2", "-4", "-6"])
@pytest.mark.parametrize("inner", ["-2", "-4", "-6", "-2 -4 -6"])
def test_the_collector_may_remove_elements_that_share_a_hash(inner, outer):
    interleave(inner, outer, SortedSet, None, Colliding)


@pytest.mark.parametrize("inner", ["+5", "-6 +5 +6", "clear"])
def test_the_collector_may_change_a_set_during_a_removal_of_such_an_element(inner):
    interleave(inner, "-6", SortedSet, None, Colliding)


@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
def test_a_set_stays_whole_if_the_collector_adds_such_an_element_during_an_addition():
    elements, rng, watchers = SortedSet(), random.Random(1), []

    def change(*_):
        rng.choice([elements.add, elements.discard])(Colliding(rng.randrange(8)))

    def hook():
        if rng.randrange(20) == 0:
            watchers.append(weakref.ref(Garbage(), change))
            gc.collect(0)

    for _ in range(2000):
        Meddling.hook = hook
        change()
        Meddling.hook = None
        assert list(elements) == sorted(set.__iter__(elements))
        assert len(elements) == len(list(elements))


SEQUENCE_READS = ["c[:10]", "c[::-3]", "c.count(500)", "c != [9]", "c.index(500, -900)"]
DICT_READS = ["c.items()[:50]", "c.values()[-9:]", "list(c.items())", "c.floor_item(500)"]


@pytest.mark.parametrize("key", [None, lambda number: [number]])
@pytest.mark.parametrize("kind", [SortedDict, SortedList, SortedSet])
def test_no_finalizer_makes_a_read_raise(kind, key):
    is_dict, numbers = kind is SortedDict, range(600)
    container = SortedDict(key, dict.fromkeys(numbers)) if is_dict else kind(numbers, key)
    remove, removed = container.pop if is_dict else container.remove, count()
    reads = ["c.copy()", "repr(c)", "list(c)", "c.__reduce__()", "list(c.irange(9))"]
    usual = gc.get_threshold()
    for read in reads + (DICT_READS if is_dict else SEQUENCE_READS):
        code = compile(read, read, "eval")
        for threshold in range(1, 25):
            gc.collect(0)
            weakref.finalize(Garbage(), remove, next(removed))
            gc.set_threshold(threshold)
            try:
                eval(code, {"c": container})
            finally:
                gc.set_threshold(*usual)
    gc.collect()
    assert list(container) == list(numbers[next(removed) :])


def test_the_collector_may_change_a_map_while_it_is_pickled():
    mapping, watchers = SortedDict({Meddling(number): number for number in range(9)}), []

    def hook():
        if not watchers:
            watchers.append(weakref.ref(Garbage(), lambda _: mapping.popitem(0)))
            gc.collect(0)

    Meddling.hook = hook
    try:
        data = pickle.dumps(mapping)
    finally:
        Meddling.hook = None
    assert list(pickle.loads(data).values()) == list(range(1, 9)) == list(mapping.values())


@pytest.mark.parametrize("kind", [SortedDict, SortedList, SortedSet])
def test_a_comparison_may_clear_its_container_while_another_thread_collects(kind):
    started, resume = threading.Event(), threading.Event()
    container = kind({Meddling(number): 0 for number in range(9)})
    add = container.setdefault if kind is SortedDict else container.add

    def collect():
        weakref.finalize(Garbage(), lambda: started.set() or resume.wait())
        gc.collect()

    collector = threading.Thread(target=collect)
    collector.start()
    started.wait()
    Meddling.hook = lambda: len(container) > 1 and container.clear()
    try:
        add(Meddling(20))
    finally:
        Meddling.hook = None
        resume.set()
        collector.join()
    assert [element.number for element in container] == [20] and len(container) == 1
