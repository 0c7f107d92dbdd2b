// Each export, each property and who owns it, and each declaration that TypeScript sees.
import { createRequire } from "node:module";
import * as pavl from "pavl";
import ts from "typescript";

// TypeScript has these as protected.
const INTERNAL = ["step", "store"];

function properties(title, object) {
  const seen = new Set(INTERNAL);
  for (let owner = object; owner && owner !== Object.prototype; ) {
    for (const key of Reflect.ownKeys(owner).filter((key) => !seen.has(key))) {
      seen.add(key);
      const { value, ...how } = Object.getOwnPropertyDescriptor(owner, key);
      const name = `${title}.${String(key)}`;
      console.log(`${name} is inherited or own`);
      if (owner !== object) continue;
      const flags = Object.keys(how).filter((flag) => how[flag]);
      console.log(`${name} is own: ${flags} ${typeof value === "function" ? value.length : ""}`);
    }
    owner = Object.getPrototypeOf(owner);
  }
}

for (const name of Object.keys(createRequire(import.meta.url)("pavl")))
  console.log(`require gives ${name}`);
for (const [name, value] of Object.entries(pavl)) {
  properties(name, value);
  if (!value.prototype) console.log(`${name}: ${JSON.stringify(value)}`);
  else properties(`${name}.prototype`, value.prototype);
}
for (const Kind of [pavl.SortedMap, pavl.SortedSet].filter(Boolean)) {
  const made = new Kind();
  console.log(`a ${made} owns: ${Reflect.ownKeys(made).map(String)}`);
  properties(`an iterator of a ${made}`, made.keys());
}

const file = "node_modules/pavl/dist/src/index.d.ts";
const program = ts.createProgram([file], { strict: true, lib: ["lib.es2022.d.ts"], types: [] });
const checker = program.getTypeChecker();
const spell = (type) => checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
const entry = checker.getSymbolAtLocation(program.getSourceFile(file));
for (const alias of checker.getExportsOfModule(entry)) {
  const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
  console.log(`declared ${alias.name}`);
  for (const type of [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)]) {
    if (type.isUnion()) {
      for (const member of type.types) console.log(`declared ${alias.name} takes ${spell(member)}`);
      continue;
    }
    for (const signature of [...type.getConstructSignatures(), ...type.getCallSignatures()])
      console.log(`declared ${alias.name}(): ${checker.signatureToString(signature)}`);
    for (const member of type.getProperties()) {
      const flags = member.valueDeclaration && ts.getCombinedModifierFlags(member.valueDeclaration);
      if (flags & ts.ModifierFlags.NonPublicAccessibilityModifier || member.name[0] === "#")
        continue;
      const name = checker.symbolToString(member);
      console.log(`declared ${alias.name}.${name}: ${spell(checker.getTypeOfSymbol(member))}`);
    }
  }
}
