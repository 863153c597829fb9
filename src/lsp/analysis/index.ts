// What an editor can learn of a Forth program, by loading it in an isolated instance. This folder needs nothing of
// Node or of the Language Server Protocol.
//
//   const workspace = await Workspace.create({ installation: { sources } });
//   workspace.setText("/main.fs", ": t dup swpa ;");
//   await diagnostics(workspace, "/main.fs");

export { type Completion, completions, fixes, isSlowToLoad } from "./completion.ts";
export { type Description, hover } from "./describing.ts";
export { type Diagnostic, Role, type Severity, type Token, type WordKind } from "./facts.ts";
export { definition, occurrences, prepareRename, RenameError, references, rename } from "./navigation.ts";
export {
  diagnostics,
  diagnosticsIn,
  findSymbols,
  stackHints,
  symbols,
  tokens,
  type WordSymbol,
} from "./outline.ts";
export type { Files } from "./sandbox.ts";
export type { Installation } from "./system.ts";
export type { Location, Position, Range } from "./text.ts";
export { TOKEN_TYPES, type TokenType, tokenType } from "./token-types.ts";
export { type View, Workspace, type WorkspaceOptions } from "./workspace.ts";
