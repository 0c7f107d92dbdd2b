"""Times pavl beside sortedcontainers, in turn, at 1,000 keys and at the number given."""

import gc
import random
import statistics
import sys
import time
import tracemalloc
from collections.abc import Callable
from typing import Any

import pavl
import sortedcontainers  # type: ignore[import-untyped]

REPETITIONS = 5
KINDS: dict[str, Callable[[int], Any]] = {
    "ints": lambda number: number,
    "strings": lambda number: f"/srv/data/customers/records/{number:x}",
    "tuples": lambda number: (number % 1000, f"{number:x}"),
}


def insert(mapping: Any, keys: list[Any]) -> None:
    for key in keys:
        mapping[key] = key
    assert len(mapping) == len(keys)


def lookup(mapping: Any, keys: list[Any]) -> None:
    for key in keys:
        assert mapping[key] is key


def iterate(mapping: Any, keys: list[Any]) -> None:
    assert len(list(mapping)) == len(keys)


def bisect_and_peek(mapping: Any, keys: list[Any]) -> None:
    for key in keys:
        assert mapping.peekitem(mapping.bisect_left(key))[0] is key


def delete(mapping: Any, keys: list[Any]) -> None:
    for key in keys:
        del mapping[key]
    assert not mapping


def seconds(call: Callable[..., Any], *arguments: Any) -> float:
    start = time.perf_counter()
    _kept = call(*arguments)
    return time.perf_counter() - start


def sample(module: Any, keys: list[Any]) -> dict[str, float]:
    mapping, times = module.SortedDict(), {}
    for phase in insert, lookup, iterate, bisect_and_peek, delete:
        random.shuffle(keys)
        times[phase.__name__.replace("_", " ")] = seconds(phase, mapping, keys)
    times["those three"] = times["insert"] + times["bisect and peek"] + times["delete"]
    times["from a dict"] = seconds(module.SortedDict, dict.fromkeys(keys))
    times["from a list"] = seconds(module.SortedList, keys)
    return times


def bytes_each(module: Any, keys: list[Any]) -> float:
    """What Python's allocator gives out, and the tree, which lies outside it."""
    tracemalloc.start()
    mapping = module.SortedDict()
    insert(mapping, keys)
    size = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    tree = sys.getsizeof(mapping) - dict.__sizeof__(mapping) if module is pavl else 0
    return (size + tree) / len(keys)


def row(make: Callable[[int], Any], count: int, repetitions: int) -> dict[str, str]:
    ours, theirs = [], []
    for _ in range(repetitions):
        keys = [make(number) for number in random.sample(range(1 << 60), count)]
        ours.append(sample(pavl, keys))
        theirs.append(sample(sortedcontainers, keys))

    def median(samples: list[dict[str, float]], name: str) -> float:
        return statistics.median(times[name] for times in samples)

    order = ["insert", "bisect and peek", "delete", "those three", "lookup", "iterate"]
    names = [*order, "from a dict", "from a list"]
    cells = {name: f"{median(theirs, name) / median(ours, name):.2f}" for name in names}
    modules = {"our bytes": pavl, "their bytes": sortedcontainers}
    return cells | {name: f"{bytes_each(module, keys):.0f}" for name, module in modules.items()}


def main(largest: int) -> None:
    random.seed(1)
    gc.disable()
    rows = {
        f"{count:,} {kind}": row(make, count, REPETITIONS * (1 + largest // count // 20))
        for kind, make in KINDS.items()
        for count in sorted({min(1000, largest), largest})
    }
    names = list(next(iter(rows.values())))
    print("sortedcontainers' time over ours.\n")
    print(f"| Keys | {' | '.join(names)} |\n|---|{'--:|' * len(names)}")
    for label, cells in rows.items():
        print(f"| {label} | {' | '.join(cells.values())} |")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 200_000)
