// The parser generator and its examples.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { seededRandom } from "../support/checker.js";
import { failureOf, instance } from "../support/instance.js";
import { ROOT, weft } from "../support/weft.js";
import { CELLS } from "../support/width.js";

const EXAMPLES = ["calculator", "json", "pascal"].map((name) => `grammar/examples/${name}.fs`);

test("the library and its examples are clean under --check, from any folder", () => {
  const { stderr, status } = weft(["--check", ...EXAMPLES]);
  expect({ stderr, status }).toEqual({ stderr: expect.stringMatching(/^\d+ definitions: .*\n$/), status: 0 });
});

test("the grammar in the manual gives what it says", async () => {
  const page = readFileSync(join(ROOT, "docs/grammars.md"), "utf8");
  const forth = await instance();
  forth.evaluate(/```forth\n(.*?)```/s.exec(page)[1]);
  expect(forth.printed()).toBe("14 ");
});

describe("with the examples loaded", () => {
  let image;
  beforeAll(async () => {
    const forth = await instance();
    forth.evaluate(EXAMPLES.map((file) => `require ${file}`).join("\n"));
    image = forth.snapshot();
  });

  /** An instance that has the grammar g, if `rules` are given. */
  async function session(rules, options) {
    const forth = await instance({ image, ...options });
    const define = (text) => forth.evaluate(`grammar g ignore blank = " " ;\n${text}\nend-grammar`);
    if (rules) define(rules);
    const printing = (text, source) => {
      forth.pushString(text);
      forth.evaluate(source);
      return forth.printed();
    };
    const parse = (text, grammar = "g") => printing(text, `${grammar} parse-string`);
    return {
      forth,
      define,
      printing,
      parse,
      errorIn: async (text, grammar) => (await failureOf(() => parse(text, grammar))).message,
      tokens: (text, grammar) => printing(text, `[: terminal-name type space 2drop ;] ${grammar} each-token`),
      report: (grammar = "g") => printing("", `2drop ${grammar} .grammar`),
    };
  }

  test("the scanner takes the longest token, backs up, and prefers a literal", async () => {
    const { tokens } = await session();
    expect(tokens("x := y + z ;", "pascal")).toBe('identifier ":=" identifier "+" identifier ";" ');
    expect(tokens("100..200", "pascal")).toBe('integer ".." integer ');
    expect(tokens("1.5e3 1e IF iffy (* a *)", "pascal")).toBe('real integer identifier "if" identifier ');
  });

  test("actions compute on the stack, and can reject", async () => {
    const { printing, errorIn } = await session();
    expect(printing("20 - 2 - -3 * (1 + 1)", "calculate .")).toBe("24 ");
    expect(await errorIn("1 / 0", "arithmetic")).toContain("<string>:1:5: division by zero");
  });

  test("nullable, FIRST and FOLLOW", async () => {
    const { report } = await session('rule s = a b "z" ; rule a = [ "x" ] ; rule b = { "y" } ;');
    expect(report()).toContain('s: LL(1)\n  first: "z" "x" "y"\n  follow: the end of the input\n');
    expect(report()).toContain('a: LL(1); can be empty\n  first: "x"\n  follow: "z" "y"\n');
  });

  test("a list with an optional trailing separator needs LR, and parses both ways", async () => {
    const { parse, report, errorIn } = await session(`
      rule list = "[" item { "," item } [ "," << ." trailing " >> ] "]" ;
      rule item = "x" << ." x " >> | list ;`);
    expect(report()).toMatch(/^list: needs LR\(1\)[\s\S]*^item: LL\(1\)/m);
    expect(parse("[x, [x]]")).toBe("x x ");
    expect(parse("[x, [x,],]")).toBe("x x trailing trailing ");
    expect(await errorIn("[x,,]")).toMatch(/1:4: found ",", but expected "\[", "\]" or "x"/);
  });

  test("left recursion", async () => {
    const { parse, report } = await session(
      'rule e = e "-" n << - >> | n ; rule n = "1" << 1 >> | "9" << 9 >> | "p" << dup . 0 >> ;',
    );
    expect(parse("9-1-1-p")).toBe("7 ");
    expect(report()).toMatch(/^e: needs LR\(1\), with/);
  });

  test("a rule that cannot be decided alone is embedded in its users, with full LR(1) power", async () => {
    const { parse, report } = await session(`
      rule s = "a" p "c" | "a" q "d" | "b" q "c" | "b" p "d" | "l" xs [ "," ] "." ;
      rule p = "e" << ." p" >> ;  rule q = "e" << ." q" >> ;
      rule xs = xs "," "x" | "x" | "y" "," | "y" "," "y" ;`);
    expect(["aec", "aed", "bec", "bed", "l x,x,.", "l y,y."].map((text) => parse(text)).join()).toBe(
      "p,q,q,p,,",
    );
    expect(report()).toMatch(/^s: needs LR/);
  });

  test("greedy gives an else to the nearest if", async () => {
    const { parse } = await session(
      'rule s = "if" << ." (" >> s greedy [ "else" << ." |" >> s ] << ." )" >> | "x" ;',
    );
    expect(parse("if if x else x")).toBe("((|))");
  });

  test.each([
    [
      'rule s = "if" s [ "else" s ] | "x" ;',
      /conflict before "else".*\n.*:2:6: s = "if" s \[ • "else" s \] \| "x" ;\n.*:2:6: s = .*•/,
    ],
    [
      'rule s = a | b ; rule a = "x" ; rule b = "x" ;',
      /conflict before the end[\s\S]* a = "x" •[\s\S]* b = "x" •/,
    ],
    ['rule s = << 1 >> "x" | << 2 >> "x" "y" ;', /conflict before "x"/],
    ['rule s = { [ "x" ] } ;', /conflict/],
    ['rule s = "x" t ;', /:2:14: t is not defined/],
    ['rule s = "x" s ;', /s matches no text/],
    ['rule s = "x" ; rule s = "y" ;', /s is defined already/],
    ['rule s = [ "x" ;', /a \] is missing/],
    ['token t = "x" t ;', /t is no earlier pattern/],
    ['rule s = "x" << swpa >> ;', /undefined word: swpa/],
  ])("refuses %s", async (rules, message) => {
    expect((await failureOf(() => session(rules))).message).toMatch(message);
  });

  test("a syntax error names its place and all the tokens that could have come", async () => {
    const { errorIn } = await session();
    expect(await errorIn("1 + 2 3", "arithmetic")).toMatch(
      /1:7: found number "3", but expected the end of the input, "\+", "-", "\*" or "\/"/,
    );
    expect(await errorIn('{\r\n "é": 1,}', "json")).toContain('2:9: found "}", but expected string');
    expect(await errorIn("[tru]", "json")).toContain('1:2: no token can be read from "t" on');
  });

  test("the examples read files", async () => {
    const pascal = readFileSync(join(ROOT, "forth/lib/grammar/examples/primes.pas"), "utf8");
    const value = { a: [1, -2.5e-30, { "b\n": null }, []], é: true };
    const files = {
      "a.json": `\ufeff${JSON.stringify(value)}`,
      "a.pas": pascal,
      "b.pas": pascal.replace("i:4", "i:"),
    };
    const { forth, printing, report } = await session("", { files });
    expect(printing("a.json", "json parse-file")).toBe(`${JSON.stringify(value, null, 2)}\n`);
    expect(printing("a.pas", "pascal parse-file")).toBe("");
    const message = printing("b.pas", "pascal ' parse-file catch bad-input = [if] .bad-input [then]");
    expect(message).toMatch(/^b\.pas:\d+:\d+: error: found ","/);
    expect(forth.stack).toHaveLength(3);
    expect(report("pascal")).toMatch(/^case-statement: needs LR[\s\S]*^expression: LL/m);
  });

  test("the steps are linear in the input, however it nests or makes the scanner back up", async () => {
    const rules = 'token run = { "a" } "b" ; rule s = { "a" | run | "(" s ")" } ;';
    const { forth } = await session(rules, { jit: "off" });
    const stepsFor = (text) => {
      forth.pushString(text);
      const job = forth.start("g parse-string");
      let steps = 0;
      while (job.step(10_000) === "running") steps++;
      return steps;
    };
    for (const make of [(n) => "a".repeat(n), (n) => "(".repeat(n) + ")".repeat(n)]) {
      expect(stepsFor(make(4000)) / stepsFor(make(1000))).toBeLessThan(4.5);
    }
  });

  test("a random grammar that is accepted parses just the strings that it derives", async () => {
    const random = seededRandom(CELLS);
    const LONGEST = 4;
    const NAMES = ["p", "q", "r"];
    const texts = [""];
    for (const text of texts) if (text.length < LONGEST) texts.push(`${text}a`, `${text}b`, `${text}c`);
    const joined = (xs, ys) =>
      [...xs].flatMap((x) => [...ys].map((y) => x + y)).filter((z) => z.length <= LONGEST);
    const methods = new Set();
    const { forth, define, printing, report } = await session();

    for (let round = 0; round < 60; round++) {
      const symbol = () => (random(3) ? "abc"[random(3)] : NAMES[random(3)]);
      const choices = () => Array.from({ length: 2 }, () => Array.from({ length: random(4) }, symbol));
      const rules = NAMES.map((name) => [name, choices()]);
      const derived = Object.fromEntries(NAMES.map((name) => [name, new Set()]));
      for (let pass = 0; pass < 4 * LONGEST; pass++) {
        for (const [name, bodies] of rules) {
          const strings = bodies.flatMap((body) =>
            body.reduce((xs, x) => joined(xs, derived[x] ?? [x]), [""]),
          );
          derived[name] = new Set(strings);
        }
      }
      const written = (body) => body.map((x) => (derived[x] ? x : `"${x}"`)).join(" ");
      const source = rules
        .map(([name, bodies]) => `rule ${name} = ${bodies.map(written).join(" | ")} ;`)
        .join("\n");
      try {
        define(source);
      } catch (error) {
        expect(error.message).toMatch(/conflict|no text/);
        continue;
      }
      forth.evaluate(
        ": parses? g ['] parse-string catch dup bad-input = if 2drop 2drop 0 else throw 1 then . ;",
      );
      const parsed = texts.filter((text) => printing(text, "parses?") === "1 ");
      expect(parsed.sort(), source).toEqual([...derived.p].sort());
      for (const [method] of report().matchAll(/LL|with|in the states/g)) methods.add(method);
    }
    expect(methods.size).toBe(3);
  });
});
