"""Calls each method that a container has, with seeded arguments of any type, and then walks."""

import copy
import operator
import pickle
import random
import re
import warnings
import weakref
from collections.abc import Callable, Iterator
from typing import Any

from pavl import Policy, SortedDict, SortedKeyList, SortedList, SortedSet

NUMBERS = [5, 3, 8, -3, 1, 9, 4, 7, 2]


def ages(**options: Any) -> Any:
    return SortedDict.with_options({n: n * 10 for n in NUMBERS}, **options)


def under(policy: Policy, container: Any) -> Any:
    container.policy = policy
    return container


def tied() -> Any:
    members = SortedSet(key=lambda n: abs(n) // 3)
    for number in NUMBERS:
        members.add(number)
    return members


SUBJECTS: dict[str, Callable[[], Any]] = {
    "dict": ages,
    "empty dict": SortedDict,
    "full dict": lambda: ages(capacity=9, policy=Policy(0.3, 2, 0.9, 130), seed=7),
    "keyed dict": lambda: ages(key=abs),
    "text dict": lambda: SortedDict(b=1, a=2, c=3),
    "keys": lambda: ages().keys(),
    "values": lambda: ages().values(),
    "items": lambda: ages().items(),
    "list": lambda: SortedList(NUMBERS + [3, 3.0]),
    "AVL list": lambda: under(Policy.AVL, SortedList(NUMBERS)),
    "keyed list": lambda: SortedKeyList(NUMBERS, key=abs),
    "set": lambda: SortedSet(NUMBERS),
    "BST set": lambda: under(Policy.BST, SortedSet(NUMBERS)),
    "keyed set": tied,
    "policy": lambda: Policy(0.3, 2, 0.9, 130),
}
LIKELY: list[Any] = [0, 1, 3, 6, -1, -3, 40]
ANY: list[Any] = [
    *LIKELY,
    *[2.5, float("nan"), 2**70, None, True, "a", "i64", "f64", "none", b"a", (3, 30)],
    *[(True, False), [6, -5, 3, 0], {3, -4, 6}, {3: 1, 6: 2}, [(6, 1), (3, 2)], abs],
    *[slice(2, 6), slice(None, None, -2), SortedSet([-8, 3, 6]), SortedList([1, 3])],
    range(40, -40, -1),
    ages().to_snapshot("i64", "i64"),
]
OPERATORS = "getitem setitem delitem contains len iter reversed repr eq ne lt le gt ge call"
BINARY = ["add", "mul", "sub", "and", "or", "xor"]
ARITHMETIC = [side + name for name in BINARY for side in ("", "r", "i")]
SPECIAL = {f"__{name}__" for name in [*OPERATORS.split(), *ARITHMETIC, "copy", "init"]}


def show(value: Any) -> str:
    if isinstance(value, Iterator):
        value = ["iterator", *value]
    return re.sub(r" at 0x\w+|\n", "", repr(value))


def say(topic: str, call: Callable[..., Any], *arguments: Any, **keywords: Any) -> None:
    asked = show(arguments)[:60] + (show(keywords) if keywords else "")
    try:
        result = call(*arguments, **keywords)
        told = show(result)
        if isinstance(result, SortedDict | SortedList | SortedSet):
            told += f" under {result.policy}"
    except Exception as error:
        told = f"raises {type(error).__name__} {show(str(error))}"
        # Python words these, and names whichever function happens to be behind the method.
        told = re.sub(r"(?<=TypeError) .*\(\) (takes|missing|got) .*", " on its arguments", told)
    print(f"{topic}: {asked} gives {told}")


def call_each_method(title: str, make: Callable[[], Any]) -> None:
    for name in dir(make()):
        if name.startswith("_") and name not in SPECIAL:
            continue
        topic, choices = f"{title}.{name}", random.Random(name)
        if not callable(getattr(make(), name)):
            say(topic, getattr, make(), name)
            for value in [Policy.AVL, 20, None]:
                say(f"{topic} is set", setattr, make(), name, value)
            continue
        calls = [[], *([one] for one in ANY), ["i64", "i64"], ["i32", "f32"], [ANY[-1], "i64"]]
        calls += [choices.choices(pool, k=n) for pool in [LIKELY, ANY] * 6 for n in (2, 3)]
        for arguments in calls:
            subject = make()
            say(topic, getattr(subject, name), *map(copy.copy, arguments))
            print(f"{topic} leaves: {show(subject)}")


def pickled(subject: Any) -> str:
    return pickle.dumps(subject, 4).hex()


def walk(title: str, subject: Any) -> None:
    choices = random.Random(1)
    add = subject.setdefault if isinstance(subject, dict) else subject.add
    remove = subject.__delitem__ if isinstance(subject, dict) else subject.remove
    for _ in range(30):
        for _ in range(20):
            say(f"{title} walks", choices.choice([add, add, remove]), choices.randrange(-40, 40))
        low, high = sorted(choices.choices(range(-40, 40), k=2))
        say(f"{title} in a range", subject.irange, low, high, (False, True), reverse=low % 2)
        say(f"{title} in a slice", subject.islice, start=low, stop=high, reverse=low % 2)
        say(f"{title} rebalances", subject.rebalance, 3)
        for name, figure in (subject.shape() | subject.counters()).items():
            print(f"{title} has {name}: {figure}")


def change_in_a_loop(subject: Any) -> list[Any]:
    return [subject.clear() if at == 1 else item for at, item in enumerate(subject)]


def outlives_its_iterator(view: str) -> bool:
    subject = ages()
    alive, iterator = weakref.ref(subject), iter(getattr(subject, view)())
    del subject
    return bool(list(iterator)) and alive() is not None


warnings.simplefilter("ignore")
for title, make in SUBJECTS.items():
    call_each_method(title, make)
    say(f"{title} is pickled", pickled, make())
    say(f"{title} is unpickled", lambda subject: pickle.loads(pickle.dumps(subject)), make())
    say(f"{title} is copied deeply", copy.deepcopy, make())
    if hasattr(make(), "rebalance"):
        say(f"{title} changes in a loop", change_in_a_loop, make())
        walk(title, make())
for argument in ANY:
    say("Policy", Policy, argument)
    say("Policy", Policy, 0.5, argument, tall_percent=argument)
    for option in ["key", "capacity", "policy", "seed"]:
        say(f"the option {option}", ages, **{option: argument})
    for kind in [SortedDict, SortedList, SortedKeyList, SortedSet]:
        say(kind.__name__, kind, argument)
        say(kind.__name__, kind, [2, 1], key=argument)
        say(f"{kind.__name__} on the right", operator.eq, argument, kind())
for view in ["keys", "values", "items"]:
    say(f"an exhausted iterator of {view} keeps its map", outlives_its_iterator, view)
