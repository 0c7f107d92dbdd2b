// Calls each method with seeded arguments of any type, and then walks.
import { inspect } from "node:util";
import * as pavl from "pavl";

// Sets and `compare` came together, after 63cd6f6.
const { AVL, BST, SortedMap, SortedSet = Set } = pavl;
const NUMBERS = [5, 3, 8, -3, 1, 9, 4, 7, 2];
const pairs = (convert = Number) => NUMBERS.map((n) => [convert(n), n * 10]);
const descending = (a, b) => b - a;
const policy = { p: 0.3, maxSkew: 2, pTall: 0.9, tallPercent: 130 };

function disposed(subject) {
  subject.dispose();
  return subject;
}

const SUBJECTS = {
  map: () => new SortedMap(pairs()),
  "empty map": () => new SortedMap(),
  "full map": () => new SortedMap(pairs(), { capacity: 9, keyType: "i32", policy, seed: 7 }),
  "BigInt map": () => new SortedMap(pairs(BigInt), { policy: AVL }),
  "string map": () => new SortedMap(pairs(String), { maxKeyBytes: 2, policy: BST }),
  "compared map": () => new SortedMap(pairs(), { compare: descending }),
  "disposed map": () => disposed(new SortedMap(pairs())),
  set: () => new SortedSet(NUMBERS),
  "compared set": () => new SortedSet(NUMBERS, { compare: descending, policy: AVL }),
};
const LIKELY = [0, 1, 3, 6, -1, 40, undefined];
const ANY = [
  ...[...LIKELY, -0, 2.5, NaN, Infinity, 3n, 2n ** 64n, null, true, "3", "", "long", "\ud800"],
  ...["f64", "i32", "string", [1], { reverse: true }, descending, AVL, { p: 2 }],
  ...[new Set([6, 3, -4]), new Set(["3"]), new Map([[3, 1]]), new SortedMap(pairs())],
];
// Listed, since at run time a protected method looks like any other.
const METHODS = `get set add getOrInsert getOrInsertComputed has delete deleteRange clear first last
  floor ceiling lower higher at indexOf rank range entries keys values forEach union intersection
  difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom toSnapshot toJSON rebalance
  resetCounters nodes dispose toString`.split(/\s+/);

let state = 1;
function choose(choices) {
  state = (state * 48271) % 0x7fffffff;
  return choices[state % choices.length];
}

function show(value) {
  if (value instanceof Uint8Array) return Buffer.from(value).toString("hex");
  const plain = value?.next ? ["iterator", ...value] : value;
  return inspect(plain, { depth: 4, breakLength: Infinity, compact: true });
}

function say(topic, call, ...values) {
  const asked = values.map((value) => show(value).slice(0, 60));
  try {
    console.log(`${topic}: (${asked}) gives ${show(call(...values))}`);
  } catch (error) {
    console.log(`${topic}: (${asked}) throws ${error}`);
  }
}
console.warn = (text) => console.log(`a warning: ${text}`);

function callEachMethod(title, make) {
  for (const name of METHODS.filter((name) => name in make())) {
    state = 1;
    const calls = [[], ...ANY.map((one) => [one]), [1, 8, { reverse: true }], [6, descending]];
    for (let round = 0; round < 8; round++)
      for (const pool of [LIKELY, ANY]) calls.push([choose(pool), choose(pool), choose(pool)]);
    for (const values of calls) {
      const subject = make();
      say(`${title}.${name}`, (...given) => subject[name](...given), ...values);
      say(`${title}.${name} leaves`, () => [...subject]);
      subject.dispose();
    }
  }
  for (const name of ["size", "policy", "contents"]) say(`${title}.${name}`, () => make()[name]);
  for (const value of ANY)
    say(`${title}.policy is set`, (policy) => Object.assign(make(), { policy }).policy, value);
}

function walk(title, subject) {
  const convert = { "BigInt map": BigInt, "string map": String }[title] ?? Number;
  const keys = Array.from({ length: 60 }, (_, n) => convert(n - 9));
  const add = "add" in subject ? "add" : "set";
  const loop = subject.keys();
  for (let round = 0; round < 300; round++) {
    const name = choose([add, add, "delete"]);
    say(`${title} walks`, (key) => subject[name](key, round) !== false, choose(keys));
    if (round % 10) continue;
    say(`${title} changes in a loop`, () => loop.next());
    for (const [figure, value] of Object.entries({ ...subject.shape(), ...subject.counters() }))
      console.log(`${title} has ${figure}: ${value}`);
  }
  say(`${title} is saved`, () => subject.toSnapshot("f64"));
}

function iterators(make) {
  function* through(iterator) {
    yield* iterator;
  }
  for (const values of [[], [1]]) {
    const [direct, inner] = [make(), make()];
    const outer = through(inner);
    say("return", () => [direct.return(...values), direct.next()]);
    say("return through yield*", () => [outer.next(), outer.return(...values), inner.next()]);
  }
  say("throw", () => make().throw(new Error("mine")));
}

for (const [title, make] of Object.entries(SUBJECTS)) {
  if (!pavl.SortedSet && /set|compared/.test(title)) continue;
  callEachMethod(title, make);
  if (title !== "disposed map") walk(title, make());
}
if (pavl.SortedSet)
  for (const name of METHODS.filter((name) => /^(union|inter|is[SD])|ifference/.test(name)))
    say(`${name} of two sorted sets`, () => SUBJECTS.set()[name](new SortedSet([6, 3, -4])));
iterators(() => SUBJECTS.map().entries());

const saved = SUBJECTS["full map"]().toSnapshot("f64");
const savedSet = SUBJECTS.set().toSnapshot?.();
const resaved = (...values) => SortedMap.fromSnapshot(...values).toSnapshot("f64");
for (const value of ANY) {
  say("new SortedMap", (given) => new SortedMap(given), value);
  say("new SortedSet", (given) => new SortedSet(NUMBERS, given), value);
  say("fromSnapshot of anything", resaved, value, "f64");
  say("fromSnapshot as a type", resaved, saved, value);
  for (const name of "compare keyType maxKeyBytes capacity policy seed valueSize".split(" ")) {
    const options = { [name]: value };
    say(`the option ${name}`, (given) => new SortedMap(pairs(), given).toSnapshot("f64"), options);
    say(`fromSnapshot with ${name}`, resaved, saved, "f64", options);
    say(`a set's fromSnapshot with ${name}`, (o) => SortedSet.fromSnapshot(savedSet, o), options);
  }
}
for (let at = 0; at < saved.length; at += 7) {
  say("a snapshot that is cut", resaved, saved.slice(0, at), "f64");
  say("a snapshot that is damaged", resaved, saved.with(at, saved[at] ^ 4), "f64");
}
