// The ways into the installed package.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { createRequire } from "node:module";
import test from "node:test";

const require = createRequire(import.meta.url);

test("require works, also where it cannot load an ES module", () => {
  for (const { SortedMap } of [require("pavl"), require("./node_modules/pavl/dist/cjs")])
    assert.equal(new SortedMap([["a", 1]]).get("a"), 1);
});

test("a user's TypeScript compiles and runs, as either kind of module", () => {
  for (const [kind, lib] of [
    ["m", "esnext"],
    ["c", "es2020"],
  ]) {
    copyFileSync("user.ts", `user.${kind}ts`);
    const options = ["--strict", "--module", "node16", "--lib", lib, `user.${kind}ts`];
    execFileSync(process.env.TSC, options, { stdio: "inherit" });
    execFileSync(process.execPath, [`user.${kind}js`], { stdio: "inherit" });
  }
});

test("using frees a set at the end of its scope", () => {
  const options = ["--strict", "--module", "node16", "--lib", "esnext", "--target", "es2022"];
  execFileSync(process.env.TSC, [...options, "using.ts"], { stdio: "inherit" });
  execFileSync(process.execPath, ["using.js"], { stdio: "inherit" });
});
