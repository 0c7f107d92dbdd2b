// What a user of Map takes for granted.
import assert from "node:assert/strict";
import test from "node:test";
import { inspect } from "node:util";
import { SortedMap, SortedSet } from "pavl";
import { xorshift } from "./random.js";

const counting = (count) => Array.from({ length: count }, (_, key) => [key, -key]);

test("a loop sees deletions and later keys as it does in a Map", () => {
  const visits = (map) => {
    const seen = [];
    for (const [key] of map) {
      seen.push(key);
      map.delete(key);
      map.delete(key + 2);
      if (key % 4 === 0 && key < 30) map.set(key + 20, 0);
      if (key === 40) map.clear();
    }
    return seen;
  };
  assert.deepEqual(visits(new SortedMap(counting(20))), visits(new Map(counting(20))));
});

test("a walk gives the next key of the map as it is now", () => {
  const random = xorshift();
  for (let round = 0; round < 400; round++) {
    const [map, low, high, reverse] = [new SortedMap(), random() % 20, random() % 40, round % 2];
    const [model, walk] = [new Set(), map.range(low, high, { reverse })];
    for (let last, isDone = false; !isDone; ) {
      for (let changes = last === undefined ? 30 : random() % 4; changes > 0; changes--) {
        const key = random() % 40;
        if (model.delete(key)) map.delete(key);
        else if (model.add(key)) map.set(key, 0);
      }
      const isAhead = (key) => last === undefined || (reverse ? key < last : key > last);
      const ahead = [...model].filter((key) => key >= low && key < high && isAhead(key));
      last = ahead.sort((a, b) => a - b).at(reverse ? -1 : 0);
      isDone = last === undefined;
      assert.deepEqual(walk.next(), { value: isDone ? undefined : [last, 0], done: isDone });
    }
    map.set(low, 0).set(high - 1, 0);
    assert.ok(walk.next().done);
  }
});

test("an iterator outlives a loop that ends early", () => {
  const keys = new SortedMap(counting(3)).keys();
  const [first] = keys;
  assert.deepEqual([first, keys.next().value, [...keys]], [0, 1, [2]]);
  const base = Object.getPrototypeOf(Object.getPrototypeOf(new Map().keys()));
  assert.ok(Object.prototype.isPrototypeOf.call(base, keys));
});

test("an iterator stays open whatever stops reading it, as Map's does", () => {
  const uses = (map) => {
    const keys = map.keys();
    // What `take(2).toArray()` does, which Node.js 20 lacks.
    const takeTwo = () => {
      const taken = [keys.next().value, keys.next().value];
      keys.return?.();
      return taken;
    };
    const seen = [takeTwo(), takeTwo()];
    for (const outer of keys) {
      const [inner] = keys;
      seen.push(outer, inner);
      break;
    }
    function* delegate() {
      yield* keys;
    }
    const [delegated] = delegate();
    return [seen, delegated, [...keys]];
  };
  assert.deepEqual(uses(new SortedMap(counting(12))), uses(new Map(counting(12))));
});

test("getOrInsert and getOrInsertComputed keep a value that is there", () => {
  for (const compare of [undefined, (a, b) => a - b]) {
    const map = new SortedMap([[1, undefined]], { compare });
    const kept = [map.getOrInsert(1, "new"), map.getOrInsertComputed(1, assert.fail)];
    const meddle = (key) => map.set(key, "inner").delete(1) && "outer";
    const made = [map.getOrInsert(2, "b"), map.getOrInsertComputed(3, meddle)];
    assert.deepEqual([...kept, ...made], [undefined, undefined, "b", "outer"]);
    assert.throws(() => map.getOrInsertComputed(4, () => JSON.parse("")), SyntaxError);
    assert.throws(() => map.getOrInsertComputed(2, "value"), /needs a function/);
    assert.equal([...map].join(" "), "2,b 3,outer");
  }
  assert.equal(
    new SortedMap().getOrInsertComputed(-0, (key) => key),
    0,
  );
  assert.throws(() => new SortedMap().getOrInsertComputed(NaN, assert.fail), /NaN cannot/);
});

test("maps are deeply equal if their entries are", () => {
  const of = (value) => new SortedMap([[1, { value }]]);
  assert.deepStrictEqual(of("a"), of("a"));
  assert.notDeepStrictEqual(of("a"), of("b"));
  assert.notDeepStrictEqual(of("a"), new SortedMap());
});

test("a map is shown as a Map is", () => {
  const map = new SortedMap([[2n, { deep: { deeper: { deepest: 1 } } }]]);
  assert.equal(inspect(map), `Sorted${inspect(new Map(map))}`);
  assert.equal(inspect(map.set(2n, map)), "SortedMap(1) { 2n => [Circular] }");
  assert.equal(JSON.stringify(map), "{}");
});

test("each method is the prototype's own, where a wrapper looks for it", () => {
  for (const kind of [SortedMap, SortedSet]) {
    for (const name of ["has", "delete", "clear", "size", "floor", "range", "policy", "dispose"])
      assert.ok(Object.hasOwn(kind.prototype, name), name);
    assert.deepEqual([Object.keys(kind.prototype), kind.prototype.constructor], [[], kind]);
  }
});
