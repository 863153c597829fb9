// What the language server reports as one types.

import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startClient } from "../support/language-client.js";
import { ROOT } from "../support/weft.js";
import { CELLS, OTHER_CELLS } from "../support/width.js";
import { editorOn, forTests, TAKES_FIXES, textAt, WHOLE } from "./support.js";

describe("one file", () => {
  let editor;
  beforeAll(async () => {
    editor = forTests(
      await startClient(join(tmpdir(), "weft-no-such-folder"), {
        capabilities: { textDocument: TAKES_FIXES },
      }),
    );
  });
  afterAll(() => editor.stop());
  const problems = (text) => editor.problems("main.fs", text);
  const headlines = async (text) => (await problems(text)).map((problem) => problem.split("\n")[0]);

  test("a correct program has none", async () => {
    const program = `: array ( u "name" -- ) create cells allot does> ( i -- addr ) swap cells + ;
      10 array a  3 0 do i i a ! loop  0 [if] junk [then]
      : def ( "name" -- ) : postpone dup ;  def twice + ;
      :noname {: x :} x [: 1+ ;] execute ; drop  marker gone  : temporary ; gone`;
    expect(await problems(program)).toEqual([]);
  });

  test("every undefined word is found, wherever it is looked up", async () => {
    const found = await headlines(
      ": a one two ;\nthree ' four drop\n: b ['] five postpone six 1 to seven a ;",
    );
    const lines = { one: 1, two: 1, three: 2, four: 2, five: 3, six: 3, seven: 3 };
    expect(found).toEqual(
      Object.entries(lines).map(([name, line]) => `${line} ${name} error: undefined word: ${name}`),
    );
  });

  test.each([
    [": t 1 if 2\n;", "1 if error: if is not closed before ; on line 2"],
    [": t 9 0 do i if 1 loop ;", "1 if error: if is not closed before loop on line 1"],
    [": t 9 0 ?do leave ;", "1 ?do error: ?do is not closed before ; on line 1"],
    [": t begin dup while 1- ;", "1 begin error: begin is not closed before ; on line 1"],
    [": t case 1 of 2 endof ;", "1 case error: case is not closed before ; on line 1"],
    [": t [: 1 ;", "1 [: error: [: is not closed before ; on line 1"],
    [": t create if does> ;", "1 if error: if is not closed before does> on line 1"],
    [": t 1 if then then ;", "1 then error: control structure mismatch: nothing is open that then goes with"],
    [": t 42 emit\n: u 1 ;", "1 t error: the definition of t has no ;"],
    [": t 42 emit\n: dup 1 ;", "1 t error: the definition of t has no ;"],
    [': t ." open ;\n5 constant five  five drop', "1 t error: the definition of t has no ;"],
    [": t ; ;", "1 ; error: interpreting a compile-only word: ;"],
    [": t [ nothing ] literal ;", "1 nothing error: undefined word: nothing"],
    ["nothing constant t  t cells allot", "1 nothing error: undefined word: nothing"],
    [': t q" two words" ;', '1 q" error: undefined word: q"'],
    [": t nothing ; t drop", "1 nothing error: undefined word: nothing"],
    [": t ; include nothing.fs", "1 nothing.fs error: no such file: nothing.fs"],
    [": t ; 1 0 /", "1 / error: division by zero"],
    [": t drop ; t", "1 t warning: t fails when the file is loaded: stack underflow"],
  ])("%j is one mistake, and what follows is still looked at", async (text, problem) => {
    const line = text.split("\n").length + 1;
    expect(await headlines(`${text}\n: later t typo ;`)).toEqual([
      problem,
      `${line} typo error: undefined word: typo`,
    ]);
  });

  test("what is open at the end of the file is reported where it begins", async () => {
    expect(await problems(": t\n  begin\n    1 if")).toEqual([
      "1 t error: the definition of t has no ;",
      "2 begin error: begin is not closed",
      "3 if error: if is not closed",
    ]);
    expect(await problems("5 0 do i .")).toEqual(["1 do error: do is not closed"]);
  });

  test("the checker's reports and the warnings come too", async () => {
    expect(await problems(`: é ( a b -- c ) + + ;\n( é ) ${"9".repeat(30)} drop\n( open`)).toEqual([
      "1 é warning: é takes 3 items, but its comment gives it 2\ndeclared ( a b -- c ), found ( x1 x2 x3 -- x4 )",
      expect.stringMatching(`^2 9{30} warning: 9+ does not fit a cell of ${CELLS} bits`),
      "3 ( warning: the file ends inside a comment, which begins here",
    ]);
  });

  test.each(["\n", "\r\n", "\r"])(
    "columns are UTF-16, after a BOM and with lines that end in %j",
    async (end) => {
      const text = ['\ufeff( 😀 ) one\t." é😀" two', ": 日本 ( 😀 -- ) ; ( é ) three😀"].join(end);
      expect((await headlines(text)).map((problem) => problem.split(" ", 2).join(" "))).toEqual([
        "1 one",
        "1 two",
        "2 日本",
        "2 three😀",
      ]);
    },
  );

  test("a byte that is not UTF-8 takes one column, and is sent as U+FFFD", async () => {
    const library = Buffer.from(
      "( \xa7\xb0\xe9 \xc3\xa9 ) : sq ( \xb5 -- n ) dup * ;  ( \xfc ) : t sq ;",
      "latin1",
    );
    const text = "include lib.fs 2 sq";
    const client = await editorOn({ "lib.fs": library, "main.fs": text });
    expect(await client.problems("main.fs")).toEqual([]);
    const places = await client.at("references", "main.fs", "2 ^sq", {
      context: { includeDeclaration: true },
    });
    expect(places.map(client.place).sort()).toEqual(["lib.fs:1:13", "lib.fs:1:46", "main.fs:1:18"]);
    expect((await client.at("hover", "main.fs", "2 ^sq")).contents.value).toContain("( \ufffd -- n )");
  });

  test.each([
    ["begin again", "takes longer"],
    ["begin [: begin again ;] catch drop again", "takes longer"],
    ["begin key? until", "takes longer"],
    ["key drop", "waits"],
    ["pad 9 accept drop", "waits"],
    ["100000 ms", "waits"],
    ["bye", undefined],
    ["['] quit catch drop", undefined],
    ["[: 0 $7fffff0 erase ;] catch drop  ['] dup here over - erase", "has damaged"],
  ])("a program that does %j still gets its answers", async (code, notice) => {
    const found = await headlines(`: main ${code} ;\nmain\n: later ( -- n ) typo ;`);
    expect(found).toEqual([
      ...(notice
        ? [expect.stringContaining(`2 main information: main was not run to its end: it ${notice}`)]
        : []),
      "3 typo error: undefined word: typo",
    ]);
    expect((await editor.at("hover", "main.fs", "^later")).contents.value).toContain("later ( -- n )");
  });

  test("notes after BYE are no mistakes", async () => {
    expect(
      await headlines("typo bye\nNothing after that line will ever be run, so anything may stand there."),
    ).toEqual(["1 typo error: undefined word: typo"]);
  });

  test("a program that loops over its own text gets its answers too", async () => {
    expect((await headlines("[begin] [again]\ntypo")).at(-1)).toBe("2 typo error: undefined word: typo");
  });

  test("each suggestion is a quick fix, however many mistakes come before", async () => {
    const text = `${"nothing\n".repeat(9)}: square dup * ;\n: t ( é ) swpa sqaure ;`;
    await problems(text);
    const start = { line: 10, character: 16 };
    const actions = await editor.ask("codeAction", "main.fs", {
      range: { start, end: start },
      context: { diagnostics: [] },
    });
    const edits = actions.flatMap(({ edit }) => Object.values(edit.changes).flat());
    expect(edits.map(({ range, newText }) => `${textAt(text, range)} ${newText}`)).toEqual([
      "sqaure square",
      "swpa swap",
    ]);
    expect(await problems("swpa")).toEqual(["1 swpa error: undefined word: swpa\ndid you mean swap?"]);
  });

  test("any heap of words gets answers that lie within the text", async () => {
    const words =
      `: ; t if else then begin while repeat do loop leave case of endof endcase [ ] [: ;] does> create {: :} (
      ) \\ s" " é 1 ' postpone to [if] [then] :noname recurse exit immediate marker allot ]] [[ \n \n`.split(
        / +/,
      );
    const texts = fc
      .array(fc.constantFrom(...words), { maxLength: 25, size: "max" })
      .map((list) => list.join(" "));
    for (const text of fc.sample(texts, { seed: CELLS, numRuns: 30 })) {
      for (const { range, message } of await editor.type("main.fs", text)) {
        expect(textAt(text, range), `${message} in ${text}`).toMatch(/^\S+$/);
        expect(message, text).not.toContain("not looked at");
      }
      await editor.ask("inlayHint", "main.fs", { range: WHOLE });
      await editor.ask("documentSymbol", "main.fs");
      expect(
        (await editor.ask("semanticTokens/full", "main.fs")).data.every((n) => n >= 0),
        text,
      ).toBe(true);
    }
    expect(editor.messages).toEqual([]);
  });
});

describe("files that include others", () => {
  const program = {
    "main.fs": "5 constant size\ninclude lib/all.fs\n",
    "lib/all.fs": "include part.fs\n",
    "lib/part.fs": ": area ( -- n ) size dup * ;\n",
    "notes.fs": "\\ See part.fs.\n",
  };

  test("a file that only works when it is included is seen through its includer", async () => {
    const editor = await editorOn(program);
    expect(await editor.problems("lib/part.fs")).toEqual([]);
    const changed = editor.nextDiagnostics("lib/part.fs");
    await editor.type("main.fs", "include lib/all.fs\n");
    expect((await changed).map(({ message }) => message.split("\n")[0])).toEqual(["undefined word: size"]);
  });

  test("a word that a recognizer loads on first use is defined", async () => {
    const editor = await editorOn({ "late.fs": ": late ( -- n ) 7 ;" });
    const text = `: rec-late ( c-addr u -- translation )
      2dup s" late" str= if s" late.fs" required rec-name else rec-none then ;
      ' rec-late ' rec-forth get-recs 1+ ' rec-forth set-recs  late drop`;
    expect(await editor.problems("main.fs", text)).toEqual([]);
    expect(editor.place(await editor.at("definition", "main.fs", "^late drop"))).toBe("late.fs:1:3");
  });

  test("when typing outruns the loading, the last text is the one that is reported", async () => {
    const editor = await editorOn({ "slow.fs": ": spin 2000000 0 do loop ; spin" });
    for (let i = 0; i < 5; i++) {
      editor.type("main.fs", `require slow.fs typo${i}`);
      await new Promise((go) => setTimeout(go, 40));
    }
    expect(await editor.problems("main.fs", "require slow.fs final")).toEqual([
      expect.stringContaining("word: final"),
    ]);
  });

  test("an error in an included file shows at the include", async () => {
    const editor = await editorOn(program);
    expect(await editor.problems("main.fs", "include lib/part.fs area .")).toEqual([
      "1 include error: part.fs:1: undefined word: size",
    ]);
  });

  test("the entry files, the cell width and the include path are settings", async () => {
    const files = {
      "a.fs": ": dup ( -- ) ; include b.fs",
      "b.fs": ": t ( -- ) dup ; $100000000 drop require c.fs",
    };
    const editor = await editorOn({ ...files, "more/c.fs": "" }, { settings: { cells: 32 } });
    expect(await editor.problems("b.fs")).toHaveLength(2);
    const changed = editor.nextDiagnostics("b.fs");
    const weft = { entries: ["a.fs"], cells: 64, includePath: ["more"] };
    editor.notify("workspace/didChangeConfiguration", { settings: { weft } });
    expect(await changed).toEqual([]);
  });

  test("null puts a setting back to its default", async () => {
    const editor = await editorOn({ "a.fs": "$100000000 drop" }, { settings: { cells: OTHER_CELLS } });
    await editor.problems("a.fs");
    const changed = editor.nextDiagnostics("a.fs");
    editor.notify("workspace/didChangeConfiguration", { settings: { weft: { cells: null } } });
    expect(await changed).toHaveLength(CELLS === 32 ? 1 : 0);
  });

  test("a wrong setting is named", async () => {
    const editor = await editorOn({}, { settings: { cells: 16, entries: ["gone.fs"] } });
    expect(await editor.problems("untitled:Untitled-1", "1 drop")).toEqual([]);
    expect(editor.messages).toEqual([
      "weft: the setting cells must be 32 or 64, not 16",
      "weft: the entry file gone.fs is not there",
    ]);
  });

  test("files may require each other, but not include each other", async () => {
    const editor = await editorOn({ "a.fs": ": a ; require b.fs b", "b.fs": "require a.fs : b a ;" });
    expect(await editor.problems("a.fs")).toEqual([]);
    expect(await editor.problems("b.fs")).toEqual([]);
    expect(await editor.problems("c.fs", "include c.fs include c.fs")).toEqual([
      "1 c.fs error: this file is being included already; use require",
      "1 c.fs error: this file is being included already; use require",
    ]);
  });

  test("Weft's own files can be edited", async () => {
    const editor = await editorOn({}, { folder: ROOT });
    for (const name of ["kernel/control.fs", "kernel/primitives.fs", "forth/check/checking.fs"]) {
      expect(await editor.problems(name)).toEqual([]);
    }
    const text = `${editor.textOf("kernel/colon.fs")}: new ( -- ) 1 scope ! newer ;`;
    expect(await editor.problems("kernel/colon.fs", text)).toEqual([
      expect.stringContaining("undefined word: newer"),
    ]);
  });
});
