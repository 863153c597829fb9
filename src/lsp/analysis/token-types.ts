// How a token is to be coloured, by the names that the Language Server Protocol has for that.

import { Role, type Token, type WordKind } from "./facts.ts";

export const TOKEN_TYPES = [
  "function",
  "variable",
  "property",
  "parameter",
  "keyword",
  "macro",
  "number",
  "string",
  "comment",
] as const;

export type TokenType = (typeof TOKEN_TYPES)[number];

const OF_KIND: Readonly<Record<WordKind, TokenType>> = {
  colon: "function",
  deferred: "function",
  variable: "variable",
  value: "variable",
  constant: "variable",
  field: "property",
  created: "variable",
  local: "parameter",
};

export function tokenType({ role, word, isDefiner }: Token): TokenType {
  if (role === Role.Comment) return "comment";
  if (role === Role.String) return "string";
  // What a recognizer of the program's own has taken is most often a literal.
  if (!word) return "number";
  if (word.isImmediate || isDefiner) return word.isSystem ? "keyword" : "macro";
  return OF_KIND[word.kind];
}
