// A user's program, which package.test.js compiles against the installed package.
import { AVL, type Key, SortedMap } from "pavl";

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

const keys: number[] = [...readable.keys(), writable.size, words.size, new Tally<string>().size];
if (keys.join() !== "1,2,3,3,1,0") throw new Error(keys.join());
