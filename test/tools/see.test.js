import { describe, expect, test } from "vitest";
import { lines, printed, reported } from "./support.js";

const r = String.raw;

describe("see", () => {
  test("indents control structures", async () => {
    const source = lines(
      ": t ( n -- n )",
      "  0 swap 0 ?do",
      "    i 2 mod if",
      "      i +",
      "    else",
      "      begin",
      "        dup while",
      "          1-",
      "      repeat",
      "    then",
      "  loop",
      "  case",
      "    1 of 10 endof",
      "    bl of 20 endof",
      "    30 swap",
      "  endcase ;",
    );
    expect(await printed(`${source.replace(/\s+/g, " ")} see t`)).toBe(source);
  });

  const SETUP = "5 value v  1e fvalue fv  defer d  7 constant seven";
  test.each([
    ": t seven to v to fv is d action-of d ['] dup ;",
    r`: t s" a b" ." é" c" c" abort" d" s\" \"\\\n\x00\xFF\xED\xA0\x80" ;`,
    ": t 1.5e -0e 100e 0.001e 1e-10 1.7976931348623157e308 0.1e ;",
    ": t {: a f: r d: p xt: x | b buf[ 24 ] :} a r p to p x to b buf[ ;",
    ": t {: w^ a n f^ r d^ p c^ c | w^ z buf[ 24 ] :} a r p c z buf[ n exit ;",
    ": t {: a :} [: {: b :} b ;] a ;",
    `: t postpone if postpone dup postpone s" ['] s" recurse ; immediate`,
    ": t ( a -- b ) create , ( so ) does> ( -- x ) @ does> drop ;",
    ": t 0 +do leave 2 +loop 0 -do 1 -loop ~~ ;",
    ": t ahead begin 1 [ 1 cs-roll ] then until [ 5 , ] ; compile-only",
    "3 constant t",
    "3 value t",
    "variable t 4 t !",
    "defer t ' dup is t",
    "create t 1 , ' dup , 3 ,",
    "create t 100 allot",
    "8 0 +field t drop",
  ])("gives back %s", async (source) => {
    const text = await printed(`${SETUP} ${source}\nsee t`);
    expect(text.replace(/\s+/g, " ").trim()).toBe(source);
  });

  test("shows what a word made by DOES> does, and who made it", async () => {
    expect(await printed(": box create , does> @ ; 3 box t see t")).toBe(
      lines("create t 3 ,", r`does> @ ; \ from box`),
    );
  });

  test("shows the system's words, and their helpers", async () => {
    expect(await printed("see nip see 2swap see with-sign see endif")).toMatch(
      /nip \( x1 x2 -- x2 \) is a primitive\n: 2swap .* rot >r rot r> ;\n: with-sign .*synonym endif then/s,
    );
  });

  test("marks numbers that are not decimal", async () => {
    expect(await printed(": t 173 ; hex see t 2 base ! see t")).toBe(lines(": t $AD ;", ": t #173 ;"));
  });

  test("keeps lines within 80 columns", async () => {
    const text = await printed(`: t ${"dup drop ".repeat(100)}; see t`);
    const widths = text.split("\n").map((line) => line.length);
    expect(Math.max(...widths)).toBe(78);
  });

  test("xt-see shows a nameless word, and refuses what is no word", async () => {
    expect(await printed(":noname 1+ ; xt-see  here ' xt-see catch .")).toBe(":noname 1+ ;\n-12");
  });

  test("an unknown name is an error", async () => {
    expect(await reported("see nothing-at-all")).toContain("undefined word: nothing-at-all");
  });
});

test("see-code lists cells, operands and the parts of a word", async () => {
  const text = await printed(': t if ." a" then [: 5 ;] ; see-code t', { jit: "off" });
  const [, target] = text.match(/\(0branch\) -> (\w{8})/);
  expect(text).toMatch(/^t: threaded/);
  expect(text).toContain('(string) "a"');
  expect(text).toContain(`${target}  (branch)`);
  expect(text).toMatch(/a quotation in t: .*\n\w{8} {2}\(lit\) 5\n\w{8} {2}exit\n$/);
});
