import assert from "node:assert/strict";
import test from "node:test";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { AVL, SortedMap } from "pavl";
import { xorshift } from "./random.js";

const reload = (map, options) => SortedMap.fromSnapshot(map.toSnapshot("f64"), "f64", options);

const keySize = (map) => new DataView(map.toSnapshot("f64").buffer).getUint32(8, true);

test("a loaded map has a limit on keys only if it is given one", () => {
  const long = "x".repeat(40);
  for (const maxKeyBytes of [undefined, 40]) {
    const loaded = reload(new SortedMap([[long, 1]], { maxKeyBytes }));
    loaded.delete(long);
    assert.equal(reload(loaded).set(`${long}y`, 2).size, 1);
    const bounded = reload(loaded, { maxKeyBytes: 64 }).set(`${long}y`, 2);
    assert.throws(() => bounded.set("y".repeat(65), 3), /at most 64 bytes/);
    assert.equal(keySize(bounded), 64);
  }
  assert.equal(reload(new SortedMap()).set("a", 1).get("a"), 1);
});

test("the next snapshot keeps the loaded key size while the keys fit", () => {
  for (const maxKeyBytes of [4, 40]) {
    const loaded = reload(new SortedMap([["abc", 1]], { maxKeyBytes }));
    assert.equal(keySize(loaded.set("abcd", 2)), maxKeyBytes);
    assert.equal(keySize(loaded.set("x".repeat(maxKeyBytes + 1), 3)), maxKeyBytes + 1);
  }
});

test("each option of fromSnapshot wins over the snapshot", () => {
  const saved = (options) => new SortedMap([[1, 2]], options);
  assert.equal(reload(saved({ policy: AVL })).policy.p, 1);
  for (const options of [{ policy: AVL }, { seed: 5 }, { keyType: "u32" }, { keyType: "i64" }]) {
    const loaded = reload(saved(), options);
    assert.deepEqual(
      [[...loaded], loaded.toSnapshot("f64")],
      [[...saved(options)], saved(options).toSnapshot("f64")],
    );
  }
  const narrow = { valueSize: 4 };
  assert.deepEqual(reload(saved(), narrow).toSnapshot("i32"), saved(narrow).toSnapshot("i32"));
  const bounded = reload(new SortedMap(), { maxKeyBytes: 2 });
  assert.throws(() => bounded.set("abc", 1), /at most 2 bytes/);
});

test("an option that fromSnapshot cannot apply is a warning, and the snapshot opens", (t) => {
  const { mock } = t.mock.method(console, "warn", () => {});
  for (const [keys, options, warning] of [
    [[1], { keyType: "string" }, /must be a string.*option keyType/],
    [[1, 1.5], { keyType: "i64" }, /must be a bigint.*option keyType/],
    [["a", "abc"], { maxKeyBytes: 2 }, /at most 2 bytes.*option maxKeyBytes/],
    [["a"], { maxKeyBytes: Infinity }, /from 1 to 1024.*option maxKeyBytes/],
    [[1], { policy: "avl" }, /policy: AVL.*option policy/],
    [[1], { seed: -1 }, /64 unsigned bits.*option seed/],
    [[1], { valueSize: null }, /from 0 to 1024.*option valueSize/],
  ]) {
    const saved = new SortedMap(keys.map((key) => [key, 2]));
    const loaded = reload(saved, options);
    assert.deepEqual([loaded, loaded.toSnapshot("f64")], [saved, saved.toSnapshot("f64")]);
    assert.match(mock.calls.at(-1).arguments[0], warning);
  }
});

test("a snapshot may come from another realm", () => {
  const data = new SortedMap([[1, 2]]).toSnapshot("f64");
  const foreign = runInNewContext("Uint8Array.from(data)", { data });
  assert.equal(SortedMap.fromSnapshot(foreign, "f64").get(1), 2);
  assert.throws(() => SortedMap.fromSnapshot(new Int8Array(data), "f64"), /is a Uint8Array/);
});

test("a map that has been disposed of can still be shown", () => {
  const map = new SortedMap([[1, 2]]);
  map.dispose();
  assert.equal(inspect([map]), "[ SortedMap { <disposed> } ]");
  assert.deepEqual(structuredClone(map), { contents: [] });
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
