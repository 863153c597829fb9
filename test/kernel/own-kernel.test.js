// A kernel of the user's own: a build gives one that works, or says where and why it does not.

import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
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
])("%s is refused", (source, report) => {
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
