// The guide's loop, which package.test.js compiles and runs.
import { SortedSet } from "pavl";

const wanted = new SortedSet([1, 2, 3]);
const baskets = [new Set([1, 2]), new Set([3, 4])];
let matches = 0;
for (const basket of baskets) {
  using common = wanted.intersection(basket);
  matches += common.size;
}
if (matches !== 3) throw new Error(`${matches} matches`);

function leaveScope(): SortedSet<number> {
  using union = wanted.union(baskets[1]);
  return union;
}
if (leaveScope().size !== 0) throw new Error("The set has outlived its scope.");
