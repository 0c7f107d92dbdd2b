import assert from "node:assert/strict";
import test from "node:test";
import { SortedMap } from "pavl";
import { xorshift } from "./random.js";

const reload = (map, options) => SortedMap.fromSnapshot(map.toSnapshot("f64"), "f64", options);

test("a loaded map keeps its limit on keys, or its lack of one", () => {
  for (const maxKeyBytes of [4, 40]) {
    const bounded = reload(new SortedMap([["abcd", 1]], { maxKeyBytes }));
    assert.throws(() => bounded.set("x".repeat(maxKeyBytes + 1), 1), RangeError);
  }
  const free = reload(new SortedMap([["abcd", 1]])).set("x".repeat(50), 2);
  assert.equal(reload(free).set("y".repeat(60), 3).size, 3);
  assert.throws(() => reload(free, { maxKeyBytes: 50 }).set("y".repeat(51), 3), RangeError);
  assert.equal(reload(new SortedMap()).set("a", 1).get("a"), 1);
});

test("what the first release took still works", () => {
  assert.equal(reload(new SortedMap([[1, 2]]), { keyType: "f64", capacity: 5 }).get(1), 2);
  const [text, number] = ["42", 42].map((seed) => new SortedMap(null, { seed }).toSnapshot("f64"));
  assert.deepEqual(text, number);
  const keys = new SortedMap([[1, 2]]).keys();
  assert.deepEqual([keys.return(7), keys.next().done], [{ value: 7, done: true }, true]);
  class Box extends SortedMap {
    contents = "field";
  }
  const assigned = Object.assign(new SortedMap(), { contents: "assigned" });
  assert.deepEqual([new Box().contents, assigned.contents], ["field", "assigned"]);
});

test("an iterator shows JSON nothing", () => {
  assert.equal(JSON.stringify(new SortedMap([[9, "secret"]]).range(0, 5)), "{}");
});

test("maps are disposed of, and memory that runs out is a RangeError", () => {
  for (let made = 0; made < 15_000; made++) new SortedMap(null, { capacity: 10_000 }).dispose();
  const kept = [];
  for (const capacity of [1_000_000, 10_000, 10, undefined]) {
    assert.throws(() => {
      for (;;) kept.push(new SortedMap(null, { capacity }));
    }, RangeError);
  }
  for (const map of kept) map[Symbol.dispose]();
  assert.throws(() => kept[0].set(1, 1), /disposed/);
  kept[0].dispose();
  assert.equal(new SortedMap([[1, 2]]).get(1), 2);
});

// No code of a program's runs within a change, but the body of a loop runs between its steps.
test("a loop sees the map as it is, whatever its body does", () => {
  const random = xorshift();
  const [map, model] = [new SortedMap(), []];
  const change = () => {
    const key = random() % 3000;
    model[key] = random() % 4 ? random() : undefined;
    if (model[key] === undefined) map.delete(key);
    else map.set(key, model[key]);
  };
  for (let step = 0; step < 5000; step++) change();
  for (let round = 0; round < 60; round++) {
    const step = round % 2 ? -1 : 1;
    let expected = step > 0 ? 100 : 2899;
    const skipAbsent = () => {
      while (expected >= 100 && expected < 2900 && model[expected] === undefined) expected += step;
    };
    try {
      for (const entry of map.range(100, 2900, { reverse: step < 0 })) {
        skipAbsent();
        assert.deepEqual(entry, [expected, model[expected]]);
        expected += step;
        if (random() % (1 + 10 * round) === 0) change();
        if (random() % 5000 === 0) throw new SyntaxError();
      }
      skipAbsent();
      assert.equal(expected, step > 0 ? 2900 : 99);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
});
