// Hover, navigation, renaming, completion, symbols, tokens and hints.

import { expect, test } from "vitest";
import { CancellationTokenSource, LSPErrorCodes } from "vscode-languageserver/node.js";
import { editorOn, positionIn, TAKES_FIXES, textAt, WHOLE } from "./support.js";

const PROGRAM = {
  "lib.fs": `\\ Makes an array of cells.
: array ( u "name" -- ) create cells allot does> swap cells + ;
10 array scores
: square ( n -- n*n )
  \\ Multiply a number
  \\ by itself.
  dup * ;
0 value total  \\ The sum so far.
: pair ( "name" -- ) parse-name s" .x" s+ nextname variable ;
pair point
`,
  "main.fs": `require lib.fs
: main {: n :} ( é😀 ) n SQUARE 0 scores ! ['] square drop  n to total  1 +>total ;
\\ square
: other s" square" 2drop [char] square drop point.x drop ;
: square 1 ; square drop
`,
  "tests/test.fs": "\ufeffrequire ../lib.fs 3 square drop\r\n: t postpone square ;\r\n",
  "unrelated.fs": ": square 2 ; square drop\n",
};

async function opened(options) {
  const editor = await editorOn(PROGRAM, options);
  await editor.type("main.fs");
  return editor;
}

test("hover shows the stack effect and the help", async () => {
  const editor = await opened({
    capabilities: { textDocument: { hover: { contentFormat: ["plaintext"] } } },
  });
  const hover = async (name, marked) => (await editor.at("hover", name, marked))?.contents.value;
  expect(await hover("main.fs", "SQ^UARE")).toBe(
    "square ( n -- n*n )\n\nMultiply a number\nby itself.\n\nlib.fs:4",
  );
  expect(await hover("main.fs", "^scores")).toBe("scores ( x1 -- x2 )\n\nmade by array, lib.fs:3");
  expect(await hover("main.fs", "to total^")).toBe(
    "total ( -- x1 )\n\nThe sum so far.\n\nmade by value, lib.fs:8",
  );
  expect(await hover("lib.fs", "10 ^array")).toContain("Makes an array of cells.");
  expect(await hover("main.fs", "^[char]")).toMatch(
    /^\[char\] \( "name" -- \).*Compile the first.*Core word set/s,
  );
  expect(await hover("main.fs", "\\ ^square")).toBeUndefined();
});

test("definition goes across includes, to what defining words have made, and to Weft's own source", async () => {
  const editor = await opened();
  const definition = async (marked) => editor.place(await editor.at("definition", "main.fs", marked));
  expect(await definition("^SQUARE")).toBe("lib.fs:4:3");
  expect(await definition("; ^square drop\n")).toBe("main.fs:5:3");
  expect(await definition("^scores")).toBe("lib.fs:3:10");
  expect(await definition("^point.x")).toBe("lib.fs:10:6");
  expect(await definition("^n to")).toBe("main.fs:2:11");
  expect(await definition("require ^lib")).toBe("lib.fs:1:1");
  const own = await editor.at("definition", "main.fs", "^[char]");
  expect(textAt(editor.textOf(editor.nameOf(own.uri)), own.range)).toBe("[char]");
});

const USES = ["lib.fs:4:3", "main.fs:2:26", "main.fs:2:48", "tests/test.fs:1:21", "tests/test.fs:2:14"];

test("references are the names that Forth has found to be that word, in every program", async () => {
  const editor = await opened();
  const references = async (name, marked, includeDeclaration) =>
    (await editor.at("references", name, marked, { context: { includeDeclaration } }))
      .map(editor.place)
      .sort();
  expect(await references("lib.fs", ": ^square", true)).toEqual(USES);
  expect(await references("main.fs", "to ^total", false)).toEqual(["main.fs:2:66", "main.fs:2:77"]);
  expect(await editor.at("documentHighlight", "main.fs", "^n to")).toHaveLength(3);
});

test("references are sought in each kind of file that --test and --format take", async () => {
  const users = ["4th", "f", "forth", "fr", "frt", "fs", "fth"].map((ending) => `user.${ending}`);
  const files = Object.fromEntries([...users, "user.txt"].map((name) => [name, "require lib.fs one drop"]));
  const editor = await editorOn({ ...files, "lib.fs": ": one 1 ;" });
  await editor.type("lib.fs");
  const found = await editor.at("references", "lib.fs", "^one", { context: { includeDeclaration: false } });
  expect(found.map(({ uri }) => editor.nameOf(uri)).sort()).toEqual(users);
});

test("rename changes just those", async () => {
  const editor = await opened();
  async function renamed(marked, newName) {
    const { changes } = await editor.at("rename", "main.fs", marked, { newName });
    return Object.entries(changes).flatMap(([uri, edits]) =>
      edits.map(({ range }) => editor.place({ uri, range })),
    );
  }
  expect((await renamed("^SQUARE", "squared")).sort()).toEqual(USES);
  expect((await renamed("^scores", "é")).sort()).toEqual(["lib.fs:3:10", "main.fs:2:35"]);
  await expect(renamed("^SQUARE", "drop")).rejects.toThrow(
    "the name drop would change the meaning of main.fs:2",
  );
  await expect(renamed("^SQUARE", "n")).rejects.toThrow("would change the meaning");
  await expect(renamed("^SQUARE", "3")).rejects.toThrow("would change the meaning of test.fs:1");
  await expect(renamed("^SQUARE", "a b")).rejects.toThrow("a space");
  await editor.type("evaluating.fs", 'require lib.fs\ns" total" evaluate');
  await expect(renamed("to ^total", "sum")).rejects.toThrow("would change the meaning of evaluating.fs:2");
  await expect(renamed("^point.x", "a")).rejects.toThrow("not spelled out");
  await expect(editor.at("prepareRename", "main.fs", "^drop")).rejects.toThrow("one of Weft's own words");
});

test("requests that an edit follows at once are answered from the text that they were about", async () => {
  const capabilities = { textDocument: TAKES_FIXES, workspace: { workspaceEdit: { documentChanges: true } } };
  const editor = await editorOn({ "lib.fs": ": one 1 ;\n: two 2 ;" }, { capabilities });
  editor.type("main.fs", "require lib.fs\none drop swpa");
  const start = { line: 1, character: 9 };
  const answers = Promise.all([
    editor.at("rename", "main.fs", "^one", { newName: "first" }),
    editor.at("hover", "main.fs", "^one"),
    editor.at("definition", "main.fs", "^one"),
    editor.at("references", "main.fs", "^one"),
    editor.at("completion", "main.fs", "one^"),
    editor.ask("codeAction", "main.fs", { range: { start, end: start }, context: { diagnostics: [] } }),
  ]);
  const diagnostics = editor.type("main.fs", "require lib.fs\ntwo\ndrop");
  const [renamed, hover, definition, references, completion, [fix]] = await answers;
  const edits = ({ documentChanges }) =>
    documentChanges.map(({ textDocument: { uri, version }, edits: [{ range, newText }] }) => [
      editor.place({ uri, range }),
      version,
      newText,
    ]);
  expect(edits(renamed).sort()).toEqual([
    ["lib.fs:1:3", null, "first"],
    ["main.fs:2:1", 1, "first"],
  ]);
  expect(edits(fix.edit)).toEqual([["main.fs:2:10", 1, "swap"]]);
  expect(hover.contents.value).toContain("one (");
  expect(editor.place(definition)).toBe("lib.fs:1:3");
  expect(references.map(editor.place).sort()).toEqual(["lib.fs:1:3", "main.fs:2:1"]);
  expect(completion.items.map(({ label }) => label)).toContain("one");
  expect(await diagnostics).toEqual([]);
});

test("a request that is cancelled gets no answer, and holds up no edit", async () => {
  const editor = await editorOn();
  editor.type("main.fs", ": spin begin again ; spin");
  const cancellation = new CancellationTokenSource();
  const answer = editor.ask("documentSymbol", "main.fs", {}, cancellation.token);
  cancellation.cancel();
  const diagnostics = editor.type("main.fs", "");
  await expect(answer).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  expect(await diagnostics).toEqual([]);
});

test("completion offers what the search order finds at the cursor", async () => {
  const editor = await editorOn();
  const text = `vocabulary v  also v definitions  : my-hidden ;  previous definitions
: my-word ( a -- b ) \\ Helps.
  ;
: t {: my-local :} ( é ) my- \\ my-comment
  ; also v ' my-h DU
: my-later ;`;
  await editor.type("main.fs", text);
  const offered = async (marked) => (await editor.at("completion", "main.fs", marked)).items;
  const mine = async (marked) =>
    (await offered(marked)).map(({ label }) => label).filter((name) => /^my-/.test(name));
  expect(await mine("my-^ ")).toEqual(["my-local", "my-word"]);
  expect(await mine("' my-h^")).toEqual(["my-word", "my-hidden"]);
  expect(await offered("my-com^ment")).toEqual([]);
  expect(await offered("DU^")).toContainEqual(
    expect.objectContaining({ label: "DUP", detail: "( x -- x x )" }),
  );
  const item = (await offered("my-^ ")).find(({ label }) => label === "my-word");
  expect([item.detail, textAt(text, item.textEdit.range)]).toEqual(["( a -- b )", "my-"]);
  expect((await editor.request("completionItem/resolve", item)).documentation).toContain("Helps.");
});

test("completion knows what is forgotten, hidden, unfinished or included at the cursor", async () => {
  const editor = await editorOn({ "lib.fs": ": my-lib ;" });
  const text = `( 1 ) require lib.fs  marker gone  : my-old ; ( 2 ) gone
: my-new {: my-a :} [: ( 3 ) ;] drop ( 4 ) ;  : MY-LIB ( n -- n ) ; ( 5 ) s" a b" \\ remark 
table dup >order set-current  : my-x ; : MY-X ; ( 6 ) 
get-current 1 rec-sequence: nested  ' nested previous ( 7 ) >order ( 8 ) `;
  await editor.type("main.fs", text);
  const offered = async (marked) =>
    (await editor.at("completion", "main.fs", marked)).items.map(({ label }) => label);
  const mine = async (n) => (await offered(`( ${n} ) ^`)).filter((name) => /^my-/i.test(name));
  expect(await Promise.all([1, 2, 3, 4, 5, 6, 7, 8].map(mine))).toEqual([
    [],
    ["my-old", "my-lib"],
    ["my-lib"],
    ["my-a", "my-lib"],
    ["MY-LIB", "my-new"],
    ["MY-X", "my-x", "MY-LIB", "my-new"],
    ["MY-LIB", "my-new"],
    ["MY-X", "my-x", "MY-LIB", "my-new"],
  ]);
  for (const marked of ["a b^", "remark ^", ": my-n^ew", "lib^.fs"])
    expect(await offered(marked)).toEqual([]);
  expect(await offered('s^" a')).toContain('s"');
});

test("completion does not wait for a long load", async () => {
  const editor = await editorOn();
  const slow = ": spin 3000000 0 do 1 drop loop ; spin spin spin\n";
  await editor.type("main.fs", `${slow}: my-first ;\n: my-last ;`);
  const offered = async (marked) => {
    const { isIncomplete, items } = await editor.at("completion", "main.fs", marked);
    return [isIncomplete, ...items.map(({ label }) => label).filter((name) => /^my-./.test(name))];
  };
  const loaded = editor.type("main.fs", `${slow}: my-first ;\n: my-new ;\nmy- \n: my-last ;\n`.trimEnd());
  editor.ask("semanticTokens/full", "main.fs");
  expect(await Promise.all([offered("my-^ "), offered("my-last ;^")])).toEqual([
    [true, "my-first"],
    [true, "my-first"],
  ]);
  await loaded;
  expect(await offered("my-^ ")).toEqual([false, "my-new", "my-first"]);
});

test("symbols are the words that a file defines", async () => {
  const editor = await opened({
    capabilities: { textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } } },
  });
  const symbols = await editor.ask("documentSymbol", "lib.fs");
  expect(symbols.map(({ name }) => name)).toEqual(["array", "scores", "square", "total", "pair", "point.x"]);
  expect(symbols[2]).toMatchObject({
    detail: "( n -- n*n )",
    range: { start: { line: 3, character: 0 }, end: positionIn(PROGRAM["lib.fs"], "* ;^") },
  });
  const found = await editor.request("workspace/symbol", { query: "squ" });
  expect(found.map(({ location }) => editor.place(location)).sort()).toEqual([
    "lib.fs:4:3",
    "main.fs:5:3",
    "unrelated.fs:1:3",
  ]);
});

test("tokens are what the recognizers have seen", async () => {
  const editor = await editorOn();
  const text = `hex face decimal constant 10 ( 😀
) : // 10 drop source nip >in ! ; immediate // 1 2
: t {: a :} a if ." é" "b c" 1e then ; 0 [if] dup [then]`;
  await editor.type("main.fs", text);
  const { data } = await editor.ask("semanticTokens/full", "main.fs");
  const { tokenTypes } = editor.capabilities.semanticTokensProvider.legend;
  const byType = {};
  for (let i = 0, line = 0, start = 0; i < data.length; i += 5) {
    line += data[i];
    start = data[i + 1] + (data[i] ? 0 : start);
    const type = tokenTypes[data[i + 3]];
    byType[type] = [...(byType[type] ?? []), text.split("\n")[line].slice(start, start + data[i + 2])];
  }
  expect(byType).toMatchObject({
    number: ["face", "1e", "0"],
    variable: ["10", "10", ">in"],
    comment: ["( 😀", ")", "1 2", "dup [then]"],
    macro: ["//", "//"],
    parameter: ["a", "a"],
    string: ['é"', '"b c"'],
  });
});

test("the stack after each line is a hint", async () => {
  const editor = await editorOn();
  const lines = [
    ["marker forget-it"],
    [": sum ( addr u -- n )"],
    ["  0 -rot", "( 0 addr u )"],
    ["  cells bounds ?do", "( 0 )"],
    ["    i @ dup 0< if  \\ é", "( n x )"],
    ["      drop 1", "( n 1 )"],
    ["    then", "( n x )"],
    ["  + cell +loop ;", "( n )"],
    ["forget-it"],
    [": mixed ( a b -- )"],
    ["  1+ >r 1e", "( a  F: r  R: b' )"],
    ["  ?dup", "( a  F: r  R: b' | a a  F: r  R: b' )"],
    ["  typo"],
    ["  rdrop ;"],
    ["1 2 +", "( 3 )"],
    ["dup drop"],
    ["drop"],
    [": half-typed ( n -- )"],
    ["  dup 0= if", "( n )"],
  ];
  await editor.type("main.fs", lines.map(([line]) => line).join("\n"));
  const hints = await editor.ask("inlayHint", "main.fs", { range: WHOLE });
  expect(hints.map(({ position, label }) => [position, label])).toEqual(
    lines.flatMap(([text, hint], line) => (hint ? [[{ line, character: text.length }, hint]] : [])),
  );
});

test("the server ends when it is told to", async () => {
  expect(await (await opened()).stop()).toBe(0);
});
