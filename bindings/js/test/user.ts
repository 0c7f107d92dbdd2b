// A user's program, which package.test.js compiles against the installed package.
import { AVL, type Key, type Options, SortedMap, SortedSet } from "pavl";

const letters = new SortedMap([
  [1, "a"],
  [2, "b"],
]).set(3, "c");
const readable: ReadonlyMap<number, string> = letters;
const writable: Map<number, string> = letters;
const words = new SortedMap(null, { keyType: "string", policy: AVL }).set("b", 2);
// @ts-expect-error The keys are numbers.
export const wrong = () => letters.set("d", "d");

class Tally<K extends Key> extends SortedMap<K, number> {}

type Player = { name: string; score: number };
const board = new SortedSet<Player>(null, { compare: (a, b) => b.score - a.score });
const leader: Player | undefined = board.add({ name: "ada", score: 1 }).first();
const plain: Set<Player> = board.union(new Set<Player>());
const dates = new SortedMap(null, { compare: (a: Date, b: Date) => +a - +b });
// @ts-expect-error The comparison has made the keys dates.
export const undated = () => dates.set(1, 1);
// @ts-expect-error A comparison gives a number.
export const boolean = () => new SortedSet([1], { compare: (a, b) => a < b });
// @ts-expect-error The keys are numbers.
export const mixed = () => new SortedSet([1, 2]).add("3");
const options: Options = { policy: AVL };
const loaded = SortedMap.fromSnapshot(
  new SortedMap(null, options).toSnapshot("f64"),
  "f64",
  options,
);
const letter: string = letters.getOrInsertComputed(1, (key) => key.toFixed());
const found = [leader?.name, plain.size, loaded.size, letter];
if (found.join() !== "ada,1,0,a") throw new Error(found.join());

const keys: number[] = [...readable.keys(), writable.size, words.size, new Tally<string>().size];
if (keys.join() !== "1,2,3,3,1,0") throw new Error(keys.join());
