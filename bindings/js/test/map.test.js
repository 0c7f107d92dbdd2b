// It runs beside the installed tarball, and reads its files from that directory.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { BST, SortedMap } from "pavl";

function xorshift(state = 2463534242) {
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
}

function play(workload, n, policy, seed) {
  const [map, random] = [new SortedMap(null, { keyType: "u32", policy, seed }), xorshift()];
  for (let i = 0; i < n; i++) {
    const [drawn, zigzag] = [random(), i % 2 ? n - 1 - (i >> 1) : i >> 1];
    const key = { ascending: i, window: i, zigzag, churn: drawn % (n / 4) }[workload] ?? drawn;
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
  string: ["", "a", "a\0b", "ab", "b", "é", "\ufeffx", "\uffff", "😀"],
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

test("bad options are refused", () => {
  for (const options of [
    { capacity: 0 },
    { capacity: 2 ** 31 - 1 },
    { policy: { p: 2 } },
    { seed: -1 },
    { keyType: "int" },
    { polcy: BST },
  ]) {
    assert.throws(() => new SortedMap(null, options), /pavl: /);
  }
});

test("a full map throws and still replaces", () => {
  const map = new SortedMap([[1, "a"]], { capacity: 1 }).set(1, "b");
  assert.throws(() => map.set(2, "c"), /full/);
  assert.deepEqual([...map], [[1, "b"]]);
});

test("changing the keys ends an iteration", () => {
  const map = play("ascending", 8, BST, 0);
  map.forEach((_, key) => {
    map.set(key, key).rebalance(3);
  });
  assert.deepEqual([...map.values()], [...map.keys()]);
  const unstarted = map.keys();
  assert.throws(() => {
    for (const [key] of map) map.delete(key);
  }, /changed during iteration/);
  assert.throws(() => unstarted.next(), /changed during iteration/);
});

test("maps keep their entries while the memory grows", () => {
  const maps = Array.from({ length: 20000 }, (_, i) => new SortedMap([[i, i]]));
  assert.equal(play("random", 100000, BST, 0).size, 100000);
  assert.ok(maps.every((map, i) => map.get(i) === i));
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
