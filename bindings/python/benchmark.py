"""Times pavl beside sortedcontainers, in turn, and prints the tables of docs/python.md."""

import gc
import pickle
import random
import statistics
import sys
import time
import timeit
import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import Any

import pavl
import sortedcontainers  # type: ignore[import-untyped]

Times = dict[str, float]

SMALL = 1000
MOST_READS = 50_000
KINDS: dict[str, Callable[[int], Any]] = {
    "ints": lambda number: number,
    "strings": lambda number: f"/srv/data/customers/records/{number:x}",
    "tuples": lambda number: (number % 1000, f"{number:x}"),
}
CALLS = [
    *["s[0]", "s[-1]", "s[middle]", "s[:10]", "s[-10:]", "s[:1000]", "len(s)"],
    *["d.peekitem(0)", "d.peekitem()", "d.keys()[0]", "d.items()[:10]", "next(iter(d))"],
    "list(d.irange(low, high))",
]
BULK_CALLS = ["list(d.items())", "loads(dumps(d))", "loads(dumps(s))"]


def seconds(call: Callable[..., Any], *arguments: Any) -> float:
    start = time.process_time()
    _kept = call(*arguments)
    return time.process_time() - start


def random_numbers(rng: random.Random, count: int) -> list[int]:
    return [rng.getrandbits(60) for _ in range(count)]


def insert(mapping: Any, keys: list[Any]) -> None:
    for key in keys:
        mapping[key] = key
    assert len(mapping) == len(keys)


def bisect_and_peek(mapping: Any, keys: list[Any]) -> None:
    for key in keys[:MOST_READS]:
        assert mapping.peekitem(mapping.bisect_left(key))[0] is key


def lookup(mapping: Any, keys: list[Any]) -> None:
    for key in keys[:MOST_READS]:
        assert mapping[key] is key


def iterate(mapping: Any, keys: list[Any]) -> None:
    assert len(list(mapping)) == len(keys)


def delete(mapping: Any, keys: list[Any]) -> None:
    for key in keys:
        del mapping[key]
    assert not mapping


def phases(make: Callable[[int], Any], module: Any, rng: random.Random, count: int) -> Times:
    keys = [make(number) for number in random_numbers(rng, count)]
    mapping, times = module.SortedDict(), {}
    for phase in insert, lookup, iterate, bisect_and_peek, delete:
        rng.shuffle(keys)
        times[phase.__name__.replace("_", " ")] = seconds(phase, mapping, keys)
    times["from a dict"] = seconds(module.SortedDict, dict.fromkeys(keys))
    times["from a list"] = seconds(module.SortedList, keys)
    return times


def leaderboard(module: Any, rng: random.Random, count: int) -> Callable[[], None]:
    """A player gains points and learns the new rank; every tenth step shows the top ten."""
    scores = [rng.randrange(10 * count) for _ in range(count)]
    board = module.SortedList((-score, player) for player, score in enumerate(scores))
    gains = [(rng.randrange(count), rng.randrange(1, 100)) for _ in range(steps(count))]

    def run() -> None:
        for step, (player, gain) in enumerate(gains):
            board.remove((-scores[player], player))
            scores[player] += gain
            board.add((-scores[player], player))
            rank = board.index((-scores[player], player))
            assert rank < count and (step % 10 or len(board[:10]) == 10)

    return run


def order_book(module: Any, rng: random.Random, count: int) -> Callable[[], None]:
    """An order joins a price, a price is cancelled, or the best one trades; then it is quoted."""
    asks = module.SortedDict((price, 5) for price in rng.sample(range(2 * count), count))
    orders = [(rng.random(), rng.randrange(2 * count)) for _ in range(steps(count))]

    def run() -> None:
        for kind, price in orders:
            if kind < 0.55:
                asks[price] = asks.get(price, 0) + 5
            elif kind < 0.9:
                asks.pop(price, None)
            else:
                best, volume = asks.peekitem(0)
                if volume > 5:
                    asks[best] = volume - 5
                else:
                    del asks[best]
            assert asks.peekitem(0)[1] > 0

    return run


def time_window(module: Any, rng: random.Random, count: int) -> Callable[[], None]:
    """A reading comes a little out of order and old ones go; every tenth step sums the latest."""
    times = [tick + 3 * rng.random() for tick in range(count + steps(count))]
    series, arrivals = module.SortedDict.fromkeys(times[:count], 1), times[count:]

    def run() -> None:
        for step, now in enumerate(arrivals):
            series[now] = 1
            while series.peekitem(0)[0] < now - count:
                series.popitem(0)
            assert step % 10 or sum(series[at] for at in series.irange(now - 10, now)) > 0

    return run


def steps(count: int) -> int:
    return max(2 * min(count, SMALL), count // 5)


def jobs(module: Any, rng: random.Random, count: int) -> Times:
    named = {"Leaderboard": leaderboard, "Order book": order_book, "Time window": time_window}
    return {name: seconds(job(module, rng, count)) for name, job in named.items()}


def calls(module: Any, rng: random.Random, count: int) -> Times:
    keys = random_numbers(rng, count)
    s, d, middle = module.SortedList(keys), module.SortedDict.fromkeys(keys, 1), count // 2
    names = dict(vars(pickle), s=s, d=d, middle=middle, low=s[middle], high=s[middle + 9])
    repeat = partial(timeit.repeat, timer=time.process_time, globals=names)
    times = {f"`{call}`": min(repeat(call, repeat=3, number=300)) for call in CALLS}
    return times | {f"`{call}`": min(repeat(call, repeat=1, number=1)) for call in BULK_CALLS}


def ratios(sample: Callable[[Any, random.Random, int], Times], count: int) -> dict[str, str]:
    """The median of their time over ours. Both get the same data, and each goes first in turn."""
    pairs = []
    for seed in range(3 if count != SMALL else 35):
        modules = (pavl, sortedcontainers) if seed % 2 else (sortedcontainers, pavl)
        times = {module: sample(module, random.Random(seed), count) for module in modules}
        pairs.append((times[sortedcontainers], times[pavl]))
        gc.collect()
    return {
        name: f"{statistics.median(theirs[name] / ours[name] for theirs, ours in pairs):.2f}"
        for name in pairs[0][0]
    }


def bytes_each(make: Callable[[int], Any], module: Any, count: int) -> str:
    """What Python's allocator gives out, and the tree, which lies outside it."""
    keys = [make(number) for number in random_numbers(random.Random(0), count)]
    tracemalloc.start()
    mapping = module.SortedDict()
    insert(mapping, keys)
    size = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    tree = sys.getsizeof(mapping) - dict.__sizeof__(mapping) if module is pavl else 0
    return f"{(size + tree) / count:.0f}"


def print_table(heading: str, rows: dict[str, dict[str, str]]) -> None:
    names = list(next(iter(rows.values())))
    print(f"| {heading} | {' | '.join(names)} |\n|---|{'--:|' * len(names)}")
    for label, cells in rows.items():
        print(f"| {label} | {' | '.join(cells.values())} |")
    print(flush=True)


def main(largest: int) -> None:
    gc.disable()
    counts = sorted({min(SMALL, largest), largest})
    columns = {f"{count:,} keys": ratios(jobs, count) | ratios(calls, count) for count in counts}
    names = next(iter(columns.values()))
    rows = {name: {size: cells[name] for size, cells in columns.items()} for name in names}
    print_table("Job or call", rows)

    modules = {"our bytes": pavl, "their bytes": sortedcontainers}
    rows = {
        f"{count:,} {kind}": ratios(partial(phases, make), count)
        | {name: bytes_each(make, module, count) for name, module in modules.items()}
        for kind, make in KINDS.items()
        for count in counts
    }
    print_table("Keys", rows)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 200_000)
