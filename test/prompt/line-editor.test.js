// The prompt's console, drawn on an emulated terminal.

import xterm from "@xterm/xterm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { advance } from "../../src/prompt/characters.ts";
import { Console } from "../../src/prompt/console.ts";
import { readEntries, storeEntries } from "../../src/prompt/history.ts";
import { Screen } from "../../src/prompt/screen.ts";

const KEYS = {
  left: "\x1b[D",
  right: "\x1bOC",
  up: "\x1b[A",
  down: "\x1b[B",
  home: "\x01",
  end: "\x1b[F",
  wordLeft: "\x1b[1;5D",
  wordRight: "\x1bf",
  backspace: "\x7f",
  delete: "\x1b[3~",
  cutWord: "\x17",
  cutToEnd: "\x0b",
  cutToStart: "\x15",
  yank: "\x19",
  swap: "\x14",
  search: "\x12",
  giveUp: "\x07",
};

const ENTRIES = ["first line", "second line"];

/** Sends each chunk and then Enter. Gives the line that Forth gets, and the text on the screen. */
async function edit(chunks, { columns = 80, height = 100, printed = "", entries = ENTRIES } = {}) {
  const terminal = new xterm.Terminal({ cols: columns, rows: height, convertEol: true });
  const screen = new Screen({
    write: (text) => terminal.write(text),
    columns: () => columns,
    rows: () => height,
  });
  const history = { entries: [...entries] };
  const prompt = new Console(screen, { history, hasColour: false, marksPaste: true, interrupt() {} });
  screen.write(printed);
  prompt.ask("> ", () => []);
  const reading = prompt.read(printed ? "line" : "source");
  for (const chunk of [...chunks, "\r"]) prompt.receive(chunk);
  const line = (await reading).slice(0, -1);
  await new Promise((drawn) => terminal.write("", drawn));
  const { active } = terminal.buffer;
  const rows = Array.from({ length: active.length }, (_, y) => active.getLine(y).translateToString(true));
  terminal.dispose();
  return { line, shown: rows.join(""), prompt };
}

test.each([
  ["ab cd|left|left|X|right|Y", "ab XcYd"],
  ["ab cd  |wordLeft|X|wordLeft|wordLeft|wordRight|Y", "abY Xcd  "],
  ["ab|home|delete|backspace|end|delete|c", "bc"],
  ["a 2dup |cutWord|home|yank", "2dup a "],
  ["abcd|left|cutToEnd|backspace|yank|left|cutToStart|end|yank", "dab"],
  ["ab|swap|cd|left|left|swap", "bcad"],
  ["e\u0301😀x|left|backspace|left|>", ">e\u0301x"],
  ["up|up|up|!|down|down", ""],
  ["FI|up|up|!", "first line!"],
  ["fi|up|down|!", "fi!"],
  ["draft|up|!", "draft!"],
  ["up|!|up|down", "second line!"],
  ["search|LINE|search|search|end|!", "first line!"],
  ["search|firx|backspace|backspace|backspace|backspace|s", "second line"],
  ["draft|search|first|giveUp", "draft"],
  ["a|\x1b[|D|b|\x1b[15~", "ba"],
  ["\x1b[200~a\t|b\x1b|[201~|\t", "a\tb"],
])("%j gives %j", async (keys, expected) => {
  expect((await edit(keys.split("|").map((key) => KEYS[key] ?? key))).line).toBe(expected);
});

test.each([100, 3])("a definition is edited across its lines, on a screen of %i rows", async (height) => {
  const keys = "up|left|up|home|X|up|end|Y|down|down|cutToEnd".split("|").map((key) => KEYS[key] ?? key);
  const { line, shown, prompt } = await edit(keys, { height, entries: [": t\n1 2\n+\n. . ;"] });
  const further = [await prompt.read("source"), await prompt.read("source"), await prompt.read("source")];
  expect([line, ...further]).toEqual([": t", "1 2Y\n", "X+\n", ". \n"]);
  expect(shown.trimEnd()).toBe("> : t");
});

test("a stored history has its definitions whole, and one with CRLF is read too", () => {
  const entries = ["1 .", ": t\n\t2 ;", "t"];
  expect(readEntries(storeEntries(entries).replaceAll("\n", "\r\n"))).toEqual(entries);
});

test.each([
  ["marked", ["\x1b[200~bad\r1\r", "2\r\r3\x1b[201~"], 300],
  ["not marked", ["bad\r1\r", "2\r\r3"], 5],
])("a paste that is %s and comes in pieces is dropped whole", async (_, [first, second], delay) => {
  const screen = new Screen({ write() {}, columns: () => 80, rows: () => 24 });
  const prompt = new Console(screen, { history: { entries: [] }, interrupt() {} });
  prompt.receive(first);
  expect(await prompt.read("source")).toBe("bad\n");
  setTimeout(() => prompt.receive(second), delay);
  expect(await prompt.dropPaste()).toBe(3);
  prompt.receive("next\r");
  expect(await prompt.read("source")).toBe("next\n");
});

test("whatever the keys and the width, the screen shows the line that Forth gets", async () => {
  const text = fc.constantFrom("a", "dup ", "日", "e\u0301", " ", "0123456789");
  const keys = fc.array(fc.oneof(text, fc.constantFrom(...Object.values(KEYS))), {
    maxLength: 30,
    size: "max",
  });
  const withoutBlanks = (string) => string.replaceAll(" ", "");
  await fc.assert(
    fc.asyncProperty(
      keys,
      fc.integer({ min: 8, max: 20 }),
      fc.constantFrom("", "Name?"),
      async (chunks, columns, printed) => {
        const { line, shown } = await edit(chunks, { columns, printed });
        expect(withoutBlanks(shown)).toBe(withoutBlanks((printed || "> ") + line));
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test("a character takes the columns that Unicode gives it", () => {
  const texts = ["a", "é", "e\u0301", "日", "😀", "ｱ", "\u{1b001}", "\ufe10", "🇫🇷"];
  expect(texts.map((text) => advance(0, text))).toEqual([1, 1, 1, 2, 2, 1, 2, 2, 2]);
});
