import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, ROOT, weft } from "../support/weft.js";
import { lines, printed } from "./support.js";

const r = String.raw;
const publicWords = async () => (await printed("words")).trim().split(/\s+/);

describe("help", () => {
  test("gives the effect, the description and the word set", async () => {
    expect(await printed("help swap help ?do")).toMatch(
      new RegExp(
        lines(
          r`^swap \( x1 x2 -- x2 x1 \)`,
          r`  Exchange the top two items\.`,
          r`  Core word set, kernel/primitives\.fs:\d+`,
          r`\?do \( C: -- do-sys \) .*`,
          "  Like DO, .*",
          r`  Core extension word set, immediate, compile-only, kernel/loops\.fs:\d+`,
        ),
      ),
    );
  });

  test.each([
    [": t { a b -- c } a b + ;", "t { a b -- c }"],
    [": t \\ Add.\n  {: a \\ the first\n  b -- c :} a b + ;", "t {: a b -- c :}"],
    [": t ( n -- n ) { a } a ;", "t ( n -- n )"],
    [": t 1 { a } a ;", "t"],
  ])("takes the effect from the locals that a word starts with: %j", async (source, heading) => {
    expect((await printed(`${source}\nhelp t`)).split("\n")[0]).toBe(heading);
  });

  test("every public word has a stack effect and a description", async () => {
    const names = await publicWords();
    const entries = (await printed(names.map((name) => `help ${name}`).join("\n"))).split(/^(?=\S)/m);
    expect(entries).toHaveLength(names.length);
    expect(names.length).toBeGreaterThan(600);
    expect(entries.filter((entry) => !/^\S+ \(.* -[-!]+ .*\)\n {2}\S.*\n {2}\S/.test(entry))).toEqual([]);
  });

  test("reads a program's own comments", async () => {
    const source = lines(
      r`: a ( n -- ) \ On the line,`,
      r`  \ and beneath it.`,
      "  drop ;",
      r`variable b ( -- addr )  \G Gforth's way.`,
      r`\ This is about what follows.`,
      "synonym c a",
      "help a help b help c",
    );
    expect(await printed(source)).toBe(
      lines(
        ...["a ( n -- )", "  On the line, and beneath it.", "  main.fs:1"],
        ...["b ( -- addr )", "  Gforth's way.", "  main.fs:4"],
        ...["c", "  main.fs:6"],
      ),
    );
  });

  test("alone, fits on one screen and names only words that exist", async () => {
    const rows = (await printed("help")).trimEnd().split("\n");
    expect(rows.length).toBeLessThan(22);
    expect(rows.filter((row) => row.length >= 80)).toEqual([]);
    const named = [...rows.join("\n").matchAll(/(\S+) (?:NAME|TEXT)/g)].map(([, name]) => name);
    expect(named.length).toBeGreaterThan(8);
    expect(await publicWords()).toEqual(expect.arrayContaining(named));
  });

  test("works on the command line, from any folder", () => {
    expect(weft(["-e", "help 2swap locate 2swap"]).stdout).toMatch(
      /Exchange the top two pairs\..*kernel\/stack\.fs:\d+\n: 2swap .*rot >r rot r> ;/s,
    );
  });
});

describe("apropos", () => {
  test("searches names and descriptions, in either case", async () => {
    const source = lines(r`: quux-a ; \ First.`, r`: b ( -- ) ; \ Not QUUX.`, ": c ;", "apropos Quux");
    expect((await printed(source)).replace(/ +/g, " ")).toBe(lines("quux-a First.", "b ( -- ) Not QUUX."));
  });

  test("finds the system's words, one to a line", async () => {
    const rows = (await printed("apropos floored")).split("\n");
    expect(rows.map((row) => row.split(" ")[0])).toEqual(expect.arrayContaining(["/mod", "fm/mod"]));
    expect(rows.filter((row) => row.length >= 80)).toEqual([]);
  });

  test("says when there is nothing", async () => {
    expect(await printed("apropos zzzz")).toBe("no word mentions zzzz\n");
  });
});

test("the glossary's generator lists every public word once, under its word set", async () => {
  const cwd = folderWith();
  expect(weft([join(ROOT, "forth/tools/glossary.fs"), "out.md"], { cwd })).toMatchObject({ status: 0 });
  const page = readFileSync(join(cwd, "out.md"), "utf8");
  const names = [...page.matchAll(/^\| `+ ?(\S+?) ?`+ \|/gm)].map(([, name]) => name.replaceAll(r`\|`, "|"));
  expect(names.sort()).toEqual((await publicWords()).sort());
  const core = page.split("\n## ").find((section) => section.startsWith("Core\n"));
  expect(core.match(/^\| `/gm)).toHaveLength(133);
  expect(core).toContain("| `swap` | `( x1 x2 -- x2 x1 )` | Exchange the top two items. |");
});
