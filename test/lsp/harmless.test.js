// Opening a file does nothing to the computer, and reads nothing but the workspace and the include path.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/weft.js";
import { editorOn } from "./support.js";

const FILES = {
  "work/data.txt": "kept",
  "work/inside.fs": "1 constant inside",
  "library/library.fs": "2 constant library",
  "work-secret/secret.fs": "3 constant secret",
};

async function setUp(options) {
  const top = folderWith(FILES);
  const editor = await editorOn({}, { folder: join(top, "work"), ...options });
  /** What a text leaves on the stack, as its hint shows. */
  async function stackAfter(text) {
    expect(await editor.problems("main.fs", text)).toEqual([]);
    const position = { line: text.split("\n").length - 1, character: 0 };
    return (await editor.ask("inlayHint", "main.fs", { range: { start: position, end: position } }))[0].label;
  }
  return { top, editor, stackAfter };
}

const opening = (path) => `s" ${path}" r/o open-file nip`;

test("what a program writes, it can read, but no file changes", async () => {
  const { top, stackAfter } = await setUp();
  const before = readdirSync(top, { recursive: true });
  const stack = await stackAfter(`: put ( c-addr u fileid -- ) dup >r write-file throw r> close-file throw ;
    s" 7 constant seven" s" made.fs" w/o create-file throw put  include made.fs
    s" LO" s" data.txt" r/w open-file throw put
    s" x" s" ${top}/work-secret/secret.fs" w/o create-file throw put
    s" inside.fs" s" moved.fs" rename-file throw  include moved.fs  s" moved.fs" delete-file throw
    s" folder" $1ff mkdir-parents throw  s" saved.img" save-image  1 block drop update flush
    seven inside  s" data.txt" slurp-file s" LOpt" str=  ${opening("inside.fs")}`);
  expect(stack).toBe("( 7 1 -1 -38 )");
  expect(readdirSync(top, { recursive: true })).toEqual(before);
  for (const [name, text] of Object.entries(FILES)) expect(readFileSync(join(top, name), "utf8")).toBe(text);
});

test("it can read the workspace and the include path, and no more", async () => {
  const { top, stackAfter } = await setUp({ settings: { includePath: ["../library"] } });
  expect(await stackAfter("include inside.fs require library.fs require mini-oof.fs inside library")).toBe(
    "( 1 2 )",
  );
  const outside = ["../work-secret/secret.fs", `${top}/work-secret/secret.fs`, "../work-secret/none.fs"];
  expect(await stackAfter(outside.map(opening).join(" "))).toBe("( -525 -525 -525 )");
  expect(await stackAfter('s" ." open-dir nip  s" .." open-dir nip 0<>  s" .." set-dir 0<>')).toBe(
    "( 0 -1 -1 )",
  );
});

test("no link leads out of the workspace", async () => {
  const { top, editor, stackAfter } = await setUp();
  symlinkSync(join(top, "work-secret/secret.fs"), join(top, "work/file.fs"));
  symlinkSync("../work-secret", join(top, "work/folder"));
  symlinkSync("inside.fs", join(top, "work/within.fs"));
  const paths = ["file.fs", "folder/secret.fs", "folder/../work-secret/secret.fs", "within.fs"];
  expect(await stackAfter(paths.map(opening).join(" "))).toBe("( -525 -525 -38 0 )");
  expect(await stackAfter('s" folder" open-dir nip 0<>')).toBe("( -1 )");
  expect(await editor.request("workspace/symbol", { query: "secret" })).toEqual([]);
  expect(await editor.problems("main.fs", "include file.fs")).toEqual([
    "1 file.fs error: permission denied: file.fs; it is outside the workspace and the include path",
  ]);
});

test("a file outside the workspace is not made readable by being open", async () => {
  const { editor, stackAfter } = await setUp();
  expect(await editor.problems("../work-secret/secret.fs")).toEqual([]);
  expect(await stackAfter(opening("../work-secret/secret.fs"))).toBe("( -525 )");
});

test("with no workspace, a file can read its own folder", async () => {
  const { stackAfter } = await setUp({ hasRoot: false });
  expect(await stackAfter(`${opening("data.txt")} ${opening("../library/library.fs")}`)).toBe("( 0 -525 )");
});

test.skipIf(process.platform === "win32")("a pipe in the workspace is not waited for", async () => {
  const { top, stackAfter } = await setUp();
  execFileSync("mkfifo", [join(top, "work/pipe.fs")]);
  expect(await stackAfter(opening("pipe.fs"))).toBe("( -525 )");
});

test("there is no shell, no environment and no argument", async () => {
  const { top, editor, stackAfter } = await setUp({ env: { SECRET: "told" } });
  expect(await stackAfter('s" SECRET" getenv nip  s" PATH" getenv nip  next-arg nip')).toBe("( 0 0 0 )");
  for (const command of [`s" touch ${top}/touched" system`, `s" touch ${top}/touched" r/o open-pipe throw`]) {
    expect(await editor.problems("main.fs", command)).toEqual([expect.stringContaining("it needs a shell")]);
  }
  expect(readdirSync(top)).not.toContain("touched");
});

test("memory and files in memory are limited, and output goes nowhere", async () => {
  const { stackAfter } = await setUp();
  const flood = 's" big" w/o create-file throw 500000000. rot resize-file';
  expect(await stackAfter(`." Content-Length: 1" cr  500000000 allocate nip  ${flood}`)).toBe("( -59 -540 )");
});

test("a program that declares JavaScript and sockets has no problems, and reaches neither", async () => {
  const folder = folderWith({ "marks.cjs": 'require("fs").writeFileSync(__dirname + "/mark", "")' });
  const editor = await editorOn({}, { folder });
  const text = `require js.fs  require unix/socket.fs  js-module ./marks.cjs
    js-function size size s -- n  : twice ( c-addr u -- n ) size 2* ;  : serve ( -- server ) 0 create-server ;`;
  expect(await editor.problems("main.fs", text)).toEqual([]);
  expect(await editor.problems("main.fs", `${text}\ns" a" twice`)).toEqual([
    expect.stringMatching(/^3 twice information: .*needs JavaScript/),
  ]);
  expect(await editor.problems("main.fs", `${text}\nserve`)).toEqual([
    expect.stringMatching(/^3 serve information: .*needs sockets/),
  ]);
  expect(readdirSync(folder)).not.toContain("mark");
});
