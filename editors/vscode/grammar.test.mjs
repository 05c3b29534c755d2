import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const read = (path) => readFileSync(new URL(path, import.meta.url));
await oniguruma.loadWASM(read("node_modules/vscode-oniguruma/release/onig.wasm"));
const registry = new textmate.Registry({ onigLib: Promise.resolve(oniguruma), loadGrammar: async () => JSON.parse(read("lambdaplus.tmLanguage.json")) });
const grammar = await registry.loadGrammar("source.lambdaplus");

/** Returns text:kind for each token that has a colour, operators aside. */
function colours(line) {
  return grammar.tokenizeLine(line, textmate.INITIAL).tokens
    .filter(({ scopes }) => scopes.length > 1 && !scopes[1].startsWith("keyword.operator"))
    .map(({ startIndex, endIndex, scopes }) => `${line.slice(startIndex, endIndex)}:${scopes.at(-1).split(".")[0]}`)
    .join(" ");
}

for (const [line, want] of Object.entries({
  "export def mean' : []float64 -> Nat = // if": "export:storage def:storage mean':entity float64:support Nat:support // if:comment",
  "mean' + x' + 'a' + '\\''": "'a':string '\\'':string",
  "λx: Nat. μf: T. π[T] if' iffy x1": "λ:keyword Nat:support μ:keyword π:keyword",
  "p.1.2 + 1.5e3 + 0x1F": "1:variable 2:variable 1.5e3:constant 0x1F:constant",
  "for _, x := range xs with {each = each r.range}": "for:keyword range:keyword with:keyword each:keyword",
  '"// \\n" +// x': '":string // :string \\n:constant ":string // x:comment',
})) {
  test(line, () => assert.equal(colours(line), want));
}

test("every keyword of the compiler has a colour", () => {
  const keywords = /Keywords = \[\]string\{([^}]+)/.exec(read("../../internal/syntax/token.go"))[1].match(/\w+/g);
  assert.deepEqual(keywords.filter((word) => !colours(word)), []);
});
