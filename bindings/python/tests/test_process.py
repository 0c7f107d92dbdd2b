"""A container and the process around it: imports, the collector, signals, forks and the end."""

import gc
import os
import subprocess
import sys
import threading
from dataclasses import dataclass

import pytest
from pavl import SortedDict, SortedList, SortedSet


def run(program):
    """What a program prints. It must end well, and with no warning."""
    command = [sys.executable, "-c", f"from pavl import *\n{program}"]
    ended = subprocess.run(command, timeout=60, capture_output=True, text=True)
    assert (ended.returncode, ended.stderr) == (0, "")
    return ended.stdout.strip()


CALLS = """[
    [*D({2: 0, 1: 0}).items()], [*D({1: 2}).values()], [*D(abs, {-1: 0}).copy().irange(0)],
    L([[2], [1]])[:], (S([b"b"]) | [b"a"]).pop(), D({1: 2}).to_snapshot("u32", "u32")[:0],
]"""
ANSWERS = "[[(1, 0), (2, 0)], [2], [-1], [[1], [2]], b'b', b'']"
NAMES = "D=SortedDict, L=SortedList, S=SortedSet, abs=abs"


@pytest.mark.parametrize(
    "program",
    [
        f"print(eval({CALLS!r}, dict({NAMES}, __builtins__={{}})))",
        f"import builtins; builtins.__import__ = None; print((lambda {NAMES}: {CALLS})())",
        f"last = type('Last', (), dict(__del__=lambda _, {NAMES}: print({CALLS})))()",
    ],
    ids=["no builtins", "no import", "at exit"],
)
def test_no_call_imports_anything(program):
    assert run(program) == ANSWERS


@pytest.mark.parametrize(
    "call,error",
    [
        ("Policy(0.5, -1)", "OverflowError"),
        ("Policy(0.5, 0, 0.5, 2**32)", "OverflowError"),
        ("Policy('high')", "TypeError"),
        ("SortedList([1]).pop(2**64)", "OverflowError"),
    ],
)
def test_a_bad_argument_raises_in_a_program_that_is_ending(call, error):
    program = f"""
class Last:
    def __del__(self):
        try:
            {call}
        except {error}:
            print("raised")
last = Last()
"""
    assert run(program) == "raised"


def test_the_collector_is_left_as_it_is():
    seen = set()

    @dataclass(frozen=True, order=True)
    class Key:
        number: int

        def __hash__(self):
            seen.add(gc.isenabled())
            return self.number

    mapping, elements = SortedDict(lambda key: key), SortedSet()
    mapping[Key(1)] = elements.add(Key(1))
    del mapping[Key(1)], elements[0]
    assert seen == {True} and run("import gc; print(gc.callbacks)") == "[]"


@pytest.mark.parametrize("kind", [SortedDict, SortedList, SortedSet])
def test_an_interrupt_at_any_step_reaches_the_caller(kind):
    steps_left = -1

    def step(answer):
        nonlocal steps_left
        steps_left -= 1
        if steps_left == 0:
            raise KeyboardInterrupt
        return answer

    class Key(int):
        __hash__ = lambda self: step(int(self))  # noqa: E731
        __lt__ = lambda self, other: step(int(self) <= int(other))  # noqa: E731
        __ne__ = lambda *_: step(True)  # noqa: E731

    container = SortedDict(step) if kind is SortedDict else kind(key=step)
    add = container.setdefault if kind is SortedDict else container.add
    for number in range(1, 20):
        steps_left, before = number, list(container)
        try:
            add(Key(number))
        except KeyboardInterrupt:
            assert list(container) == before
        else:
            assert steps_left > 0
        steps_left = -1
        add(Key(-number))
    assert len(container) == len(list(container)) > 19


@pytest.mark.parametrize("call", ["shared.add(2)", "shared[:1]"])
def test_ctrl_c_ends_a_wait_for_the_lock(call):
    program = f"""
import os, signal, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
started, resume = threading.Event(), threading.Event()
shared = SortedList(key=lambda number: started.set() or resume.wait() and number)
holder = threading.Thread(target=shared.add, args=(1,))
holder.start()
started.wait()
try:
    threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
    {call}
except KeyboardInterrupt:
    resume.set()
    shared.add(3)
    print(list(shared))
"""
    assert run(program) == "[1, 3]"


def test_a_signal_at_any_moment_leaves_the_lock_free():
    program = """
import itertools, signal, threading
signal.signal(signal.SIGALRM, signal.default_int_handler)
shared = SortedDict({1: 1})
def read(delay):
    signal.setitimer(signal.ITIMER_REAL, delay)
    for _ in itertools.count():
        shared.floor_item(1)
for number in range(500):
    try:
        read(1e-4 + number * 1e-7)
    except KeyboardInterrupt:
        pass
other = threading.Thread(target=shared.clear, daemon=True)
other.start()
other.join(20)
print(len(shared))
"""
    assert run(program) == "0"


@pytest.mark.parametrize("wait", ["time.sleep(0.001)", "pass"])
@pytest.mark.parametrize(
    "call",
    [
        "SortedList(key=slow).add(1)",
        "SortedSet([1], slow)",
        "SortedList([having('__lt__'), having('__lt__')])",
        "SortedList([1]).pop(having('__index__'))",
        "SortedDict()[having('__hash__')] = 1",
        "d = SortedDict({having('__del__'): 1}); del d",
        "d = SortedDict(a=having('__del__')); del d",
        "d = SortedDict(a=having('__del__')); del d['a']",
        "d = SortedDict(a=having('__del__')); d['a'] = 1",
        "SortedDict(a=having('__del__')).clear()",
        "k = having('__neg__'); d = SortedDict({k: 1}); type(k).__hash__ = slow; d.copy()",
        "threading.Thread(target=shared.add, args=(1,), daemon=True).start(); shared.add(2)",
    ],
)
def test_the_program_ends_while_a_daemon_is_in_its_own_code(call, wait):
    program = f"""
import sys, threading, time, types
started = threading.Event()
def slow(*_):
    started.set()
    while True:
        {wait}
def having(method):
    return type("Slow", (), {{method: slow}})()
shared = SortedList(key=slow)
def work():
    {call}
threading.Thread(target=work, daemon=True).start()
started.wait()
def last(_, sleep=time.sleep, shared=shared, print=print):
    sleep(0.03)
    print(shared[:])
# The daemon keeps this module's names alive, so another module holds it.
sys.modules["ending"] = types.ModuleType("ending")
sys.modules["ending"].last = type("Last", (), {{"__del__": last}})()
"""
    assert run(program) == "[]"


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("call", [lambda c: c.add(2), lambda c: c.update([2])])
@pytest.mark.parametrize("kind", [SortedList, SortedSet])
def test_a_child_of_a_fork_does_not_wait_for_a_thread_that_it_lacks(kind, call):
    started, resume = threading.Event(), threading.Event()

    def key(number):
        if number == 2:
            started.set()
            resume.wait()
        return number

    shared = kind([1, 3], key)
    thread = threading.Thread(target=call, args=(shared,))
    thread.start()
    started.wait()
    if (child := os.fork()) == 0:
        threading.Timer(20, os._exit, (2,)).start()
        try:
            shared.add(4)
            os._exit(int((shared.index(3), len(shared), list(shared)) != (1, 3, [1, 3, 4])))
        finally:
            os._exit(3)
    resume.set()
    thread.join()
    assert os.waitpid(child, 0)[1] == 0 and list(shared) == [1, 2, 3]


def test_a_child_of_a_fork_shares_containers_though_threads_were_waiting():
    program = """
import os, threading, time, warnings
warnings.simplefilter("ignore")
def crowd(shared):
    threads = [threading.Thread(target=shared.add, args=(n,)) for n in range(12)]
    return [thread.start() or thread for thread in threads]
resume, parent = threading.Event(), os.getpid()
def key(number):
    resume.wait() if os.getpid() == parent else time.sleep(0.001)
    return number
held = SortedList(key=key)
crowd(held)
for _ in range(10):
    if os.fork() == 0:
        shared = [held, SortedList(key=key), SortedList(key=key)]
        [thread.join() for thread in sum(map(crowd, shared), [])]
        os._exit(any(list(each) != list(range(12)) for each in shared))
    print(os.wait()[1], end="")
resume.set()
"""
    assert run(program) == "0" * 10


def test_a_panic_is_an_exception_and_leaves_the_container_usable():
    # pyo3 panics when this exception comes back to it from Python.
    (panic,) = (kind for kind in BaseException.__subclasses__() if "Panic" in kind.__name__)

    def key(number):
        if number == 2:
            raise panic("of a test")
        return number

    shared = SortedSet([1], key)
    for call in shared.add, lambda number: shared.update([number]):
        with pytest.raises(panic, match="of a test"):
            call(2)
    other = threading.Thread(target=shared.add, args=(3,), daemon=True)
    other.start()
    other.join(20)
    assert list(shared) == [1, 3]


def test_an_empty_snapshot_of_huge_values_needs_no_memory():
    program = """
import resource, struct, zlib
data = bytearray(SortedDict().to_snapshot("u32", "bytes"))
struct.pack_into("<I", data, 12, 2**32 - 1)
for checksum in 100, 104:
    struct.pack_into("<I", data, checksum, zlib.crc32(data[:checksum]))
resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))
print(SortedDict.from_snapshot(data, "bytes"))
"""
    assert run(program) == "SortedDict({})"
