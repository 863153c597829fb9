// What a built module does, and what it holds. Each program here picks its work by an argument, so that one build serves.

import { readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { built, runBuilt, runOnWasi } from "../support/building.js";
import { folderWith, weft } from "../support/weft.js";
import { CELL } from "../support/width.js";

const r = String.raw;

/** A main that runs the word that its first argument names, without looking that up. */
const choosing = (cases) =>
  `${Object.entries(cases)
    .map(([name, [code]]) => `: do-${name} ${code} ;`)
    .join("\n")}\n: main next-arg ${Object.keys(cases)
    .map((name) => `2dup s" ${name}" str= if 2drop do-${name} exit then`)
    .join("\n")} ;`;

const LOADED = r`
  100 allocate throw constant block  7 block !
  s" kept" 2constant text
  3 constant three
  : array create cells allot does> swap cells + ;  10 array row
  create table ' negate , ' 1+ ,
  create biased 5 , 6 ,  biased 1000 - constant far-before
  : deep dup if 1- recurse 1+ then ;
  : endless recurse 1 ;
  : sum 0 1000 0 do three + loop ;
  : inner 0 @ ;  : outer inner 1 ;
`;

const CLOSED = {
  loaded: ["block ? text type 5 table perform . far-before 1008 + cell 8 - + ?", "7 kept-5 6 "],
  recursion: ["60000 deep . ['] endless catch .", "60000 -5 "],
  constant: ["sum . 4 ['] three >body ! sum .", "3000 4000 "],
  allot: ["here 100 allot -60 allot here swap - .  ['] row >name name>string type", "40 row"],
  heap: ["600000000 allocate . 599999999 + dup c@ . 9 over c! c@ . 2000000000 allocate . drop", "0 0 9 -59 "],
  strings: [`s" A" getenv 30000 0 do s" A" getenv 2drop loop -trailing type text type`, "bkept"],
  clock: ["utime 20 ms utime 2swap d- 20000. d< .  time&date 2025 > . 2drop 2drop drop", "0 -1 "],
  keys: ["key . key? . pad 9 accept pad swap type key? . ['] key catch .", "97 -1 bc0 -39 "],
};

test("a program that looks up no names", () => {
  const faults = {
    fault: ["outer"],
    status: [`." out" 3 (bye)`],
    unsaved: [`s" f" w/o create-file throw >r s" x" r> write-file throw`],
  };
  const cwd = built(LOADED + choosing({ ...CLOSED, ...faults }));
  const all = Object.keys(CLOSED).map((name) => [cwd, name]);
  expect(runOnWasi(join(cwd, "app.wasm"), all, { env: { A: "b".padEnd(200) }, input: "abc\n" })).toEqual({
    stdout: Object.values(CLOSED)
      .map(([, printed]) => printed)
      .join(""),
    stderr: "",
    status: 0,
  });
  expect(runBuilt(cwd, ["fault"])).toEqual({
    stdout: "",
    stderr: `error: invalid memory address: fetch of ${CELL} bytes at $0 (-9)\n  in inner\n  in outer\n  in do-fault\n  in main\n`,
    status: 1,
  });
  expect(runBuilt(cwd, ["status"])).toEqual({ stdout: "out", stderr: "", status: 3 });
  runBuilt(cwd, ["unsaved"]);
  expect(readFileSync(join(cwd, "f"), "utf8")).toBe("x");
  expect(readFileSync(join(cwd, "app.wasm")).includes("fatanh")).toBe(false);
});

test("a program that interprets", () => {
  const files = {
    "lib/a.fs": "require b.fs  : a b ;",
    "lib/b.fs": Buffer.from('\ufeff: b ." é😀" ;\r\n', "utf16le"),
    "bad.fs": ": half 0 / ;\n4 half",
  };
  const cases = {
    include: [`s" link.fs" included s" lib/a.fs" required s" a" evaluate`],
    bad: [`s" bad.fs" included`],
    shell: [r`s\" s\" ls\" system" evaluate`],
    quit: ["quotation execute 2 quit"],
    blocks: [`1 block 1024 bl fill  s" 6 7 * ." 1 block swap move update`],
    load: ["1 load"],
  };
  const cwd = built(`1 if [: 1 ;] then constant quotation\n${choosing(cases)}`, { files });
  symlinkSync("lib/a.fs", join(cwd, "link.fs"));
  const runs = ["include", "blocks", "load"].map((name) => [cwd, name]);
  expect(runOnWasi(join(cwd, "app.wasm"), runs)).toEqual({ stdout: "é😀42 ", stderr: "", status: 0 });
  expect(runBuilt(cwd, ["bad"]).stderr).toMatch(
    /^bad\.fs:2:3: error: division by zero \(-10\)\n4 half\n {2}\^{4}\n {2}in half at bad\.fs:1:10\n {2}in do-bad\n/,
  );
  expect(runBuilt(cwd, ["shell"]).stderr).toMatch(
    /^error: unsupported operation: a built program has no commands/,
  );
  expect(runBuilt(cwd, ["quit"], { input: "+ ." })).toEqual({ stdout: "3 ", stderr: "", status: 0 });
});

test("a task that loading has started goes on, also while another waits", () => {
  const cwd = built(`
    require tasker.fs  variable turns
    : count-turns begin 1 turns +! pause again ;  ' count-turns execute-task drop pause
    : main turns @ pause pause turns @ swap - .  turns @ 20 ms turns @ < .  key . ;`);
  expect(runBuilt(cwd, [], { input: "a" })).toEqual({ stdout: "2 -1 97 ", stderr: "", status: 0 });
});

test("hello is small, imports only WASI, and is the same wherever it is built, with nothing of the place in it", () => {
  const source = `\\ a private remark\ns" TOKEN" getenv 2drop  require lib.fs\n: main ( a private comment ) ." Hello" ;`;
  const [first, second] = [
    [".", "a.wasm"],
    ["a/longer/way", "another name.wasm"],
  ].map(([folder, output], i) => {
    const cwd = join(
      folderWith({ [`${folder}/main.fs`]: source, [`${folder}/lib.fs`]: "wordlist constant own" }),
      folder,
    );
    weft(["main.fs", "--build", output], { cwd, env: { TOKEN: `private${"!".repeat(100 * i)}` } });
    expect(statSync(join(cwd, output)).size).toBeLessThan(100_000);
    return readFileSync(join(cwd, output));
  });
  expect(first.equals(second)).toBe(true);
  expect(first.toString("latin1")).not.toMatch(/private|weft-test|main\.fs/);
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(first));
  expect([...new Set(imports.map(({ module }) => module))]).toEqual(["wasi_snapshot_preview1"]);
  expect(imports.filter(({ name }) => !/^(args|environ|clock|fd|path|poll|proc)_/.test(name))).toEqual([]);
});
