// The C compiler. Most tests run it from a saved image, which starts sooner.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { MemoryFiles } from "weft-forth";
import { countsIn, LEVELS, savingCompiler } from "../support/c.js";
import { seededRandom } from "../support/checker.js";
import { runInInstance } from "../support/in-process.js";
import { failureOf, instance } from "../support/instance.js";
import { findProgram } from "../support/programs.js";
import { folderWith, ROOT, weft } from "../support/weft.js";
import { atOneWidth, CELL, CELLS, MAX_U } from "../support/width.js";
import { randomProgram } from "./c-random.js";
import { success } from "./session.js";

const GCC = findProgram("gcc");
const PROGRAMS = join(ROOT, "test/languages/c");
const example = (name) => join(ROOT, "forth/languages/c/examples", name);

let compiler;
beforeAll(() => {
  const cwd = mkdtempSync(join(tmpdir(), "weft-test-"));
  expect(weft(savingCompiler("compiler"), { cwd })).toEqual(success(""));
  compiler = readFileSync(join(cwd, "compiler"));
  rmSync(cwd, { recursive: true });
});

const run = (args, options) => runInInstance(compiler, args, options);
const runText = (text, args = []) => run([...args, "a.c"], { files: { "a.c": text } });

function byGcc(file) {
  const cwd = folderWith();
  execFileSync(GCC, ["-w", "-fwrapv", "-o", "program", file], { cwd });
  return execFileSync(join(cwd, "program"), { cwd, encoding: "utf8" });
}

describe("the command", () => {
  atOneWidth(test)(
    "runs main from any folder, with its arguments and headers, and exits with its result",
    () => {
      const files = {
        "app/a.c": `#include "b.h"\n#include "b.h"\nint main(int n, char **v) { while (*v) puts(*v++); return n + b; }`,
        "app/b.h": "#pragma once\nint b = 40;",
      };
      expect(weft(["languages/c.fs", "app/a.c", "-x", "y z"], { files })).toEqual({
        stdout: "app/a.c\n-x\ny z\n",
        stderr: "",
        status: 43,
      });
    },
  );

  atOneWidth(test)("is clean under --check", () => {
    const { stderr, status } = weft(["--check", "languages/c.fs"]);
    expect({ stderr, status }).toEqual({
      stderr: expect.stringMatching(/^[\d,]+ definitions: .*\n$/),
      status: 0,
    });
  });

  test("a long and a pointer have the bits of a cell", async () => {
    const text = 'int main() { printf("%zu %zu %zu %lu", sizeof(int), sizeof(long), sizeof(void *), -1L); }';
    expect(await runText(text)).toEqual(success(`4 ${CELL} ${CELL} ${MAX_U}`));
  });

  test("refuses wrong usage", async () => {
    expect(await run(["--fast", "a.c"])).toMatchObject({
      stderr: expect.stringMatching(/^unknown option --fast/),
      status: 2,
    });
    expect(await run(["--count"])).toMatchObject({
      stderr: expect.stringMatching(/^a file is missing/),
      status: 2,
    });
    expect(await run(["a.c"])).toMatchObject({
      stderr: expect.stringMatching(/^cannot read a\.c/),
      status: 1,
    });
  });

  test("shows the line of an error", async () => {
    expect(await runText("int main() {\r\n\t/* é */ double x;\r\n}")).toEqual({
      stdout: "",
      stderr: "a.c:2:10: error: floating point is not supported: double\n\t/* é */ double x;\n\t        ^\n",
      status: 1,
    });
  });

  test("names the C functions and lines of a fault", async () => {
    const { stderr, status } = await runText(
      "int get(int *p) {\n  return *p;\n}\nint main() {\n  return get(0);\n}",
    );
    expect(stderr).toMatch(
      /^error: invalid memory address.*\n {2}in get at a\.c:2:11\n {2}in main at a\.c:5:10\n/,
    );
    expect(status).toBe(1);
  });

  test("%n stores only as many bytes as its size says", async () => {
    const text = `int main() {
      char c[4] = {1, 2, 3, 4}; short h[2] = {5, 6};
      printf("ab%hhn", c); sscanf("xyz", "xyz%hn", h);
      printf(" %d %d %d %d", c[0], c[1], h[0], h[1]);
    }`;
    expect(await runText(text)).toEqual(success("ab 2 2 3 6"));
  });

  test("refuses a format that it would misread", async () => {
    expect(await runText('int main() { printf("%ls", L"ab"); }')).toMatchObject({
      stderr: expect.stringMatching(/^error: a format that is not supported: %ls.*\n.*in main at a\.c:1:14/s),
      status: 1,
    });
  });

  test("a file opened to append is always written at its end, and fwrite counts no empty item", async () => {
    const text = `#include <stdio.h>
    int main() {
      char line[9]; FILE *f = fopen("a.txt", "a+");
      rewind(f); fputs("X", f); rewind(f);
      fgets(line, 9, f);
      printf("%s %d", line, (int)fwrite(line, 0, 5, f));
    }`;
    expect(await run(["a.c"], { files: { "a.c": text, "a.txt": "abc" } })).toEqual(success("abcX 0"));
  });

  test("two streams that append to a file lose nothing, and modes x and z spare one", async () => {
    const text = `#include <errno.h>
    #include <stdio.h>
    int main() {
      char line[9]; FILE *a = fopen("new", "a"), *b = fopen("new", "a+");
      fputs("1", a); fflush(a); fputs("2", b); fflush(0); fputs("3", a); printf("%ld ", ftell(a)); fputs("4", b);
      printf("%d ", fopen("new", "wx") ? 0 : errno == EEXIST);
      printf("%d %d ", !fopen("new", "z"), !fopen("other", "wx"));
      rewind(b); printf("%s %d", fgets(line, 9, b), fgetc(a));
    }`;
    expect(await runText(text)).toEqual(success("3 1 1 0 1234 -1"));
  });

  test("stops at a failed assertion", async () => {
    expect(await runText("#include <assert.h>\nint main() { assert(1 > 2); }")).toEqual({
      stdout: "",
      stderr: "a.c:2: assertion failed: 1 > 2\n",
      status: 134,
    });
  });

  const TEXT = '#define A \\\n "é"\nint main() { // note\n  puts(A);\n}';
  test.each([
    ["CRLF and a byte-order mark", `\ufeff${TEXT.replaceAll("\n", "\r\n")}`],
    ["CR", TEXT.replaceAll("\n", "\r")],
    ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ])("reads a file with %s", async (_, text) => expect(await runText(text)).toEqual(success("é\n")));
});

describe.each(readdirSync(PROGRAMS).filter((name) => name.endsWith(".c")))("%s", (name) => {
  const expected = readFileSync(join(PROGRAMS, name.replace(/c$/, "out")), "utf8");

  test.each([
    ["none", "threaded"],
    ["global", "auto"],
  ])("--allocate=%s, --jit %s", async (level, jit) => {
    expect(await run([`--allocate=${level}`, join(PROGRAMS, name)], { jit })).toEqual(success(expected));
  });

  test.skipIf(!GCC)("gcc prints the same", () => expect(byGcc(join(PROGRAMS, name))).toBe(expected));
});

describe("examples", () => {
  test("words.c", async () => {
    const input = "To be, or not to be";
    expect(await run([example("words.c")], { input })).toEqual(
      success("      2 be\n      2 to\n      1 not\n      1 or\n"),
    );
  });

  test("both-ways.fs", () =>
    expect(weft([example("both-ways.fs")])).toEqual(success("*\n**\n***\n****\n10 \n")));
});

describe("stack allocation", () => {
  /** Only a cell of 64 bits has to be brought back into the range of an int. */
  const atThisWidth = (code) => (CELLS === 64 ? code : code.replaceAll("l>s ", ""));

  /** The listing of the first function. */
  const listed = async (text, level) =>
    (await runText(`${text} int main() {}`, ["--list", `--allocate=${level}`])).stderr.split("main")[0];

  test("Koopman's block goes from 8 accesses to 4", async () => {
    const text =
      "int f(int a, int c) { int b; while (a < c) { b = a + c; a = b + 5; c = b + a; } return a; }";
    const accesses = async (level) =>
      /L3:(.*)/.exec(await listed(text, level))[1].split(/\b[abc]\b/).length - 1;
    expect(await Promise.all(LEVELS.map(accesses))).toEqual([8, 4, 4, 0]);
  });

  test("an iterative factorial has no access", async () => {
    const { stdout, stderr } = await run(["--list", example("factorial.c")]);
    expect(stdout).toBe("3628800\n");
    expect(stderr).toContain(
      atThisWidth("L2: dup 1 > if L3 else L4\n  L3: tuck * l>s swap 1 - l>s goto L2\n  L4: drop exit\n"),
    );
  });

  test("ordering trees puts each shared value beside its uses", async () => {
    const text = `int g[8]; int f(int a, int b, int c, int d, int e) {
      if (g[0]) {
        int v = a + 1, w = b + 2, x = c + 3, y = d + 4, z = e + 5;
        a = v * v; b = w * w; c = x * x; d = y * y; e = z * z;
      }
      return a + b + c + d + e;
    }`;
    expect(await listed(text, "block")).toMatch(/ to [v-z] /);
    expect(await listed(text, "trees")).toContain(
      atThisWidth("a 1 + l>s dup * l>s to a b 2 + l>s dup * l>s to b"),
    );
  });

  test("merging trees saves what pairs cannot reach", async () => {
    const text = `int g[8]; int f(int *p) {
      int a = g[0], b = g[1], c = g[2], d = g[3], e = g[4], h = g[5];
      return a * b + c * d + e * h;
    }`;
    expect(await listed(text, "block")).toMatch(/ to /);
    expect(await listed(text, "trees")).not.toMatch(/ to |swap|rot/);
  });

  test("each level of the kernels gives the same results, with fewer accesses", async () => {
    const runs = await Promise.all(
      LEVELS.map((level) => run([`--allocate=${level}`, "--count", example("kernels.c")])),
    );
    expect(runs[0].stdout).toContain("queens       92\n");
    expect(runs.map(({ stdout }) => stdout)).toEqual(LEVELS.map(() => runs[0].stdout));
    const [none, block, trees, global] = runs.map(({ stderr }) => countsIn(stderr));
    expect(1 - block.compiled.repeated / none.compiled.repeated).toBeGreaterThanOrEqual(0.91);
    expect(trees.compiled.accesses).toBeLessThanOrEqual(block.compiled.accesses);
    expect(1 - global.executed.accesses / none.executed.accesses).toBeGreaterThanOrEqual(0.62);
  });

  // WEFT_SEED and WEFT_RUNS make it try others.
  const firstSeed = Number(process.env.WEFT_SEED ?? 1);
  const seeds = Array.from({ length: Number(process.env.WEFT_RUNS ?? 1) }, (_, index) => firstSeed + index);
  test.each(seeds)("the levels, and gcc, agree on random program %i", async (seed) => {
    const FUNCTIONS = 20;
    const cwd = folderWith({
      "a.c": randomProgram(seededRandom(seed), FUNCTIONS, CELLS === 64 ? "long" : "long long"),
    });
    const runs = await Promise.all(LEVELS.map((level) => run([`--allocate=${level}`, "a.c"], { cwd })));
    const expected = GCC ? byGcc(join(cwd, "a.c")) : runs[0].stdout;
    expect(expected.trim().split("\n")).toHaveLength(FUNCTIONS);
    expect(runs).toEqual(LEVELS.map(() => success(expected)));
  });
});

describe("from Forth", () => {
  let image;
  beforeAll(async () => {
    const forth = await instance();
    forth.evaluate("require languages/c.fs");
    image = forth.snapshot();
  });

  test("a long long has 64 bits, a word can be a function pointer, and SEE shows C's variables", async () => {
    const forth = await instance({ image });
    forth.evaluate(`s" --allocate=none" c-option
      s" long long wide(int n, int (*f)(int)) { int r = f(n); return (long long)r << 32; }" c-evaluate
      c-functions >order  3 ' negate wide ${CELLS === 64 ? "." : "d."}  see wide`);
    expect(forth.printed()).toMatch(/^-12884901888 [\s\S]*\bn f execute\b.* to r r\b/);
  });

  test("what Forth passes or returns is brought into the range of its type", async () => {
    const forth = await instance({ image });
    forth.evaluate(`' true c-extern _Bool yes(void)
      ' true c-extern unsigned top(void)
      s" int f(unsigned char c, unsigned u) { return c + yes() + (u == top()) + (u == 4294967295); }" c-evaluate
      c-functions >order  258 -1 f .`);
    expect(forth.printed()).toBe("5 ");
  });

  test.each(["fflush(f)", "fflush(0)", "fseek(f, 0, 0)"])(
    "ferror tells of a full disk after %s",
    async (call) => {
      const text = `#include <errno.h>
    #include <stdio.h>
    void fill(void) {
      FILE *f = fopen("out", "a");
      fprintf(f, "%2000d", 1);
      int result = ${call};
      printf("%d %d %d", result, ferror(f), errno == ENOSPC);
    }`;
      const forth = await instance({ image, files: new MemoryFiles({ "a.c": text }, 1000) });
      forth.evaluate('s" a.c" c-included  c-functions >order  fill');
      expect(forth.printed()).toBe("-1 1 1");
    },
  );

  test("after an error the compiler goes on", async () => {
    const forth = await instance({ image });
    await failureOf(() => forth.evaluate('s\\" #if 1\\nint f(int x) { { a: while (1) return y;" c-evaluate'));
    forth.evaluate('s" int f(int x) { a: return x + 1; }" c-evaluate  c-functions >order  1 f');
    expect(forth.stack).toEqual([2]);
  });

  // The error is at the @, which is taken out.
  test.each([
    ["int f() { return @1.5; }", "floating point is not supported: 1.5"],
    ["int x = @_Generic(1, int: 2);", "this keyword is not supported: _Generic"],
    ["struct { int a; } __attribute__((@packed)) x;", "the attribute packed is not supported"],
    ...(CELLS === 32
      ? [["struct { long long @a : 40; } x;", "a bit-field of type long long is not supported"]]
      : []),
    ["enum { A = -1, B = @0x80000000 };", "an enum that needs more than 32 bits is not supported"],
    ["int a[] = {[1LL @<< 32] = 1};", "this constant is too large"],
    ["int f() { int @g() { } }", "a function inside another is not supported"],
    ["#include @<setjmp.h>", "there is no header setjmp.h"],
    [
      "#include <math.h>\nint f() { return @sqrt(4); }",
      "sqrt is not defined, by the program or by the library",
    ],
    ["extern int x; int f() { return @x; }", "x is declared, but never defined"],
    [
      "int strlen(int, int); int f() { return @strlen(1, 2); }",
      "strlen is declared otherwise than in the library",
    ],
    ["int f() { return 1 @} ", 'found "}", but expected ";", ","'],
    ["int f() { return 1;@", 'found the end of the input, but expected "}"'],
    ["int f() { @y = 1; }", "y is not declared"],
    ["@size x;", "size is not a type"],
    ["int f() { int a, @a; }", "a is declared twice"],
    ["int f(int); int @f(char *p) { }", "f has been declared with another type"],
    ["int f(int a) { return @f(); }", "the call has too few arguments"],
    [
      "int g() { return f(1); } int @f(int a, int b) { }",
      "f has been called with other arguments than these",
    ],
    ["struct s { int a; } x; int f() { return x.@b; }", "this struct or union has no member b"],
    ["struct s { int a; } x; int f() { return x @+ 1; }", "a number or a pointer is needed, not a struct"],
    ["int f() { 1 @= 2; }", "this is not an object that can be changed"],
    ["int f() { goto @out; }", "there is no label out"],
    ["int f() { @break; }", "this break is in no loop or switch"],
    ["int f(int a) { switch (a) { case 1: case @1: ; } }", "this case is there already"],
    ["int a[2] = {1, 2, @3};", "there are too many initializers"],
    ["int a, b = @a;", "a static object must be initialized with constants"],
    ["int a[@1000000000];", "an array must be smaller than 256 MiB"],
    ["int a = @99999999999999999999;", "does not fit in 64 bits"],
    ['char *s = @"open;', "this quote is not closed on its line"],
    ["int a; @/* open", "this comment has no end"],
    ["#@if 1\nint a;", "this #if has no #endif"],
    ['#@error stop "here\\n"', '#error stop "here\\n"'],
    ["#define F(a) a\nint x = @F(1, 2);", "the macro F has the wrong number of arguments"],
    ['#include @"a.c"', "files are included more than 200 deep"],
  ])("%s", async (marked, message) => {
    const before = marked.split("@")[0].split("\n");
    const forth = await instance({ image, files: { "a.c": marked.replace("@", "") } });
    const error = await failureOf(() => forth.evaluate('s" a.c" c-included'));
    expect(error.message).toContain(`a.c:${before.length}:${before.at(-1).length + 1}: `);
    expect(error.message).toContain(message);
  });
});

test("a throw out of C gives its arrays back", async () => {
  const forth = await instance();
  forth.evaluate(`require languages/c.fs
    ' throw c-extern void give_up(int)
    s" int big(int n) { char a[1000000]; a[0] = n; give_up(a[0]); return 0; }" c-evaluate  c-functions >order
    : tries 0  40 0 do 7 ['] big catch nip + loop ;  tries`);
  expect(forth.stack).toEqual([280]);
});

test("the manual's example of C and Forth runs", async () => {
  const [, example] = /```forth\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/languages.md"), "utf8"));
  const forth = await instance();
  forth.evaluate(example);
  expect(forth.printed()).toBe("****\n8 ");
});
