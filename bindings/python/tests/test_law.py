"""The vectors and the snapshots. The files come from the directory that the tests run in."""

import csv
import pickle
from pathlib import Path

import pytest
from pavl import Policy, SortedDict

ROWS = list(csv.DictReader(Path("vectors.tsv").read_text().splitlines(), delimiter="\t"))


def play(workload, n, policy, seed):
    mapping, state = SortedDict.with_options(policy=policy, seed=seed), 2463534242
    for i in range(n):
        state ^= state << 13 & 0xFFFFFFFF
        state ^= state >> 17
        state ^= state << 5 & 0xFFFFFFFF
        zigzag = n - 1 - i // 2 if i % 2 else i // 2
        key = {"ascending": i, "window": i, "zigzag": zigzag, "churn": state % (n // 4)}.get(
            workload, state
        )
        if workload == "late":
            mapping.policy = Policy.BST if i < n // 2 else policy
        if workload == "churn" and key in mapping:
            del mapping[key]
        else:
            mapping[key] = None
        if workload == "window" and i >= n // 4:
            del mapping[i - n // 4]
    return mapping


@pytest.mark.parametrize("index", range(96))
def test_vector(index):
    workload, *columns = ROWS[index].items()
    row = {name: int(text, 16 if name == "hash" else 10) for name, text in columns}
    policy = Policy(row["p"] / 2**31, row["max_skew"], row["p_tall"] / 2**31, row["tall_percent"])
    mapping = play(workload[1], row["n"], policy, row["seed"])
    found = mapping.counters() | mapping.shape() | {"max_skew_seen": mapping.shape()["max_skew"]}
    names = list(row)[6:]
    assert [found[name] for name in names] == [row[name] for name in names]


def test_a_snapshot_from_c_loads_and_saves_alike():
    data = Path("from-c.pavl").read_bytes()
    mapping = SortedDict.from_snapshot(data, "i32")
    assert f"{mapping.shape()['hash']:016x}" == Path("from-c.hash").read_text().strip()
    assert len(mapping) == 500 and all(
        value == -(abs(key) % 1000) for key, value in mapping.items()
    )
    assert mapping.to_snapshot("i64", "i32") == data
    for damaged in data[:-1], data[:50], data[:-9] + b"\x7f" + data[-8:]:
        with pytest.raises(ValueError, match="snapshot"):
            SortedDict.from_snapshot(damaged, "i32")
    with pytest.raises(ValueError, match="4 bytes"):
        SortedDict.from_snapshot(data, "i64")
    with pytest.raises(ValueError, match="capacity"):
        SortedDict.from_snapshot(data, "i32", capacity=499)


@pytest.mark.parametrize(
    "key,key_type",
    [(2**32, "u32"), (-1, "u64"), (1.5, "i64"), (0.1, "f32"), (2**53 + 1, "f64"), ("a", "bytes")],
)
def test_a_key_that_does_not_fit_is_refused(key, key_type):
    with pytest.raises(ValueError, match="does not fit"):
        SortedDict({key: None}).to_snapshot(key_type, "none")


def test_bytes_and_floats_come_back():
    mapping = SortedDict({b"ab": 0.5, b"a\0": -1.0})
    assert SortedDict.from_snapshot(mapping.to_snapshot("bytes", "f32"), "f32") == mapping


def test_a_pickle_continues_as_the_original_and_may_hold_itself():
    original = play("random", 300, Policy(0.1), 5)
    original[0] = original
    restored = pickle.loads(pickle.dumps(original))
    for mapping in original, restored:
        mapping.update((key, None) for key in range(1, 200))
    assert restored[0] is restored and (restored.shape(), restored.counters()) == (
        original.shape(),
        original.counters(),
    )
    assert pickle.loads(pickle.dumps(Policy.RELAXED)) == Policy(0.02, max_skew=4)


@pytest.mark.parametrize("name", ["golden-v1.pickle", "golden-v3.pickle"])
def test_a_released_pickle_still_loads(name):
    mapping = pickle.loads(Path(__file__).with_name(name).read_bytes())
    assert (list(mapping.items()), mapping.key, mapping.capacity) == (
        [(1, "a"), (-2, "b"), (2, "c")],
        abs,
        9,
    )


def test_a_stored_list_and_set_keep_their_policies():
    stored = pickle.loads(Path(__file__).with_name("golden-v2.pickle").read_bytes())
    assert [(repr(container), container.policy) for container in stored] == [
        ("SortedKeyList([1, -2], key=<built-in function abs>)", Policy.AVL),
        ("SortedSet([1, 2])", Policy(0.5, max_skew=3)),
    ]
