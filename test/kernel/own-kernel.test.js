// A kernel of the user's own: a build gives one that works, or says where and why it does not.

import {
  appendFileSync,
  cpSync,
  existsSync,
  linkSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT, weft } from "../support/weft.js";

const BUILD = ["--metacompile", "k/main.fs", "--output", "k.img"];

/** A folder with a copy of the kernel in k, whose main file ends by including `source` as extra.fs. */
function kernelWith(source) {
  const cwd = folderWith({ "k/extra.fs": source });
  cpSync(join(ROOT, "kernel"), join(cwd, "k"), { recursive: true });
  appendFileSync(join(cwd, "k/main.fs"), "include extra.fs\n");
  return cwd;
}

/** The same with the tiny interpreter as the kernel, which is much quicker to build. */
function tinyKernelWith(source) {
  const cwd = kernelWith(source);
  writeFileSync(join(cwd, "k/main.fs"), "include tiny/interpreter.fs\ninclude extra.fs\n");
  return cwd;
}

function change(cwd, file, from, to) {
  const path = join(cwd, "k", file);
  writeFileSync(path, readFileSync(path, "utf8").replace(from, to));
}

function reportOf(cwd, args = BUILD) {
  const { stderr, status } = weft(args, { cwd });
  expect([status, existsSync(join(cwd, "k.img"))]).toEqual([1, false]);
  return stderr;
}

test("a typo is shown with its line, a caret that counts characters, and the names that are near", () => {
  expect(reportOf(tinyKernelWith("\n: é\tsawp ;\n: later ;\n"))).toBe(
    "k/extra.fs:2:5: error: undefined word: sawp\n: é\tsawp ;\n   \t^^^^\ndid you mean swap?\n",
  );
});

test.each([
  [": a { x } x ;", /^k\/extra.fs:1:5: .*has no locals/s],
  [": a 1.5e ;", /^k\/extra.fs:1:5: .*no doubles or floats/s],
  [": a fsin ;", /^k\/extra.fs:1:5: .*has that word, but the kernel does not/s],
  ["\n: t dup absent ;", /^k\/extra.fs:2:9: error: undefined word: absent/],
  ["\n\n  5 constant five 7\n", /^k\/extra.fs:3:19: error: unbalanced stack/],
  ["\nconstant none", /^k\/extra.fs:2:10: error: unbalanced stack/],
  [": t if ;", /^k\/extra.fs:1:8: error: unbalanced stack or control structure/],
  ["\n: t 1\n\n", /^k\/extra.fs:2:1: error: the file ends inside the definition: t/],
  ["2000 primitive foo", /^k\/extra.fs:1:16: error: the machine has no primitive of this number: foo/],
  ["3 primitive foo", /^k\/extra.fs:1:13: error: the machine has no primitive/],
  ["999 service foo", /^k\/extra.fs:1:13: error: the host has no service of this number: foo/],
  ["0 entry-xt !", /^k\/main.fs:2:1: error: the kernel ends without an entry word.*entry-xt !/s],
  [": catch ;  0 uncaught-xt !", /^k\/main.fs:2:1: .*without a word for uncaught throws/],
  ["' here set-current", /^k\/main.fs:2:1: error: the kernel ends without link-all/],
  [
    "' here entry-xt !  0 uncaught-xt !",
    /^k\/main.fs: error: the kernel builds, but does not boot\n.*\(return\)/,
  ],
])("%j is refused", (source, report) => {
  expect(reportOf(tinyKernelWith(source))).toMatch(report);
});

test.each([
  [": a 1 : b 2 ;", /^k\/extra.fs:1:9: .*may lack its ;/s],
  ["hex", /^k\/extra.fs:1:1: error: BASE cannot be changed/],
  ["[defined] dup drop", /^k\/extra.fs:1:1: error: cannot run at build time: \[defined\]/],
  [":noname 1 0 / ; is booting", /does not boot\n.*division by zero/],
])("%s is refused in the full kernel", (source, report) => {
  expect(reportOf(kernelWith(source))).toMatch(report);
});

test.each([
  [/\d+( \/cell \* constant \/header)/, "31$1", "/header"],
  [/(: >file .*\[ )\d+/, "$1 31", ">file"],
])("a change of %s in layout.fs is refused", (from, to, name) => {
  const cwd = kernelWith("");
  change(cwd, "layout.fs", from, to);
  expect(reportOf(cwd)).toMatch(RegExp(`^k/layout.fs:\\d+:\\d+: error: this differs .*: ${name}\n`));
});

test("a main file that is not there is named", () => {
  expect(reportOf(folderWith())).toBe("error: cannot open: k/main.fs\n");
});

test("an output that is one of the inputs is refused, by any path or link", () => {
  const cwd = tinyKernelWith("");
  symlinkSync("k/layout.fs", join(cwd, "soft"));
  linkSync(join(cwd, "k/tiny/interpreter.fs"), join(cwd, "hard"));
  const build = (output) =>
    weft(["--image", "k/kernel64.img", "--metacompile", "k/main.fs", "--output", output], { cwd });
  const inputs = {
    "k/main.fs": "k/main.fs",
    soft: "k/tiny/../layout.fs",
    "k/../hard": "k/tiny/interpreter.fs",
    "./k/kernel64.img": "k/kernel64.img",
  };
  for (const [output, input] of Object.entries(inputs)) {
    const before = readFileSync(join(cwd, input));
    const { stderr, status } = build(output);
    expect([stderr, status]).toEqual([expect.stringContaining(`would overwrite the input ${input}`), 1]);
    expect(readFileSync(join(cwd, input)).equals(before)).toBe(true);
  }
  expect(build("k/kernel.img").status).toBe(0);
});

test("kernel source may have forward references, immediate words and defining words", () => {
  const cwd = kernelWith(`
    : early ( -- n ) late 1+ ;
    : squared ( -- ) postpone dup postpone * ; immediate
    : twice: ( n "name" -- ) create , does> @ 2* ;
    3 twice: six
    : late ( -- n ) six squared ;`);
  expect(weft(BUILD, { cwd }).stderr).toBe("");
  expect(weft(["--image", "k.img", "-e", "early .  4 twice: eight  eight ."], { cwd }).stdout).toBe("37 8 ");
});

test("kernel source may start with a byte order mark, print, require, and look at STATE", () => {
  const cwd = kernelWith(`\ufeff.( building) cr  require stack.fs  require ./more.fs  require more.fs
    : five ( -- n ) 5 state @ if postpone literal then ; immediate
    : ten ( -- n ) five 2* ;`);
  writeFileSync(join(cwd, "k/more.fs"), ".( more)");
  expect(weft(BUILD, { cwd })).toEqual({ stdout: "building\nmore", stderr: "", status: 0 });
  expect(weft(["--image", "k.img", "-e", "ten ."], { cwd }).stdout).toBe("10 ");
});

test("the system loads on a recognizer that is no sequence, and a marker restores what it has added to", () => {
  const cwd = kernelWith(": rec-mine ( c-addr u -- translation ) rec-default ;  ' rec-mine is rec-forth");
  expect(weft([...BUILD, "--system"], { cwd }).stderr).toBe("");
  const text = "marker m  ' rec-mine 1 ' rec-forth set-recs  m  1.5e f.";
  expect(weft(["--image", "k.img", "-e", text], { cwd }).stdout).toBe("1.5 ");
});

test("--system refuses a kernel that cannot load it", () => {
  expect(reportOf(tinyKernelWith(""), [...BUILD, "--system"])).toContain("this kernel does not load files");
});

test("--check finds the one fault in a kernel, at its name, and writes nothing", () => {
  const cwd = kernelWith(": uneven ( x -- )\n  dup drop if 1 then ;");
  expect(reportOf(cwd, ["--check", ...BUILD])).toMatch(
    /^k\/extra.fs:2:12: error: the branches of uneven .*\n {2}dup drop if 1 then ;\n {11}\^\^\n\d+ definitions: .* 1 faulty\n$/,
  );
});

test("--new-kernel leaves a folder that is not empty alone", () => {
  const cwd = folderWith({ "k/main.fs": "mine" });
  expect(reportOf(cwd, ["--new-kernel", "k"])).toContain("k is not empty");
  expect(readdirSync(join(cwd, "k"))).toEqual(["main.fs"]);
});
