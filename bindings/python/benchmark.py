"""Times pavl.SortedDict beside sortedcontainers, in turn, on fresh random integer keys."""

import random
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

import pavl
import sortedcontainers  # type: ignore[import-untyped]

REPETITIONS = 7


def insert(mapping: Any, keys: list[int]) -> None:
    for key in keys:
        mapping[key] = key
    assert len(mapping) == len(keys)


def lookup(mapping: Any, keys: list[int]) -> None:
    for key in keys:
        assert mapping[key] is key


def bisect_and_peek(mapping: Any, keys: list[int]) -> None:
    for key in keys:
        assert mapping.peekitem(mapping.bisect_left(key))[0] is key


def delete(mapping: Any, keys: list[int]) -> None:
    for key in keys:
        del mapping[key]
    assert not mapping


PHASES: list[Callable[[Any, list[int]], None]] = [insert, lookup, bisect_and_peek, delete]


def sample(kind: type, keys: list[int]) -> list[float]:
    mapping, nanoseconds = kind(), []
    for phase in PHASES:
        random.shuffle(keys)
        start = time.perf_counter_ns()
        phase(mapping, keys)
        nanoseconds.append((time.perf_counter_ns() - start) / len(keys))
    return nanoseconds


def main(count: int) -> None:
    random.seed(1)
    samples = []
    for _ in range(REPETITIONS):
        keys = random.sample(range(1 << 60), count)
        samples.append(sample(pavl.SortedDict, keys) + sample(sortedcontainers.SortedDict, keys))
    medians = [statistics.median(column) for column in zip(*samples, strict=True)]
    rows = {phase.__name__: medians[index :: len(PHASES)] for index, phase in enumerate(PHASES)}
    rows["all but lookup"] = [
        sum(rows[name][side] for name in rows if name != "lookup") for side in (0, 1)
    ]
    print(f"{count} keys, ns each    pavl  sortedcontainers  ratio")
    for name, (ours, theirs) in rows.items():
        print(f"{name:18} {ours:9.0f} {theirs:17.0f} {theirs / ours:6.2f}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 200_000)
