// An order of one's own.
import assert from "node:assert/strict";
import test from "node:test";
import { AVL, BST, SortedMap, SortedSet } from "pavl";
import { xorshift } from "./random.js";

const byPair = (a, b) => b[0] - a[0] || a[1] - b[1];
const counting = (count) => Array.from({ length: count }, (_, key) => [key, -key]);

for (const capacity of [undefined, 64]) {
  test(`pairs agree with a sorted array, at the capacity ${capacity}`, () => {
    const [map, random] = [new SortedMap(null, { compare: byPair, capacity }), xorshift()];
    const draw = () => [random() % 8, random() % 8];
    let model = [];
    const where = (holds) => model.filter(([key]) => holds(key));
    for (let step = 0; step < 2000; step++) {
      const [key, high] = [draw(), draw()];
      const [old] = where((other) => byPair(other, key) === 0);
      assert.deepEqual([map.get(key), map.has(key)], [old?.[1], old !== undefined]);
      model = model.filter((entry) => entry !== old);
      if (random() % 3 === 0) {
        assert.equal(map.delete(key), old !== undefined);
      } else {
        model = [...model, [key, step]].sort(([a], [b]) => byPair(a, b));
        assert.equal(map.set(key, step).floor(key)[0], old?.[0] ?? key);
        model.find(([other]) => other === key)[0] = old?.[0] ?? key;
      }
      const before = where((other) => byPair(other, high) < 0);
      const after = where((other) => byPair(other, high) > 0);
      const between = before.filter(([other]) => byPair(other, key) >= 0);
      assert.deepEqual(
        [[...map], map.lower(high), map.higher(high), map.ceiling(high)],
        [model, before.at(-1), after[0], model[before.length]],
      );
      if (step > 1000)
        assert.deepEqual([map.rank(high), map.at(-2)], [before.length, model.at(-2)]);
      assert.deepEqual([...map.range(key, high)], between);
      assert.deepEqual([...map.range(key, high, { reverse: true })], between.reverse());
      if (step % 50 === 0) {
        assert.equal(map.deleteRange(key, high), between.length);
        model = model.filter((entry) => !between.includes(entry));
      }
    }
  });
}

test("the same order gives the same tree", () => {
  const [plain, compared] = [undefined, (a, b) => a - b].map((compare) => {
    const [map, random] = [new SortedMap(null, { compare, seed: 7 }), xorshift()];
    for (let step = 0; step < 3000; step++) map.set(random() % 999, 0).delete(random() % 999);
    return [map.shape(), map.counters()];
  });
  assert.deepEqual(compared, plain);
});

test("any value is a key, even in a loop that changes the set", () => {
  const keys = [0, null, undefined, NaN, false, "", Symbol(), {}, 1n];
  const position = (key) => keys.findIndex((other) => Object.is(other, key));
  for (const reverse of [false, true]) {
    const set = new SortedSet(keys, { compare: (a, b) => position(a) - position(b) });
    const seen = [];
    for (const key of set.range(undefined, undefined, { reverse })) {
      assert.ok(seen.push(key) <= keys.length && set.delete(key) && !set.has(key));
      set.add(key);
    }
    assert.deepEqual(reverse ? seen.reverse() : seen, keys);
  }
});

const SEARCHES = [
  (map) => map.set(7.5, 0),
  (map) => map.get(7),
  (map) => map.delete(7),
  (map) => map.getOrInsert(7.5, 0),
  (map) => map.getOrInsertComputed(7.5, () => 0),
  (map) => map.floor(7),
  (map) => map.deleteRange(3, 9),
  (map) => map.range(3, 9),
];

/** Lets each comparison of each search in turn call `meddle`, and expects that search to fail. */
function interrupt(meddle, isExpected) {
  for (const search of SEARCHES) {
    for (let doomed = 1, isOver = false; !isOver; doomed++) {
      let left = -1;
      const compare = (a, b) => (--left === 0 ? meddle(map) : a - b);
      const map = new SortedMap(counting(20), { compare, policy: AVL });
      const shape = map.shape();
      left = doomed;
      try {
        search(map);
        assert.ok(left > 0 && doomed > 1, "The error was lost.");
        isOver = true;
      } catch (error) {
        assert.ok(isExpected(error), error);
        assert.deepEqual([left, [...map], map.shape()], [0, counting(20), shape]);
        assert.equal(map.set(99, 1).indexOf(99), 20);
      }
    }
  }
}

test("what a comparison throws reaches the caller, and nothing changes", () => {
  for (const thrown of [new SyntaxError(), undefined]) {
    const raise = () => {
      throw thrown;
    };
    interrupt(raise, (error) => error === thrown);
  }
});

test("a comparison may not change its own map", () => {
  for (const change of [
    (map) => map.set(50, 0),
    (map) => map.deleteRange(),
    (map) => map.clear(),
    (map) => map.dispose(),
    (map) => map.rebalance(9),
    (map) => map.at(0),
    (map) => Object.assign(map, { policy: BST }),
  ])
    interrupt(change, (error) => /TypeError.*may not change/.test(error));
});

test("a comparison must give a number", () => {
  for (const [result, message] of [
    [false, /TypeError.*not this boolean/],
    [undefined, /TypeError.*not this undefined/],
    [NaN, /RangeError.*NaN/],
  ]) {
    const set = new SortedSet([1], { compare: () => result });
    assert.throws(() => set.add(2), message);
    assert.deepEqual([...set], [1]);
  }
  for (const keys of [
    [-Infinity, 0.1, 0.2, 2 ** 40, Infinity],
    [1n, 2n ** 70n],
  ])
    assert.deepEqual([...new SortedSet([...keys, ...keys], { compare: (a, b) => a - b })], keys);
});

test("NaN is refused as a first key too, unless the order has a place for it", () => {
  const set = new SortedSet(null, { compare: (a, b) => a - b });
  assert.throws(() => set.add(NaN), /RangeError.*NaN/);
  assert.deepEqual([...set.add(1)], [1]);
  const byText = (a, b) => String(a).localeCompare(String(b));
  assert.deepEqual([...new SortedSet([NaN, 1], { compare: byText })], [1, NaN]);
});

test("a comparison may read its own map, and change another", () => {
  const log = new SortedSet(null, { compare: (a, b) => a - b });
  let isNested = false;
  const compare = (a, b) => {
    log.add(log.size);
    if (!isNested) {
      isNested = true;
      assert.ok(set.has(a));
      isNested = false;
    }
    return b - a;
  };
  const set = new SortedSet(null, { compare });
  for (let key = 0; key < 300; key++) set.add(key);
  assert.deepEqual([...set].reverse(), [...log.range(0, 300)]);
});

test("a comparison may make the memory grow", () => {
  const kept = [];
  const compare = (a, b) => {
    if (b === 0.5) kept.push(new SortedSet(null, { capacity: 500_000 * 2 ** kept.length }));
    return a - b;
  };
  const set = new SortedSet([3, 1, 5, 0, 2, 4, 6], { compare }).add(0.5);
  assert.deepEqual([[...set], kept.length], [[0, 0.5, 1, 2, 3, 4, 5, 6], 3]);
});

test("a comparison that never ends is a RangeError", () => {
  const set = new SortedSet([1], { compare: (a, b) => (b === 0 ? set.has(b) : a - b) });
  for (let round = 0; round < 20; round++) assert.throws(() => set.add(0), RangeError);
  assert.deepEqual([...set.add(2)], [1, 2]);
});

test("a comparison that lies leaves the map whole", () => {
  const random = xorshift();
  const map = new SortedMap(null, { compare: () => (random() % 21) - 10 });
  for (let step = 0; step < 3000; step++) {
    const size = map.set(step, 0).size;
    const gone = step % 100 === 0 ? map.deleteRange(1, 2) : step % 3 ? 0 : Number(map.delete(0));
    for (const walk of [map.range(1, 2), map.range(1, 2, { reverse: true })])
      assert.ok([...walk].length <= map.size);
    const counts = [map.size, new Set(map.keys()).size, map.shape().len];
    assert.deepEqual(counts, Array(3).fill(size - gone));
  }
});

test("what cannot go with compare is refused", () => {
  const compare = byPair;
  const data = new SortedMap().toSnapshot("f64");
  for (const [call, message] of [
    [() => new SortedMap(null, { compare }).toSnapshot("f64"), /no snapshots.*compare/],
    [() => new SortedSet(null, { compare }).toSnapshot(), /no snapshots.*compare/],
    [() => SortedMap.fromSnapshot(data, "f64", { compare }), /no snapshots.*compare/],
    [() => new SortedMap(null, { compare, keyType: "string" }), /omit keyType/],
    [() => new SortedMap(null, { compare: "descending" }), /compare needs a function/],
    [() => new SortedMap([[[1, 2], 3]]), /unless the option compare/],
  ])
    assert.throws(call, message);
});
