// What SEE prints must compile to a word that behaves like the one it was made from.

import fc from "fast-check";
import { expect, test } from "vitest";
import { ForthError } from "weft-forth";
import { instance } from "../support/instance.js";
import { shareOf } from "../support/random.js";

const r = String.raw;

const SETUP = `
  3 value v  7 constant seven  variable cell0  defer d  ' negate is d  variable fuel
  : more? ( -- flag ) -1 fuel +!  fuel @ 0> ;`;

// Each phrase takes one item and leaves one, so that any of them fits anywhere.
const WORDS = [
  "1+",
  "dup * 255 and",
  "seven xor",
  "dup .",
  "dup to v",
  "v +",
  "d",
  "['] invert is d",
  "action-of d execute",
  "dup cell0 +! cell0 @ +",
  "['] 2* execute",
  "3 over 7 and / +",
  "'x' -",
  "dup 3 and 0= if exit then",
  r`dup 15 and 0= abort" stop"`,
  `." a  b"`,
  `c" ab" c@ +`,
  "more? if 1- recurse then",
  "-12345678901. drop +",
  "5 [n:l + ;] execute",
  "5 6 [d:h1 - + ;] execute",
  "2e [f:h f>s + ;] dup >r execute r> free-closure",
  "3 [n:d {: a b :} a b - ;] execute",
  "3 4 2e [{: a w^ b f: c :}l a + b @ - c f>s * ;] execute",
  "3 ['] allocate [n:l execute throw ;] [{: a :}xt a + ;] execute",
  "[{: :}d {: a :} a 1+ ;] execute",
];

const escaped = (bytes) => [...bytes].map((byte) => r`\x` + byte.toString(16).padStart(2, "0")).join("");

const simple = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom(...WORDS) },
  fc.integer().map((n) => `${n} +`),
  fc.uint8Array({ maxLength: 6 }).map((bytes) => `s\\" ${escaped(bytes)}" type`),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => `${x.toExponential()} pad f! pad xd@ xor +`),
);

const FORMS = [
  (a) => `dup 1 and if ${a} then`,
  (a, b) => `dup 2 and if ${a} else ${b} then`,
  (a) => `begin ${a} more? 0= until`,
  (a, b) => `begin ${a} more? while ${b} repeat`,
  (a, b, c) => `begin more? while dup 4 and while ${a} repeat ${b} else ${c} then`,
  (a, b) => `begin ${a} more? while dup 1 and until ${b} then`,
  (a) => `begin more? 0= ?exit ${a} again`,
  (a, b) => `ahead begin ${a} [ 1 cs-roll ] then ${b} more? 0= until`,
  (a, b, c) => `dup 1 and if ${a} dup 2 and if ${b} [ 1 cs-roll ] then ${c} then`,
  (a, b) => `begin ${a} more? 0= [ 0 cs-pick ] until ${b} more? 0= until`,
  (a, b, c) => `dup 3 and case 0 of ${a} endof seven 1 and of ${b} endof swap ${c} swap endcase`,
  (a, b) => `dup 3 and case 1 of ${a} endof dup 2 = ?of drop ${b} endof endcase`,
  (a, b) => `case more? ?of ${a} contof ${b} dup endcase`,
  (a, b) => `dup 1 and 1 over = if drop ${a} else if ${b} dup drop then then`,
  (a) => `[: ${a} ;] execute`,
  (a, b) => `dup {: x :} ${a} x + dup to x ${b} x xor`,
  (a) => `dup s>d 2e {: d: p f: q | c: z buf[ 8 ] :} ${a} dup to z p + + q f>s + z + dup buf[ ! buf[ @ +`,
  (a) => `['] 1+ locals| y | ${a} y execute`,
];

// A loop's body is a quotation, since EXIT may not leave a counted loop.
const LOOPS = [
  (a) => `3 0 do i + ${a} loop`,
  (a) => `dup 3 and 0 ?do ${a} dup 1 and if leave then loop`,
  (a) => `0 6 do 2 0 do j + dup 8 and ?leave loop ${a} -3 +loop`,
  (a) => `dup 3 and 1 +do ${a} loop 0 4 -do i + 2 -loop 1 for i + next`,
];

const { code } = fc.letrec((tie) => ({
  code: fc.array(tie("phrase"), { maxLength: 3 }).map((phrases) => phrases.join(" ")),
  phrase: fc.oneof(
    { maxDepth: 3, depthSize: "medium" },
    simple,
    {
      weight: 3,
      arbitrary: fc
        .tuple(fc.constantFrom(...FORMS), tie("code"), tie("code"), tie("code"))
        .map(([form, ...parts]) => form(...parts)),
    },
    fc.tuple(fc.constantFrom(...LOOPS), tie("code")).map(([loop, body]) => loop(`[: ${body} ;] execute`)),
  ),
}));

async function withForth(use) {
  let bytes = [];
  const forth = await instance({ write: (chunk) => bytes.push(...chunk), jit: "threaded" });
  function run(source) {
    bytes = [];
    forth.evaluate(source, { maxSteps: 1e9 });
    return Buffer.from(bytes);
  }
  try {
    return await use(run);
  } finally {
    forth.close();
  }
}

/** What the word t, which `definition` defines, looks like and does. */
function examine(run, definition, base) {
  run(`marker undo ${SETUP} ${definition}`);
  const source = run(`#${base} base ! see t decimal`).toString();
  const tries = [0, 1, 2, 7, 100, -5].map((n) => `20 fuel ! ${n} ' t catch ?dup if nip then v .s clearstack`);
  return { source, behaviour: run(`${tries.join("\n")} undo`).toString("latin1") };
}

test("generated words", async () => {
  await withForth((run) => {
    const property = fc.property(code, fc.constantFrom(10, 16, 36), (body, base) => {
      const original = examine(run, `: t ${body} ;`, base);
      expect(examine(run, original.source, base).behaviour).toBe(original.behaviour);
    });
    fc.assert(property, shareOf(5, 150));
  });
});

test("a text with any byte comes back the same, also when it is read a line at a time", async () => {
  await withForth((run) => {
    const bytes = Array.from({ length: 256 }, (_, byte) => byte);
    const text = escaped(bytes.filter((byte) => byte !== 34));
    run(r`s\" : t .\\\" ${escaped(Buffer.from(escaped(bytes)))}\" true abort\" ${text}\" ;" evaluate`);
    const source = run("see t");
    expect(source.toString("latin1")).toMatch(/^[ -~\t\n]+$/);
    expect(run(`${source} see t`)).toEqual(source);
    expect([...run("' t catch drop")]).toEqual(bytes);
  });
});

test("every colon definition of the system comes back the same", async () => {
  await withForth((run) => {
    run(`internal-wordlist >order  wordlist constant copies
      : candidate? ( nt -- flag ) dup colon? over visible? and swap system? and ;
      : names ( -- ) forth-wid begin ?dup while dup candidate? if dup name>string type cr then newer-word repeat ;
      : size ( xt -- u ) code-bounds - ;`);
    const names = run("names").toString().trim().split("\n");
    expect(names.length).toBeGreaterThan(1000);

    const differ = names.filter((name) => {
      const source = run(`see ${name}`).toString().trim();
      const size = run(`parse-subject ${name} size .`).toString();
      try {
        run(`copies set-current\n${source}\nforth-wordlist set-current`);
      } catch (error) {
        if (error instanceof ForthError) return true;
        throw error;
      }
      const copy = `parse-name ${name} copies find-name-in`;
      return run(`${copy} size .`).toString() !== size || run(`${copy} xt-see`).toString().trim() !== source;
    });
    expect(differ).toEqual([]);
  });
});
