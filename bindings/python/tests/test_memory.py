"""Memory runs out. A call then works or raises MemoryError, and its container stays whole."""

import copy
import os
import pickle
import resource
import subprocess
import sys
from contextlib import contextmanager, suppress
from itertools import count

import pytest
from pavl import SortedDict, SortedList, SortedSet

MAKERS = {
    "dict": lambda keys: SortedDict.fromkeys(keys, 0),
    "keyed dict": lambda keys: SortedDict(repr, dict.fromkeys(keys, 0)),
    "list": SortedList,
    "set": SortedSet,
}
KEYS = {
    "ints": lambda number: number * 7919 % 100_003 + 1000,
    "strings": lambda number: f"{number * 7919 % 100_003}",
    "tuples": lambda number: (number % 7, number / 2),
    "bytes": lambda number: b"%06d" % (number * 7919 % 100_003),
}
# `c` is the container, `new` a list of keys that it lacks, and `data` its pickle.
SHARED_CALLS = [
    *["c.clear()", "c.copy()", "copy.deepcopy(c)", "repr(c)", "pickle.dumps(c)"],
    *["pickle.loads(data)", "make(new)", "list(c)", "list(reversed(c))", "list(c.islice(1))"],
    *["list(c.irange(new[0]))", "c.bisect(new[0])", "c.index(old)", "c.index(new[0])"],
    *["c.rebalance(9)", "c.counters(), c.shape(), sys.getsizeof(c)", "repr(copy.copy(c.policy))"],
]
SEQUENCE_CALLS = ["c[:]", "c[::-2]", "del c[1:]", "c.update(new)", "c.count(old)", "c.pop()"]
DICT_CALLS = [
    *["c.keys()[:]", "c.values()[::-1]", "c.items()[:]", "list(c.items())", "list(c.values())"],
    *["del c.keys()[1:]", "c.update(zip(new, new))", "c | {old: 1}", "c.keys() - [old]"],
    *["c.popitem()", "c.floor_item(old)", "del c[new[0]]"],
]
CALLS = {
    "dict": DICT_CALLS,
    "keyed dict": DICT_CALLS,
    "list": [*SEQUENCE_CALLS, "c + new", "c *= 2", "c < new", "c.add(old)"],
    "set": [
        *SEQUENCE_CALLS,
        "c | {*new}",
        "c ^= {*new}",
        "c &= {old}",
        "c -= {*c}",
        "c.add(new[0])",
    ],
}
SNAPSHOT_CALL = "SortedDict.from_snapshot(c.to_snapshot('i64', 'i64'), 'i64')"
ERRORS = {"c.index(new[0])": ValueError, "del c[new[0]]": KeyError}


class Scene:
    def __init__(self, kind, key_kind, size):
        make, keys = MAKERS[kind], list(map(KEYS[key_kind], range(2 * size)))
        self.container, self.keys = make(keys[:size]), keys[:size]
        self.names = dict(
            globals(), copy=copy, make=make, c=self.container, new=keys[size:], old=keys[0]
        )
        self.names["data"] = pickle.dumps(self.container)
        has_snapshot = (kind, key_kind) == ("dict", "ints")
        self.calls = SHARED_CALLS + CALLS[kind] + [SNAPSHOT_CALL] * has_snapshot

    def function(self, call):
        exec(f"def call(c=c): {call}", self.names)
        return self.names["call"]

    def assert_whole(self):
        keys = list(self.container)
        assert len(keys) == len(self.container) and keys == sorted(keys, key=self.container.key)
        assert all(map(self.container.__contains__, keys[:: 1 + len(keys) // 100]))


@contextmanager
def limit_on_memory(spare):
    """Leaves about that many bytes: none of what malloc holds in stock, and no more to map."""
    ballast, before = [None] * 100_000, resource.getrlimit(resource.RLIMIT_AS)
    places, room = iter(list(range(len(ballast)))), bytearray(spare)
    with open("/proc/self/statm") as sizes:
        in_use = int(sizes.read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (in_use, before[1]))
    for size in 1 << 20, 1 << 15, 1 << 10:
        with suppress(MemoryError):
            while True:
                ballast[next(places)] = bytes(size)
    del room
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_AS, before)


def try_under_limits(kind, key_kind):
    """Prints each call that has ever lacked memory. A fork gives each a fresh container."""
    size = 5000
    scene = Scene(kind, key_kind, size)
    for call in scene.calls:
        function = scene.function(call)
        for spare in 0, 20 * size, 60 * size, 120 * size:
            if os.fork() == 0:
                lacked_memory = False
                try:
                    with suppress(ERRORS.get(call, ())), limit_on_memory(spare):
                        function()
                except MemoryError:
                    lacked_memory = True
                scene.assert_whole()
                if lacked_memory and "del c" not in call and "update" not in call:
                    assert set(scene.container) == set(scene.keys), call
                os._exit(42 if lacked_memory else 0)
            status = os.waitstatus_to_exitcode(os.wait()[1])
            assert status in (0, 42), (call, spare, status)
            if status == 0:
                break
            print(call, flush=True)


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
@pytest.mark.parametrize(
    "kind,key_kind",
    [*((kind, "ints") for kind in MAKERS), *(("list", name) for name in [*KEYS][1:])],
)
def test_every_bulk_call_under_a_limit(kind, key_kind):
    ended = subprocess.run(
        [sys.executable, __file__, kind, key_kind], capture_output=True, text=True
    )
    assert ended.returncode == 0, ended.stderr
    failed = ended.stdout.splitlines()
    assert "c.copy()" in failed and "c.clear()" not in failed


@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
@pytest.mark.parametrize("key_kind", ["ints", "tuples", "bytes"])
@pytest.mark.parametrize("kind", MAKERS)
def test_python_has_no_memory_from_any_allocation_on(kind, key_kind):
    from _testcapi import remove_mem_hooks, set_nomemory

    for call in Scene(kind, key_kind, 6).calls:
        for allocations in count():
            scene = Scene(kind, key_kind, 6)
            function, error = scene.function(call), None
            try:
                set_nomemory(allocations)
                function()
            except BaseException as raised:
                error = raised
            remove_mem_hooks()
            scene.assert_whole()
            if not isinstance(error, MemoryError):
                break
        assert isinstance(error, ERRORS.get(call, type(None))), call


@pytest.mark.parametrize("size", [3, 40])
def test_a_set_that_lacks_memory_to_be_refilled_keeps_its_elements(size):
    from _testcapi import remove_mem_hooks, set_nomemory

    for allocations in count():
        elements, more = SortedSet(range(size)), range(60)
        try:
            set_nomemory(allocations, allocations + 1)
            elements.update(more)
        except MemoryError:
            remove_mem_hooks()
            assert elements[:] == sorted(set(elements)) == list(range(size))
        else:
            remove_mem_hooks()
            assert elements[:] == sorted(set(elements)) == list(more)
            if allocations > 100:
                break


if __name__ == "__main__":
    try_under_limits(*sys.argv[1:])
