import assert from "node:assert/strict";
import test from "node:test";
import { inspect } from "node:util";
import { AVL, BST, SortedMap, SortedSet } from "pavl";
import { xorshift } from "./random.js";

test("a set has Set's methods", () => {
  const [sorted, plain] = [new SortedSet([3, 1, 2, 1]), new Set([1, 2, 3])];
  const uses = (set) => {
    const visits = [];
    set.forEach(function (value, key, own) {
      visits.push([value, key, own === set, this]);
    }, "this");
    const changes = [set.add(4) === set, set.delete(1), set.delete(1), set.has(2), set.size];
    const walks = [set, set.keys(), set.values(), set.entries()].map((walk) => [...walk]);
    return [visits, changes, walks, JSON.stringify(set), set.clear(), set.size];
  };
  assert.equal(inspect(sorted), `Sorted${inspect(plain)}`);
  assert.deepEqual(uses(sorted), uses(plain));
  assert.notDeepStrictEqual(new SortedSet([1]), new SortedSet([2]));
  assert.throws(() => new SortedSet({ policy: AVL }), /keys come first/);
  assert.throws(() => new SortedSet(null, { valueSize: 4 }), /no option valueSize/);
});

test("the ordered methods give keys", () => {
  const set = new SortedSet([30, 0, 20, 10]);
  assert.deepEqual([set.first(), set.last(), set.at(-2), set.at(4)], [0, 30, 20, undefined]);
  assert.deepEqual([set.floor(10), set.lower(10), set.lower(0)], [10, 0, undefined]);
  assert.deepEqual(
    [set.ceiling(11), set.higher(20), set.rank(15), set.indexOf(15)],
    [20, 30, 2, -1],
  );
  assert.deepEqual([...set.range(10, 30, { reverse: true })], [20, 10]);
  assert.deepEqual([set.deleteRange(5, 25), [...set]], [2, [0, 30]]);
});

test("the algebra agrees with arrays, for any kind of operand", () => {
  const random = xorshift();
  const draw = () => [...new Set(Array.from({ length: random() % 7 }, () => random() % 6))];
  const operands = [
    (keys) => new Set(keys),
    (keys) => new SortedSet(keys),
    (keys, compare) => new SortedSet(keys, { compare }),
    (keys) => new Map(keys.map((key) => [key, "value"])),
  ];
  for (let round = 0; round < 2000; round++) {
    const [a, b, compare] = [draw(), draw(), round % 2 ? (x, y) => y - x : undefined];
    const [set, other] = [new SortedSet(a, { compare }), operands[random() % 4](b, compare)];
    const both = a.filter((key) => b.includes(key));
    const [onlyA, onlyB] = [a, b].map((keys) => keys.filter((key) => !both.includes(key)));
    for (const [found, expected] of [
      [set.union(other), [...a, ...onlyB]],
      [set.intersection(other), both],
      [set.difference(other), onlyA],
      [set.symmetricDifference(other), [...onlyA, ...onlyB]],
      [set, a],
    ])
      assert.deepEqual([...found], [...expected].sort(compare));
    assert.deepEqual(
      [set.isSubsetOf(other), set.isSupersetOf(other), set.isDisjointFrom(other)],
      [onlyA, onlyB, both].map((keys) => keys.length === 0),
    );
  }
});

test("the set's own order says which keys are the same, whichever is larger", () => {
  const compare = (a, b) => a.toLowerCase().localeCompare(b.toLowerCase());
  const set = new SortedSet(["a", "b"], { compare });
  for (const other of [new Set("A"), new Set("AaXY")]) {
    assert.deepEqual([[...set.intersection(other)], [...set.difference(other)]], [["a"], ["b"]]);
    assert.ok(!set.isSubsetOf(other) && !set.isDisjointFrom(other));
  }
  assert.ok(set.isSupersetOf(new Set("AaBb")) && set.isSubsetOf(new Set("AB")));
});

test("a large operand is not gone through for keys that it has as they are", () => {
  let comparisons = 0;
  const compare = (a, b) => {
    comparisons++;
    return Math.abs(a) - Math.abs(b);
  };
  const few = [1, 700, 5000, 9998, 9999];
  const many = Array.from({ length: 10_000 }, (_, key) => key);
  for (const other of [new Set(many), new Map(many.entries()), new SortedSet(many)]) {
    const set = new SortedSet(few, { compare });
    comparisons = 0;
    assert.deepEqual([[...set.intersection(other)], set.difference(other).size], [few, 0]);
    assert.ok(set.isSubsetOf(other) && !set.isDisjointFrom(other));
    assert.ok(comparisons < 50, `${comparisons} comparisons`);
    assert.deepEqual([...set.add(-3).add(0.5).intersection(other)], [1, -3, ...few.slice(1)]);
  }
  const signed = new SortedSet([-0], { compare: (a, b) => 1 / a - 1 / b });
  assert.ok(signed.isDisjointFrom(new Set([0, 1])) && signed.isDisjointFrom(new SortedSet([0, 1])));
});

test("an operand's own methods say what it holds", () => {
  const set = new SortedSet([1, 2], { compare: (a, b) => a - b });
  for (const Base of [Set, SortedSet]) {
    class Negated extends Base {
      *keys() {
        for (const key of super.keys()) yield -key;
      }
    }
    assert.deepEqual([...set.intersection(new Negated([1, -2, 3]))], [2]);
  }
});

test("an operand may read positions in the set while it gives its keys", () => {
  const all = [5, 1, 7, 3, 2, 6, 4];
  for (const first of all) {
    const set = new SortedSet(all, { compare: (a, b) => a - b });
    function* keys() {
      yield first;
      for (const key of all) if (key !== first) yield set.at(key - 1);
    }
    assert.equal(set.intersection({ size: 7, has: () => true, keys }).size, 7);
  }
});

test("-0 and 0 count as two keys where the order tells them apart", () => {
  const zeroes = () => new SortedSet([-0, 0], { compare: (a, b) => 1 / a - 1 / b || 0 });
  assert.ok(zeroes().isSubsetOf(zeroes()));
});

test("nor do the sizes matter where the other's keys have another type or order", () => {
  const anyCase = { compare: (a, b) => a.toLowerCase().localeCompare(b.toLowerCase()) };
  for (const [key, more, other, shared] of [
    [1, 2, new SortedSet(["a"]), []],
    [1, 2, new SortedSet([1n]), []],
    [1, 2, new SortedMap([["a", 0]]), []],
    [1n, 2n, new Set([1]), [1n]],
    ["a", "b", new SortedMap([["A", 0]], anyCase), []],
  ])
    for (const keys of [[key], [key, more]])
      assert.deepEqual([...new SortedSet(keys).intersection(other)], shared);
});

test("an operand may be endless or hold other kinds, and must be like a Set", () => {
  const set = new SortedSet([1, 2, 4], { policy: AVL, capacity: 3 });
  const evens = { size: Infinity, has: (key) => key % 2 === 0, keys: assert.fail };
  assert.deepEqual([[...set.intersection(evens)], set.isSupersetOf(evens)], [[2, 4], false]);
  assert.deepEqual([...set.difference(new Set(["1", 2]))], [1, 4]);
  assert.throws(() => set.union(new Set(["1"])), /must be a number/);
  assert.deepEqual(set.union(new Set([9])).policy, set.policy);
  for (const other of [[1], undefined, { size: 1 }])
    assert.throws(() => set.union(other), /TypeError.*size, has and keys/);
});

test("a result is balanced, and then has the policy of its source", () => {
  const random = xorshift();
  const draw = () => new SortedSet(Array.from({ length: 500 }, random), { policy: BST });
  const [a, b] = [draw(), draw()];
  for (const set of [a.union(b), a.intersection(a), a.difference(b), a.symmetricDifference(b)])
    assert.deepEqual([set.shape().violating, set.policy], [0, a.policy]);
});

test("a set's snapshot is that of a map whose values have no bytes", () => {
  const set = new SortedSet(["b", "a"]);
  const map = new SortedMap(null, { valueSize: 0 }).set("b", "").set("a", "");
  assert.deepEqual(set.toSnapshot(), map.toSnapshot("string"));
  assert.deepEqual(SortedSet.fromSnapshot(set.toSnapshot()), set);
  const valued = new SortedMap([[1, 2]]).toSnapshot("f64");
  assert.throws(() => SortedSet.fromSnapshot(valued), /has values/);
});
