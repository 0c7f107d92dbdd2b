import os
import random
import subprocess
import sys
import threading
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


@pytest.mark.parametrize("wait", ["time.sleep(0.001)", "sum(iter(lambda: 1, 0))"])
@pytest.mark.parametrize(
    "call", ["SortedList(key=slow).add(1)", "SortedSet([1], slow)", "SortedDict()[Slow()] = 1"]
)
def test_the_program_ends_while_a_daemon_is_in_its_own_code(call, wait):
    program = f"""
import threading, time
from pavl import *
started = threading.Event()
def slow(_):
    started.set()
    while True:
        {wait}
Slow = type("Slow", (), {{"__hash__": slow}})
def work():
    {call}
threading.Thread(target=work, daemon=True).start()
started.wait()
lingers = type("Lingers", (), {{"__del__": lambda _, sleep=time.sleep: sleep(0.05)}})()
"""
    assert subprocess.run([sys.executable, "-c", program], timeout=60).returncode == 0


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_child_of_a_fork_does_not_wait_for_a_thread_that_it_lacks():
    started, resume = threading.Event(), threading.Event()

    def key(number):
        if number == 2:
            started.set()
            resume.wait()
        return number

    shared = SortedSet([1, 3], key)
    thread = threading.Thread(target=shared.add, args=(2,))
    thread.start()
    started.wait()
    if (child := os.fork()) == 0:
        threading.Timer(20, os._exit, (2,)).start()
        shared.add(4)
        os._exit(int((shared.index(3), len(shared), list(shared)) != (1, 3, [1, 3, 4])))
    resume.set()
    thread.join()
    assert os.waitpid(child, 0)[1] == 0 and list(shared) == [1, 2, 3]
