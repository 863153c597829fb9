// What the tests of the language server share.

import { onTestFinished } from "vitest";
import { startClient } from "../support/language-client.js";
import { folderWith } from "../support/weft.js";

export const WHOLE = { start: { line: 0, character: 0 }, end: { line: 1_000_000, character: 0 } };

/** The capability without which a quick fix is a command. */
export const TAKES_FIXES = { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } };

/** The position of the last `^` in `marked`, whose text without that stands in `text`. */
export function positionIn(text, marked) {
  const caret = marked.lastIndexOf("^");
  const found = text.indexOf(marked.slice(0, caret) + marked.slice(caret + 1));
  if (found < 0) throw new Error(`${marked} is not in the text`);
  const lines = text.slice(0, found + caret).split(/\r\n|\r|\n/);
  return { line: lines.length - 1, character: lines.at(-1).length };
}

export const textAt = (text, { start, end }) =>
  text.split(/\r\n|\r|\n/)[start.line].slice(start.character, end.character);

/** Adds to a client the ways in which the tests ask, and read the answers. */
export function forTests(client) {
  return {
    ...client,
    at: (method, name, marked, rest) =>
      client.ask(method, name, { position: positionIn(client.textOf(name), marked), ...rest }),

    /** Each diagnostic as `line text severity: message`. */
    async problems(name, text = client.textOf(name)) {
      const severities = ["", "error", "warning", "information"];
      return (await client.type(name, text)).map(
        ({ range, severity, message }) =>
          `${range.start.line + 1} ${textAt(text, range)} ${severities[severity]}: ${message}`,
      );
    },

    /** A location as `file:line:column`. */
    place: ({ uri, range: { start } }) => `${client.nameOf(uri)}:${start.line + 1}:${start.character + 1}`,
  };
}

/** An editor on a new workspace that holds `files`, until the running test ends. */
export async function editorOn(files = {}, { folder = folderWith(files), ...options } = {}) {
  const client = await startClient(folder, options);
  onTestFinished(() => client.stop());
  return forTests(client);
}
