// The formatter's entry, on documents that are no files.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as esbuild from "esbuild";
import { beforeAll, expect, test } from "vitest";
import sources from "../../dist/sources.js";
import { browserSettings } from "../../src/build/library.js";
import { ROOT } from "../support/weft.js";

let weft;
let workspace;

// As the page has it: bundled for a browser.
beforeAll(async () => {
  const contents = `export * from "./src/format/index.ts"; export { Workspace } from "./src/lsp/analysis/index.ts";`;
  const folder = mkdtempSync(join(tmpdir(), "weft-test-"));
  const outfile = join(folder, "format.mjs");
  await esbuild.build({ ...browserSettings(ROOT, 64), stdin: { contents, resolveDir: ROOT }, outfile });
  weft = await import(pathToFileURL(outfile));
  rmSync(folder, { recursive: true });
  workspace = await weft.Workspace.create({ installation: { sources }, isQuick: true });
});

async function formatted(text) {
  workspace.setText("/main.fs", text);
  const { edits, left } = await weft.format(workspace, "/main.fs");
  return { text: weft.applyEdits(text, edits), notes: left.map(({ note }) => note) };
}

const lines = (...texts) => `${texts.join("\n")}\n`;

const NESTED = lines(
  ": unless ]] 0= if [[ ; immediate",
  ": forever postpone begin ; immediate",
  ": mark here ; immediate  : back drop ; immediate",
  ": postponing",
  "  postpone if",
  "  ]] begin [[",
  "  ['] do drop ;",
  ": t ( n -- )",
  "  \\ A comment.",
  "  dup unless",
  "    0 ?do",
  "      i . dup ?leave",
  "      mark",
  "        1 drop",
  "      back",
  "    loop",
  "  else",
  "    forever",
  "      begin",
  "        dup",
  "      while",
  "        dup while",
  "        1-",
  "      repeat then",
  "    again",
  "  then",
  "  case",
  "    1 of 2 endof",
  "    2 of",
  "      3",
  "    endof",
  "    dup ?exit",
  "  endcase",
  "  [:",
  "    dup if dup if",
  "      1+",
  "    then then",
  "  ;] execute",
  "  pad 8 cell mem+do",
  "    i drop",
  "  loop",
  ";",
  ": heading begin",
  "    1",
  "  until ;",
  ": definer create",
  "  does>",
  "  drop ;",
  ": own: : ;",
  "own: word",
  "  1 ;",
  ":noname",
  "  1 ; drop",
  "1 if",
  "  2 drop",
  "else",
  "  3 drop",
  "then",
  "begin-structure /point",
  "  field: x",
  "end-structure",
  "variable v",
);

test("lines go to the levels of the control-flow stack, from no indentation and from any", async () => {
  const flat = NESTED.replace(/^ +/gm, "");
  expect(await formatted(flat)).toEqual({ text: NESTED, notes: [] });
  expect((await formatted(flat.replace(/^(?=.)/gm, "\t ").replaceAll("\n", " \t\n"))).text).toBe(NESTED);
  expect((await formatted(NESTED)).text).toBe(NESTED);
});

test("a CASE that the program builds from IF makes no staircase", async () => {
  const text = lines(
    "0 constant case immediate",
    ": of 1+ >r ]] over = if drop [[ r> ; immediate",
    ": endof >r postpone else r> ; immediate",
    ": endcase postpone drop 0 ?do postpone then loop ; immediate",
    ": t",
    "  case",
    "    1 of 10 endof",
    "    2 of 20 endof",
    "    3 of 30 endof",
    "  endcase ;",
  );
  expect((await formatted(text.replace(/^ +/gm, ""))).text).toBe(text);
});

test("what the author has lined up stays so, and moves with its first line", async () => {
  const text = lines(
    "create table",
    "    1 ,  2 ,",
    "   10 , 20 ,",
    "variable v",
    "   \\ Its help.",
    " 1 constant one",
    "10 constant ten",
    ": class ;  class",
    "    : method",
    "      1 ;",
    "true [if]",
    "    variable w",
    "[then]",
    ": t",
    "  0 do",
    "    i case  \\ A comment,",
    "            \\ which goes on",
    "            \\ and on.",
    "       1 of endof",
    "      10 of endof",
    "    endcase",
    "  cell +loop ;",
  );
  expect((await formatted(text)).text).toBe(text);
  expect((await formatted(text.replace(/^(?=.)/gm, "   "))).text).toBe(text);
});

test.each([
  ["lines that a word reads", ": row refill drop 0 parse 2drop ;\nrow\n   / \\  \nrow\n  \n"],
  [
    "a line that a word looks at",
    ": show source type ;\n  show  \n1 drop\n   source 2drop \nsynonym line source\n  line 2drop \n",
  ],
  ["a line with an offset in it", ": skip 9 >in ! ;\n  skip xx 1 drop\n"],
  [
    "a line that a word looks ahead at",
    ": peek save-input refill drop 0 parse 2drop restore-input drop ;\npeek\n  1 drop \n",
  ],
  ["the rest of a line", ': rest 0 parse 2drop ;\nrest a  \n: t ." open  \n;\n.( open \t\n'],
  ["a comment of several lines", "( one\n     two  \n   )\n"],
])("%s stays as it is", async (_, text) => {
  expect(await formatted(`${text}: u\n1 ; \n`)).toEqual({ text: `${text}: u\n  1 ;\n`, notes: [] });
});

test("blanks after a name or a closed string are no text", async () => {
  const text = 'variable v \nchar x drop  \ns" a " 2drop \n"a b" 2drop \\ c  \n"a" \n2drop ( c ) \n \n';
  expect((await formatted(text)).text).toBe(text.replace(/ +$/gm, ""));
});

test.each([
  ["0 [if]\n  : a \n[then]\n", "lines 2 to 3 are left as they are: the interpreter skips this text"],
  ["text:\n   / \\  \n", "lines 1 to 2 are left as they are: undefined word: text:"],
  [": t\n text{\n   a \n}\n;\n", "lines 1 to 5 are left as they are: undefined word: text{"],
  [": t key refill ;\nt\n   1  \n", "lines 2 to 3 are left as they are: t was not run to its end"],
  ["1 0 /\n   1  \n", "lines 1 to 2 are left as they are: / fails: division by zero"],
  ["bye\n   1  \n", "lines 1 to 2 are left as they are: bye ends the program"],
  [": t\nif\n1 ;\n", "lines 1 to 3 are left as they are: a definition or a control structure is not closed"],
  [": t\n1\n", "lines 1 to 2 are left as they are: a definition or a control structure is not closed"],
])("%j is left, with a note, and the next sound definition is not", async (text, note) => {
  expect(await formatted(`${text}: u\n1 ;\n`)).toEqual({ text: `${text}: u\n  1 ;\n`, notes: [note] });
});

test("once a program reads its own file, Forth's line numbers prove nothing", async () => {
  const text = ": row pad 80 source-id read-line drop 2drop ;\nrow\n   data  \n: u\n1 ;\n";
  expect(await formatted(text)).toEqual({
    text,
    notes: ["lines 2 to 5 are left as they are: the program reads its own file"],
  });
  expect((await formatted("source-id drop\n: u\n1 ;\n")).text).toBe("source-id drop\n: u\n  1 ;\n");
});

test("indents follow the lines above as they stand, also in unfinished code", async () => {
  const text = ["( a", " b )", "   : t swpa if", "1", "else", ""];
  workspace.setText("/main.fs", text.join("\n"));
  const indentAt = (line) => weft.indentOf(text[line]);
  const indents = await weft.indents(workspace, "/main.fs");
  expect(indents.map((indent) => weft.indentFor(indent, indentAt).length)).toEqual([0, 1, 0, 7, 5, 7]);
});
