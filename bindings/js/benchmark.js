// Usage: node benchmark.js KEYS
// Times SortedMap beside sorted-btree, at 1,000 entries and at KEYS. The two take turns, and each
// figure is the median of the rounds. Each kind of key has a process of its own, since the engine
// inlines a comparison only where it has seen no other.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { AVL, SortedMap } from "pavl";
import btree from "sorted-btree";
import { xorshift } from "./random.js";

const ROUNDS = 9;
const random = xorshift();
const hex = () => random().toString(16).padStart(8, "0");
const KINDS = {
  numbers: () => random(),
  UUIDs: () =>
    [hex(), hex().slice(4), hex().slice(4), hex().slice(4), hex() + hex().slice(4)].join("-"),
  paths: () => ["/srv/data/customers/records", hex()].join("/"),
  pairs: () => [random() % 1000, random()],
};
const COMPARISONS = { pairs: (a, b) => a[0] - b[0] || a[1] - b[1] };
const CONTENDERS = {
  pavl: (compare) => new SortedMap(null, { compare }),
  "pavl AVL": (compare) => new SortedMap(null, { compare, policy: AVL }),
  "sorted-btree": (compare) => new btree.default(undefined, compare),
};
const WORK = {
  set: "for (const key of keys) map.set(key, 1); return map.size",
  get: "let sum = 0; for (const key of keys) sum += map.get(key); return sum",
  iterate: "let sum = 0; for (const entry of map.entries()) sum += entry[1]; return sum",
  delete: "let sum = 0; for (const key of keys) sum += map.delete(key); return sum",
};

/** In microseconds, with the collector's threads and without other programs. */
function processorTime() {
  const { user, system } = process.cpuUsage();
  return user + system;
}

function shuffled(keys) {
  return keys
    .map((key) => [random(), key])
    .sort(([a], [b]) => a - b)
    .map(([, key]) => key);
}

/** Nanoseconds for each entry, by contender and work. */
function measure(keys, total, compare) {
  const orders = Object.keys(WORK).map(() => shuffled(keys));
  const maps = Math.ceil(total / keys.length);
  // Each contender has its own copy of the loops, so that none is compiled for another.
  const runs = Object.entries(CONTENDERS).map(([name, make]) => ({
    make,
    loops: Object.values(WORK).map((body) => new Function("map", "keys", `${body} // ${name}`)),
    samples: orders.map(() => []),
  }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { make, loops, samples } of runs) {
      const times = loops.map(() => 0);
      for (let made = 0; made < maps; made++) {
        const map = make(compare);
        loops.forEach((loop, work) => {
          const start = processorTime();
          assert.equal(loop(map, orders[work]), keys.length);
          times[work] += processorTime() - start;
        });
      }
      for (const [work, time] of times.entries())
        samples[work].push((time * 1000) / maps / keys.length);
    }
  }
  return runs.map(({ samples }) =>
    samples.map((times) => times.sort((a, b) => a - b)[ROUNDS >> 1]),
  );
}

function measureKind(kind, largest) {
  return [...new Set([Math.min(1000, largest), largest])].map((count) => {
    const keys = Array.from({ length: count }, KINDS[kind]);
    const [relaxed, avl, peer] = measure(keys, largest, COMPARISONS[kind]);
    return { name: `${count.toLocaleString("en")} ${kind}`, relaxed, avl, peer };
  });
}

function printTable(title, rows, cell) {
  const works = Object.keys(WORK);
  console.log(`${title}\n\n| Keys | ${works.join(" | ")} |\n|---|--:|--:|--:|--:|`);
  for (const row of rows)
    console.log(`| ${row.name} | ${works.map((_, work) => cell(row, work)).join(" | ")} |`);
  console.log();
}

const [, script, largest, onlyKind] = process.argv;
if (onlyKind) {
  console.log(JSON.stringify(measureKind(onlyKind, Number(largest))));
} else {
  const rows = Object.keys(KINDS).flatMap((kind) =>
    JSON.parse(execFileSync(process.execPath, [script, largest, kind])),
  );
  printTable(
    "`sorted-btree`'s time over ours, under RELAXED and then under AVL:",
    rows,
    (row, work) =>
      [row.relaxed, row.avl].map((ours) => (row.peer[work] / ours[work]).toFixed(2)).join(", "),
  );
  printTable("`sorted-btree`'s nanoseconds for each entry:", rows, (row, work) =>
    row.peer[work].toFixed(0),
  );
}
