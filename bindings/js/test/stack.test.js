// A program may catch a stack overflow, wherever in a call it happens.
import assert from "node:assert/strict";
import test from "node:test";
import { AVL, SortedMap } from "pavl";

const PADDINGS = Array.from({ length: 16 }, (_, words) => Array(words).fill(0));

/** Calls `change` at the end of the stack, with a word more of it each time, until it returns. */
function atTheEnd(change) {
  let overflows = 0;
  const descend = () => {
    try {
      descend();
    } catch {
      // Far from the end, a frame more each time will do.
      for (let words = overflows < 1000 ? PADDINGS.length - 1 : 0; words >= 0; words--) {
        try {
          return Reflect.apply(change, undefined, PADDINGS[words]);
        } catch (error) {
          overflows++;
          if (words === 0) throw error;
        }
      }
    }
  };
  descend();
  assert.ok(overflows > 0);
}

const KINDS = {
  numbers: [{}, (number) => number],
  "numbers in a fixed map": [{ capacity: 100 }, (number) => number],
  BigInts: [{}, BigInt],
  strings: [{ maxKeyBytes: 16 }, (number) => `common ${100 + number}`],
  "compared keys": [{ compare: (a, b) => a - b }, (number) => number],
};

const state = (map, keys) => [[...map], map.size, map.shape(), keys.map((key) => map.get(key))];

for (const [kind, [options, keyOf]] of Object.entries(KINDS)) {
  test(`an overflow leaves a map of ${kind} as it was`, () => {
    const keys = Array.from({ length: 24 }, (_, number) => keyOf(number));
    const changes = [
      ...keys.map((key) => (map) => map.set(key, 1)),
      (map) => map.at(3),
      ...keys.slice(0, 9).map((key) => (map) => map.delete(key)),
      (map) => map.getOrInsert(keys[1], 2),
      (map) => map.getOrInsertComputed(keys[2], () => 3),
      (map) => map.deleteRange(keys[10], keys[15]),
      (map) => map.clear(),
      (map) => map.set(keys[5], 4),
    ];
    const make = () => new SortedMap(null, { ...options, policy: AVL });
    // Frames have other sizes once the engine has optimised the code.
    for (const warmUps of [0, 2000]) {
      for (let round = 0; round < warmUps; round++) {
        const map = make();
        for (const change of changes) change(map);
      }
      const [map, calm] = [make(), make()];
      for (const change of changes) {
        atTheEnd(() => change(map));
        change(calm);
        assert.deepEqual(state(map, keys), state(calm, keys));
      }
      atTheEnd(() => map.dispose());
      assert.throws(() => map.first(), /disposed/);
    }
  });
}
