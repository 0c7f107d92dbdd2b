// It runs beside the installed tarball, and reads its files from that directory.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { AVL, BST, SortedMap } from "pavl";
import { xorshift } from "./random.js";

function play(workload, n, policy, seed) {
  const [map, random] = [new SortedMap(null, { keyType: "u32", policy, seed }), xorshift()];
  for (let i = 0; i < n; i++) {
    const [drawn, zigzag] = [random(), i % 2 ? n - 1 - (i >> 1) : i >> 1];
    const key = { ascending: i, window: i, zigzag, churn: drawn % (n / 4) }[workload] ?? drawn;
    if (i === n >> 1 && seed % 2) map.at(0);
    if (workload === "late") map.policy = i < n / 2 ? BST : policy;
    if (workload !== "churn" || !map.delete(key)) map.set(key, null);
    if (workload === "window" && i >= n / 4) map.delete(i - n / 4);
  }
  return map;
}

test("the vectors hold", () => {
  const rows = readFileSync("vectors.tsv", "utf8").trim().split("\n").slice(1);
  assert.equal(rows.length, 96);
  for (const [workload, ...columns] of rows.map((row) => row.split("\t"))) {
    const [n, seed, p, maxSkew, pTall, tallPercent] = columns.map(Number);
    const map = play(
      workload,
      n,
      { p: p / 2 ** 31, maxSkew, pTall: pTall / 2 ** 31, tallPercent },
      seed,
    );
    const [c, s] = [map.counters(), map.shape()];
    const found = [
      map.size,
      c.imbalances,
      c.repairs,
      c.rotations,
      s.height,
      s.depthSum,
      s.violating,
      s.maxSkew,
      s.sigmaSum,
    ];
    assert.deepEqual(
      [...found.map(String), s.hash.toString(16).padStart(16, "0")],
      columns.slice(6),
    );
  }
});

const ASCENDING_KEYS = {
  f64: [-Infinity, ...Array.from({ length: 40 }, (_, i) => (i - 20) / 3), Infinity],
  i64: [-(2n ** 63n), -1n, 0n, 2n ** 53n, 2n ** 53n + 1n, 2n ** 63n - 1n],
  string: [
    "",
    "a",
    "a\0b",
    "ab",
    "abcdefgh",
    "abcdefgh\0",
    "abcdefghi",
    "b",
    "é",
    "ý",
    "þ",
    "þþþ",
    "Ā",
    "€",
    "\ufeffx",
    "\uffff",
    "😀",
  ],
};

for (const [keyType, keys] of Object.entries(ASCENDING_KEYS)) {
  test(`${keyType} keys agree with Map`, () => {
    const [map, model, random] = [new SortedMap(null, { keyType }), new Map(), xorshift()];
    const entries = (from, to) =>
      keys.slice(from, to).flatMap((key) => (model.has(key) ? [[key, model.get(key)]] : []));
    for (let step = 0; step < 2000; step++) {
      const [at, to, value] = [
        random() % keys.length,
        random() % keys.length,
        [{ step }, undefined][step % 2],
      ];
      const key = keys[at];
      if (step % 500 === 0) for (const both of [map, model]) both.clear();
      if (random() % 3) for (const both of [map, model]) both.set(key, value);
      else assert.equal(map.delete(key), model.delete(key));
      assert.deepEqual(
        [map.size, map.get(keys[to]), map.has(keys[to])],
        [model.size, model.get(keys[to]), model.has(keys[to])],
      );
      assert.deepEqual([...map], entries(0));
      const before = entries(0, to).length;
      assert.deepEqual(
        [map.rank(keys[to]), map.indexOf(keys[to]), map.at(at), map.at(-1 - at)],
        [before, model.has(keys[to]) ? before : -1, entries(0)[at], entries(0).at(-1 - at)],
      );
      if (step % 40 === 0) {
        const doomed = entries(at, to);
        assert.equal(map.deleteRange(key, keys[to]), doomed.length);
        for (const [key] of doomed) model.delete(key);
      }
      assert.deepEqual([...map.range(key, keys[to])], entries(at, to));
      assert.deepEqual([...map.range(key, keys[to], { reverse: true })], entries(at, to).reverse());
      assert.deepEqual([...map.range(undefined, key, { reverse: true })], entries(0, at).reverse());
      assert.deepEqual(
        [map.floor(key), map.lower(key), map.last()],
        [entries(0, at + 1).at(-1), entries(0, at).at(-1), entries(0).at(-1)],
      );
      assert.deepEqual(
        [map.ceiling(key), map.higher(key), map.first()],
        [entries(at)[0], entries(at + 1)[0], entries(0)[0]],
      );
    }
  });
}

test("a key that does not fit is refused", () => {
  const unfit = {
    f64: [NaN, 1n, "1"],
    f32: [0.1],
    u32: [-1, 2 ** 32, 1.5, NaN],
    i64: [2n ** 63n, 2 ** 53, 0.5],
    string: ["abcde", "€€", "a\0", "\ud800", 1],
  };
  for (const [keyType, keys] of Object.entries(unfit)) {
    const map = new SortedMap(null, { keyType, maxKeyBytes: 4 });
    for (const key of keys) assert.throws(() => map.set(key, 1), /^(Range|Type)Error: pavl/);
    assert.equal(map.size, 0);
  }
  assert.equal(new SortedMap([[-0, "zero"]]).get(0), "zero");
});

test("a bad argument is named", () => {
  const map = new SortedMap([[1, 2]]);
  const make = (options) => () => new SortedMap(null, options);
  for (const [call, message] of [
    [make({ capacity: 0 }), /capacity must/],
    [make({ capacity: 2 ** 31 - 1 }), /memory/],
    [make({ policy: { p: 2 } }), /p must/],
    [make({ policy: { p: 1, maxskew: 2 } }), /no option maxskew/],
    [make({ policy: "avl" }), /TypeError.*policy: AVL/],
    [make({ seed: -1 }), /seed/],
    [make({ seed: 0.5 }), /seed/],
    [make({ keyType: "int" }), /keyType must be one of u32/],
    [make({ polcy: BST }), /no option polcy/],
    [make((a, b) => b - a), /TypeError.*new SortedMap\(entries, \{/],
    [() => new SortedMap({ keyType: "string" }), /TypeError.*entries come first/],
    [() => new SortedMap(["ab"]), /TypeError.*An entry/],
    [() => new SortedMap([[{}, 1]]), /TypeError.*not this object/],
    [() => map.range(undefined, undefined, true), /TypeError.*\{ reverse: true \}/],
    [() => map.range(0, 1, { reversed: true }), /no option reversed/],
    [() => map.range("a"), /TypeError.*must be a number/],
    [() => map.floor(NaN), /NaN/],
    [() => map.at("0"), /TypeError.*position/],
    [() => map.toSnapshot("int"), /valueType must/],
    [() => SortedMap.fromSnapshot(map.toSnapshot("f64"), "f64", 9), /TypeError.*capacity: 100/],
  ]) {
    assert.throws(call, message);
  }
});

test("a bound need not fit the type of the keys", () => {
  for (const keyType of ["u32", "i32", "f32", "u64", "i64"]) {
    const map = new SortedMap(
      [0, 2, 3].map((key) => [key, key]),
      { keyType },
    );
    const values = (...bounds) => [...map.range(...bounds)].map(([, value]) => value);
    assert.deepEqual(values(0, Infinity), [0, 2, 3]);
    assert.deepEqual(values(-Infinity, 2.1), [0, 2]);
    assert.deepEqual(values(-1e30, -0.5), []);
    const nearest = [map.floor(2.5), map.lower(2.5), map.ceiling(2.5), map.higher(-0.5)];
    assert.deepEqual(
      nearest.map(([, value]) => value),
      [2, 2, 3, 0],
    );
    assert.deepEqual(
      [map.has(2.5), map.has(-1), map.has(NaN), map.delete(0.5)],
      Array(4).fill(false),
    );
  }
});

test("a map takes its type from its first key, and strings of any length", () => {
  const keys = ["", "123e4567-e89b-12d3-a456-426614174000", "x".repeat(100000), "é"];
  const map = new SortedMap();
  assert.equal(map.get(1), undefined);
  for (const key of keys) map.set(key, key.length);
  assert.deepEqual([...map.keys()], keys);
  assert.deepEqual(SortedMap.fromSnapshot(map.toSnapshot("f64"), "f64"), map);
  assert.throws(() => map.set(1, 1), /must be a string/);
  assert.throws(() => map.set("\ud800", 1).toSnapshot("f64"), /well-formed/);
  assert.deepEqual(new SortedMap([[2n ** 60n, 1]]).first(), [2n ** 60n, 1]);
});

test("a full map throws and still replaces", () => {
  const map = new SortedMap([[1, "a"]], { capacity: 1 }).set(1, "b");
  assert.throws(() => map.set(2, "c"), /full/);
  assert.deepEqual([[...map], map.counters().refusals], [[[1, "b"]], 1]);
});

test("maps keep their entries while the memory grows", () => {
  const maps = Array.from({ length: 20000 }, (_, i) => new SortedMap([[i, i]]));
  assert.equal(play("random", 100000, BST, 0).size, 100000);
  assert.ok(maps.every((map, i) => map.get(i) === i));
});

test("a map that has outgrown its hash index still finds its keys", () => {
  const map = new SortedMap(null, { policy: AVL });
  for (let key = 0; key <= 2 ** 23; key++) map.set(BigInt(key), null);
  assert.deepEqual([map.set(5, 1).get(5), map.has(0.5), map.has(NaN)], [1, false, false]);
  assert.deepEqual([map.delete(0), map.has(0), map.size], [true, false, 2 ** 23]);
});

test("a snapshot from C loads and saves alike", () => {
  const data = new Uint8Array(readFileSync("from-c.pavl"));
  const map = SortedMap.fromSnapshot(data, "i32");
  assert.equal(map.shape().hash, BigInt(`0x${readFileSync("from-c.hash", "utf8").trim()}`));
  assert.ok(
    map.size === 500 && [...map].every(([key, value]) => value === -Math.abs(Number(key % 1000n))),
  );
  assert.deepEqual(map.toSnapshot("i32"), data);
  assert.throws(() => SortedMap.fromSnapshot(data.slice(0, -1), "i32"), /ends early/);
  assert.throws(() => SortedMap.fromSnapshot(data.slice().fill(127, -9, -8), "i32"), /damaged/);
  assert.throws(() => SortedMap.fromSnapshot(data, "i64"), /valueSize is 4/);
  assert.throws(() => SortedMap.fromSnapshot(data, "i32", { capacity: 499 }), /too small/);
  assert.throws(() => map.set(1n, 0.5).toSnapshot("i32"), /does not fit/);
});
