// The extension's grammar, under VS Code's own tokenizer.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { ROOT } from "../support/weft.js";

const json = (name) => JSON.parse(readFileSync(join(ROOT, "vscode", name), "utf8"));

async function loadGrammar() {
  const [{ path, scopeName }] = json("package.json").contributes.grammars;
  await oniguruma.loadWASM(readFileSync(join(ROOT, "node_modules/vscode-oniguruma/release/onig.wasm")));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => json(path),
  });
  return registry.loadGrammar(scopeName);
}

test("the grammar takes only whole names for comments, strings, numbers and keywords", async () => {
  const grammar = await loadGrammar();
  const lines = [
    ": 2x ( n --",
    "  n ) {: a -- b :} IF 2dup (foo) $ff -1 1e3 then ; \\ if",
    String.raw`[char] ( ' if s" ( " s\" \" " a\b variable v`,
  ];
  const byScope = {};
  let state = textmate.INITIAL;
  for (const line of lines) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    for (const { startIndex, endIndex, scopes } of tokens.filter(({ scopes }) => scopes.length > 1)) {
      const scope = scopes.at(-1).split(".", 2).join(".");
      byScope[scope] = [...(byScope[scope] ?? []), line.slice(startIndex, endIndex)];
    }
  }
  expect(byScope).toEqual({
    "storage.type": [":", ";", "variable"],
    "entity.name": ["2x"],
    "comment.block": ["(", " n --", "  n ", ")", "-- b"],
    "comment.line": ["\\ if"],
    "keyword.control": ["IF", "then"],
    "keyword.other": ["{:", ":}", "[char]", "'"],
    "variable.parameter": ["a"],
    "variable.other": ["if", "v"],
    "constant.numeric": ["$ff", "-1", "1e3"],
    "constant.character": ["("],
    "string.quoted": ['s" ( "', String.raw`s\" \" "`],
  });
});
