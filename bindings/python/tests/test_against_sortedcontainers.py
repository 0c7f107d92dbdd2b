import copy
import pickle
import random
from fractions import Fraction

import pavl
import pytest
import sortedcontainers

BIG = 2**63
KEYS = {
    "ints": (None, list(range(-40, 40))),
    "mixed numbers": (
        None,
        [
            True,
            False,
            0,
            1.0,
            -0.0,
            2,
            2.5,
            Fraction(7, 2),
            float("inf"),
            float(BIG),
            BIG,
            BIG - 1,
            BIG + 1,
            -BIG - 1,
            2**53 + 1,
            2.0**53,
            10**400,
        ],
    ),
    "strings": (
        None,
        [
            a + b
            for a in ("", "a", "a\0", "prefix_x", "é", "\uffff", "😀", "\ud800")
            for b in ("", "a", "b")
        ],
    ),
    "tuples": (None, [(a, str(b)) for a in range(6) for b in range(6)]),
    "key function with ties": (abs, list(range(-25, 25))),
}


def calls(rng, keys):
    key, other, value = rng.choice(keys), rng.choice([None, *keys]), rng.random()
    index, stop = rng.randrange(-25, 25), rng.choice([None, *range(-25, 25)])
    inclusive, reverse = (rng.random() < 0.5, rng.random() < 0.5), rng.random() < 0.5
    view, window = (
        rng.choice(["keys", "values", "items"]),
        slice(index, stop, rng.choice([1, 2, -3])),
    )
    return [
        *[lambda d: d.__setitem__(key, value)] * 12,
        lambda d: d[key],
        lambda d: (d.get(key), d.get(key, 1), key in d, "unrelated" in d, d.get(None)),
        lambda d: [] in d,
        lambda d: d.__delitem__(key),
        lambda d: d.pop(key),
        lambda d: d.pop(key, default=None),
        lambda d: d.setdefault(key, value),
        lambda d: d.popitem(index),
        lambda d: (d.peekitem(), d.peekitem(index)),
        lambda d: (d.bisect_left(key), d.bisect_right(key), d.bisect(key)),
        lambda d: d.index(key),
        lambda d: d.index(key, index, stop),
        lambda d: list(d.irange(key, other, inclusive, reverse)),
        lambda d: list(d.irange(other, key, inclusive, reverse)),
        lambda d: list(d.islice(index, stop, reverse)),
        lambda d: getattr(d, view)()[index],
        lambda d: (getattr(d, view)()[window], list(reversed(getattr(d, view)()))),
        lambda d: getattr(d, view)().__delitem__(index),
        lambda d: d.keys().__delitem__(window) if value < 0.1 else None,
        lambda d: (set(d.keys() & {key}), (key, value) in d.items(), value in d.values()),
        lambda d: d.update({key: value}),
        lambda d: (d | {key: value} == {**d, key: value}, {key: value} | d == {key: value, **d}),
        lambda d: d | 5,
        lambda d: (d == d.copy() == copy.deepcopy(d), list(pickle.loads(pickle.dumps(d)).items())),
    ]


def outcome(call, mapping):
    try:
        return call(mapping)
    except Exception as error:
        return type(error)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", KEYS)
def test_every_call_has_the_same_outcome(kind, seed):
    (function, keys), rng = KEYS[kind], random.Random(seed)
    ours, theirs = pavl.SortedDict(function), sortedcontainers.SortedDict(function)
    for _ in range(2500):
        call = rng.choice(calls(rng, keys))
        assert outcome(call, ours) == outcome(call, theirs), call.__code__.co_firstlineno
        assert repr(ours) == repr(theirs)


@pytest.mark.parametrize(
    "arguments", [(), ({"b": 1},), ([("b", 1)],), (None, {"B": 1}), (str.lower, {"B": 1})]
)
def test_keywords_are_always_keys(arguments):
    ours = pavl.SortedDict(*arguments, capacity=1, key=2, seed=3, self_=4)
    assert repr(ours) == repr(
        sortedcontainers.SortedDict(*arguments, capacity=1, key=2, seed=3, self_=4)
    )
    assert ours.capacity is None


def test_a_subclass_can_supply_missing_values():
    class Defaulting(pavl.SortedDict):
        def __missing__(self, key):
            return 0

    counts = Defaulting.fromkeys("ab", 1)
    counts["c"] += 5
    assert (counts.get("z"), counts.pop("z", None), counts.setdefault("d", 7)) == (None, None, 7)
    assert repr(counts.copy()) == "Defaulting({'a': 1, 'b': 1, 'c': 5, 'd': 7})"
    assert (counts.floor_item("bb"), counts.ceiling_item("bb"), counts.ceiling_item("e")) == (
        ("b", 1),
        ("c", 5),
        None,
    )
