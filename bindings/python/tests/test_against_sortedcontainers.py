import copy
import operator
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
    "strings with a common prefix": (
        None,
        [f"prefix/é{a}{b}" for a in ("", "\0", "12345678", "é") for b in ("", "\0", "a", "b")],
    ),
    "tuples that start with any number": (
        None,
        [
            (a, b)
            for a in (-BIG, -(2**55) - 1, -(2**55), -1, 0.5, True, 256, 2**55, 2**55 + 1, BIG)
            for b in "ab"
        ],
    ),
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


def shared_calls(rng, keys):
    value, other = rng.choice(keys), rng.choice([None, *keys])
    index, stop = rng.randrange(-25, 25), rng.choice([None, *range(-25, 25)])
    inclusive, reverse = (rng.random() < 0.5, rng.random() < 0.5), rng.random() < 0.5
    window = slice(index, stop, rng.choice([None, 2, -1, -3]))
    return [
        *[lambda c: c.add(value)] * 10,
        lambda c: (value in c, c.count(value), len(c), list(reversed(c))),
        lambda c: c.discard(value),
        lambda c: c.remove(value),
        lambda c: c.pop(index),
        lambda c: c.pop(),
        lambda c: c[index],
        lambda c: c[window],
        lambda c: c.__delitem__(index),
        lambda c: c.__delitem__(window) if index % 4 == 0 else None,
        lambda c: c.clear() if index == 0 else None,
        lambda c: (c.bisect_left(value), c.bisect_right(value), c.bisect(value)),
        lambda c: c.index(value),
        lambda c: c.index(value, index, stop),
        lambda c: list(c.irange(value, other, inclusive, reverse)),
        lambda c: list(c.islice(index, stop, reverse)),
        lambda c: c.key and (c.bisect_key(index), list(c.irange_key(index, stop, inclusive))),
        lambda c: (c.copy() == c == copy.deepcopy(c), len(pickle.loads(pickle.dumps(c)))),
    ]


def list_calls(rng, keys):
    some, times = rng.choices(keys, k=rng.randrange(12)), rng.randrange(3)
    compare = rng.choice([operator.eq, operator.ne, operator.lt, operator.le, operator.ge])
    return [
        lambda c: c.update(some),
        lambda c: repr(operator.iadd(c, some)),
        lambda c: repr(operator.imul(c, times)) if len(c) < 20 else None,
        # sortedcontainers forgets the key function in `times * c`.
        lambda c: (repr(c + some), repr(c * times), c.key or repr(times * c)),
        lambda c: (compare(c, some), compare(c, tuple(c)), compare(c, list(c)[:-1])),
        lambda c: compare(c, 5),
        lambda c: c.append(1),
        lambda c: c.__setitem__(0, 1),
    ]


def set_calls(rng, keys):
    some = set(rng.choices(keys, k=rng.randrange(30)))
    name = rng.choice(["union", "difference", "intersection", "symmetric_difference"])
    symbol = rng.choice(["or", "sub", "and", "xor"])
    compare = rng.choice([operator.eq, operator.ne, operator.lt, operator.le, operator.ge])
    return [
        lambda c: repr(getattr(c, name)(some)),
        lambda c: repr(getattr(c, f"{name}_update".removeprefix("union_"))(some)),
        lambda c: repr(getattr(operator, f"__{symbol}__")(c, some)),
        lambda c: repr(getattr(operator, f"__i{symbol}__")(c, some)),
        lambda c: set(getattr(operator, f"__{symbol}__")(some, c)),
        lambda c: (compare(c, some), compare(c, set(c)), compare(some, c)),
        lambda c: (c.issubset(some), c.issuperset(some), c.isdisjoint(some)),
    ]


@pytest.mark.parametrize("kind", KEYS)
@pytest.mark.parametrize(("name", "own"), [("SortedList", list_calls), ("SortedSet", set_calls)])
def test_lists_and_sets_have_the_same_outcomes(name, own, kind):
    (function, keys), rng = KEYS[kind], random.Random(1)
    if name == "SortedSet":
        # Among equal elements, and among ties, a set's hash table decides.
        keys = list({function(key) if function else key: key for key in keys}.values())
    ours, theirs = (getattr(module, name)(key=function) for module in (pavl, sortedcontainers))
    for _ in range(4000):
        call = rng.choice(shared_calls(rng, keys) + own(rng, keys))
        assert outcome(call, ours) == outcome(call, theirs), call.__code__.co_firstlineno
        assert repr(ours) == repr(theirs)


@pytest.mark.parametrize("prefix", ["", "a common prefix, é"])
def test_a_list_built_from_strings_is_stably_sorted(prefix):
    rng = random.Random(0)
    for count in range(200):
        items = [
            prefix + "".join(rng.choices("aaaA\0é", k=rng.randrange(12))) for _ in range(count)
        ]
        assert list(pavl.SortedKeyList(items, str.lower)) == sorted(items, key=str.lower)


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


@pytest.mark.parametrize("lookup", [dict.__getitem__, lambda mapping, key: mapping.get(key, 0)])
@pytest.mark.parametrize("module", [pavl, sortedcontainers])
def test_a_subclass_may_order_its_keys_by_their_values(module, lookup):
    class ByValue(module.SortedDict):
        def __init__(self, **items):
            super().__init__(lambda key: lookup(self, key), **items)

    updated = ByValue()
    updated.update(a=3, b=1)
    assert list(updated) == list(ByValue(a=3, b=1)) == ["b", "a"]
    if lookup is dict.__getitem__:
        updated.update(c=2)
        assert list(updated.items()) == [("b", 1), ("c", 2), ("a", 3)]


def test_an_update_whose_key_function_raises_leaves_the_key_out():
    mapping = pavl.SortedDict({"a": 1}.__getitem__)
    with pytest.raises(KeyError):
        mapping.update(a=1, b=2)
    assert list(mapping.items()) == list(dict.items(mapping)) == [("a", 1)]


def test_floats_are_stably_sorted():
    floats = [0.0, -1.5, float("inf"), -0.0, 5e-324, -5e-324, 0.0, float("-inf"), -2.5, 1.5]
    assert repr(list(pavl.SortedList(floats))) == repr(sorted(floats))
