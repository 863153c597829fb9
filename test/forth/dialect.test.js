// The Gforth dialect, as the command shows it. Its words are tested in test/forth/dialect.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runSourceInInstance } from "../support/in-process.js";
import { failureOf, instance } from "../support/instance.js";
import { folderWith, ROOT, weft } from "../support/weft.js";

test.each([
  ["c-library x", /^c-library is for Gforth's C interface, .* js\.fs/m],
  ["CODE x", /^CODE is for Gforth's assemblers/m],
  ["5 >l", /^>l is for Gforth's stack of locals, .* \{:/m],
  ["pause", /^pause is in a library: require tasker\.fs$/m],
])("%s says what to use in its place", async (source, advice) => {
  const { stderr, status } = await runSourceInInstance(source);
  expect(stderr).toMatch(/undefined word/);
  expect(stderr).toMatch(advice);
  expect(status).toBe(1);
});

test.each(["threaded", "always"])(
  "what Gforth compiles and Weft cannot run is a warning, and throws if it runs: %s",
  async (jit) => {
    const forth = await instance({ jit });
    for (const [source, column, warning, code] of [
      [": t if leave then 7 ;", 8, "this LEAVE has no DO before it", -22],
      [": t if begin leave again then 7 ;", 14, "this LEAVE has no DO before it", -22],
      [": t 1 0 do [: if leave then ;] execute loop 7 ;", 18, "this LEAVE has no DO before it", -22],
      [": t if lp@ then 7 ;", 8, "lp@ is a word of Gforth that Weft does not have", -13],
    ]) {
      forth.evaluate(`${source}  false t .`);
      expect(forth.printed()).toMatch(new RegExp(`:1:${column}: warning: ${warning}.*\n7 $`));
      expect((await failureOf(() => forth.evaluate("true t"))).code).toBe(code);
      forth.printed();
    }
    forth.evaluate("see t");
    forth.evaluate(forth.printed());
    expect((await failureOf(() => forth.evaluate("true t"))).message).toContain("lp@");
    for (const name of ["n", "pause", "no-such-word"])
      expect((await failureOf(() => forth.evaluate(`: t ${name} ;`))).code).toBe(-13);
  },
);

test.each(["threaded", "always"])(
  ">STDERR lasts to the end of its caller, or to a throw: %s",
  async (jit) => {
    let errors = "";
    const forth = await instance({ jit, errorOutput: (text) => (errors += text) });
    forth.evaluate(": t { n } 1 . >stderr 2 . n throw 3 . ;  0 t 4 .  5 ' t catch . drop");
    expect([forth.printed(), errors]).toEqual(["1 4 1 5 ", "2 3 2 "]);
  },
);

test("the arguments after a script for Gforth are interpreted, unless it takes them", () => {
  const files = { script: "#! /usr/bin/env gforth\nnext-arg type  : main 1 . ;" };
  expect(weft(["script", "mine", "-e", "main"], { files }).stdout).toBe("mine1 ");
});

test("no word is called absent that is there, and each library has the words that it is named for", async () => {
  const groups = readFileSync(join(ROOT, "forth/wordsets/gforth/absent.fs"), "utf8")
    .split(/^absent: /m)
    .slice(1);
  const namesOf = (group) => [...group.matchAll(/^are (.*)/gm)].flatMap(([, names]) => names.split(" "));
  async function found(prelude, names) {
    const tries = names.map((name) => `found? ${name}`).join("\n");
    const source = `${prelude} : found? parse-name 2dup find-name if type cr else 2drop then ;\n${tries}`;
    const { stdout, stderr } = await runSourceInInstance(source);
    expect(stderr).toBe("");
    return stdout.split("\n").filter(Boolean);
  }
  expect(await found("", groups.flatMap(namesOf))).toEqual([]);
  const libraries = groups.filter((group) => group.startsWith("is in a library"));
  expect(libraries.length).toBeGreaterThan(3);
  for (const group of libraries)
    expect(await found(/require \S+/.exec(group)[0], namesOf(group))).toEqual(namesOf(group));
});

test("ARGV follows the arguments as they are taken", () => {
  const source =
    ": second argv @ cell+ @ cstring>sstring type ; second shift-args second argv @ 2 cells + ? bye";
  expect(weft(["-e", source, "first", "next"]).stdout).toBe("firstnext0 ");
});

test("FILE-EOF? is true only once a read has met the end, as in Gforth", () => {
  const source = `
    : lines { file } 3 0 do  pad 9 file read-line throw 2drop  file file-eof? .  loop ;
    : pairs { file } 3 0 do  pad 2 file read-file throw drop  file file-eof? .  loop ;
    : opened ( "name" -- fileid ) parse-name r/o open-file throw ;
    stdin lines  opened whole lines  opened cut lines  opened whole pairs
    opened cut dup pairs  0. third reposition-file throw  file-eof? .`;
  expect(weft(["-e", source], { input: "a\nb\n", files: { whole: "a\nb\n", cut: "a\nb" } })).toMatchObject({
    stdout: "0 0 -1 0 0 -1 0 -1 -1 0 0 -1 0 -1 -1 0 ",
    stderr: "",
  });
});

test("OUT counts what was printed before it was first named", async () => {
  expect((await runSourceInInstance(".( a) cr .( bc) space .( de) out @ .")).stdout).toBe("a\nbc de5 ");
});

test("WHERE finds an immediate word inside a line of the system", async () => {
  expect((await runSourceInInstance("where mem-do")).stdout).toMatch(
    /gforth\/stacks\.fs:\d+:\d+: .* mem-do /,
  );
});

test("a saved system runs its hooks, and keeps its closures", () => {
  const image = join(folderWith({}), "hooks.img");
  const hooks = `: says [n:h emit ;] ;  'i' says is 'image  'c' says is 'cold  'b' says is bootmessage`;
  expect(weft(["-e", `${hooks} savesystem ${image} bye`]).stdout).toBe("i");
  expect(weft(["--image", image, "-e", ".( e)"]).stdout).toBe("ceb");
});

test("FPATH comes first, and ~ is the home folder", () => {
  const folder = folderWith({ "first/which.fs": ".( first)", "which.fs": ".( here)" });
  const source = "include which.fs  fpath path= first|.  include which.fs  include ~/which.fs .included";
  const { stdout } = weft(["-e", source], { cwd: folder, env: { HOME: folder } });
  expect(stdout).toMatch(/^herefirsthere\n.*which\.fs\n.*first\/which\.fs$/);
});

test("warnings of the program's own name their place", () => {
  const { stderr } = weft(["-e", 'forward a\nforward b : a ; .unresolved\n: w 1 warning" careful" ; w']);
  expect(stderr).toBe("-e:2:9: warning: b is unresolved\n-e:3:27: warning: careful\n");
});

test("the words that look at words", async () => {
  const source =
    "vocabulary v also v definitions : one ; : two ; : once ; mwords on\n' two name-see ' v >wordlist wordlist-words";
  expect((await runSourceInInstance(source)).stdout).toBe("one once\n: two ;\nonce two one\n");
});

test("(EMIT) and (TYPE) are the first actions of EMIT and TYPE", async () => {
  const source = `' drop is emit  ' 2drop is type  1 .  ' (emit) is emit  ' (type) is type  65 emit s" b" type`;
  expect((await runSourceInInstance(source)).stdout).toBe("Ab");
});

test("?WARNING prints to stderr, and only if it is asked to and warnings are on", () => {
  const source = `: w [: ." old" ;] ?warning ;  true w  false w  warnings off  true w`;
  const { stdout, stderr } = weft(["-e", source]);
  expect(stdout).toBe("");
  expect(stderr).toMatch(/^-e:1:\d+: warning: old\n$/);
});
