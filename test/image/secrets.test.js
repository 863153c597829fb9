// An image holds what the program has kept, and nothing else. Each case plants a secret.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { decodeImage, ImageFlag } from "../../src/image/format.ts";
import { failureOf, gate, instance, stepUntilStopped } from "../support/instance.js";
import { folderWith, weft } from "../support/weft.js";
import { LEAST_MIB } from "../support/width.js";

/** Each case has a secret of its own, in the variable of its number. `secret` gives that. */
const DROPPED = {
  "the environment": "secret 2drop",
  "an interpreted string": 's" SECRET" 2drop',
  "a string in a control structure": '1 if s" SECRET" 2drop [: ." SECRET" ;] drop then',
  "an evaluated text": ': nested s" 1 drop" evaluate ;  s" ( SECRET ) nested" evaluate',
  "a small freed block": "secret save-mem drop  8 allocate throw drop  free throw",
  "a large freed block": "2000 allocate throw secret third 900 + swap move  900 allocate 2drop  free throw",
  "a small block used again": "secret save-mem swap free throw allocate 2drop",
  "a large block used again":
    "3000 allocate throw secret third 900 + swap move  free throw  3000 allocate 2drop",
  "the tail of a shrunk block": "400 allocate throw secret third 370 + swap move  360 resize 2drop",
  "a block that has shrunk and grown":
    "9000 allocate throw secret third 8000 + swap move  10 resize throw 9000 resize 2drop",
  "a block that has moved":
    "800 allocate throw secret third swap move  800 allocate 2drop  90000 resize throw  dup 800 erase drop",
  "a string variable": "variable v  secret v $!  v 0 99 $del",
  "captured output": "[: secret type ;] $tmp 2drop",
  "a forgotten word": 'marker gone  : f ( SECRET ) ." SECRET" ;  gone  create uncovered 2000 allot',
  "a forgotten name": "marker gone  : SECRET {: SECRET :} ;  gone",
  "a definition that failed": `s" : f .( ) [ secret ] sliteral no-such-word" ' evaluate catch drop 2drop
    create after 2000 allot`,
  "the detail of an error": "secret ' evaluate catch drop 2drop",
  "a picture": "<# secret holds 0. #> 2drop",
  "the locals stack": ": f {: | b[ 99 ] :} secret b[ swap move ; f",
  "a file": `s" file" r/w create-file throw >r  secret r@ write-line throw  secret r@ write-line throw
    0. r@ reposition-file throw  r@ key-file drop  r> close-file throw`,
  "a task that has ended": `require tasker.fs
    [: secret 2dup pad place 2dup <# holds pause [: type stop ;] $tmp ;] execute-task pause pause kill`,
  "what the main task had when it paused": "secret pause [: pause ;] execute-task join 2drop",
  "the subject of a pattern": `require regexp.fs
    : m (( \\( {** .? **} \\) )) ;  : r s// \\d >> s" #" //g ;  secret r drop free throw  secret m drop`,
  "a comment": "\\ a line that is much longer than any that follows it, and ends in SECRET",
  pad: "secret pad place",
  "the text of WORD": "bl word SECRET drop",
};

const secretOf = (index) => `hunter${index}zz`;
const env = Object.fromEntries(Object.keys(DROPPED).map((_, i) => [`S${i}`, secretOf(i)]));

const sourceOf = (text, i) =>
  text.replaceAll("SECRET", secretOf(i)).replace(/\bsecret\b/g, `s" S${i}" getenv`);

/** Strings in an evaluated string cannot be quoted, so that case has a word for its secret. */
const SOURCES = Object.values(DROPPED).map((text, i) =>
  text.includes("no-such-word") ? `: secret ${sourceOf("secret", i)} ; ${text}` : sourceOf(text, i),
);

const holds = (image, text) => Buffer.from(image).includes(text);
const leaksOf = (image) => Object.keys(DROPPED).filter((_, i) => holds(image, secretOf(i)));
const isPinned = (image) => (decodeImage(image).flags & ImageFlag.Pinned) !== 0;

function savedBy(forth) {
  forth.evaluate('s" a.img" save-image  s" a.img" slurp-file');
  const [length, address] = [forth.pop(), forth.pop()];
  const image = forth.readBytes(address, length);
  forth.push(address);
  forth.evaluate("free throw");
  return image;
}

test("no image or snapshot holds what the program has dropped", async () => {
  const forth = await instance({ env });
  const leaks = [];
  for (const source of SOURCES) {
    forth.evaluate(source);
    leaks.push(...leaksOf(forth.snapshot()));
  }
  expect([...new Set(leaks)]).toEqual([]);
  expect(forth.stack).toEqual([]);
  expect(leaksOf(savedBy(forth))).toEqual([]);
});

describe("a snapshot of a job has its PAD and its picture, and nothing else that was dropped", () => {
  const NEEDED = [
    "the detail of an error",
    "a picture",
    "pad",
    "the text of WORD",
    "the subject of a pattern",
  ];
  async function afterAll() {
    const forth = await instance({ env });
    for (const source of SOURCES) forth.evaluate(source);
    return forth;
  }
  const unneeded = (image) => leaksOf(image).filter((name) => !NEEDED.includes(name));

  test("while it waits", async () => {
    const forth = await afterAll();
    forth.define("wait", () => gate());
    stepUntilStopped(forth.start('s" S0" getenv 2drop wait'));
    expect(unneeded(forth.snapshot())).toEqual([]);
  });

  test("at any step", async () => {
    const forth = await afterAll();
    const job = forth.start(": t begin 1 . again ; t");
    for (let i = 0; i < 8; i++) {
      job.step(1234);
      expect(unneeded(forth.snapshot())).toEqual([]);
    }
  });
});

test("the command's images hold no argument, typed line or output of a command", () => {
  const cwd = folderWith();
  const input = `next-arg 2drop argv drop  s" echo $S1" sh-get 2drop
    1 if s" ${secretOf(2)}" 2drop then
    pad 2 accept drop\n${"x".repeat(9)}${secretOf(3)}
    next-arg 2constant kept  : main kept type ;
    s" ${secretOf(4)}" 2drop  ' main s" program" save-program  ' main s" alone.js" save-standalone`;
  const { status, stderr } = weft(["-i", "--", secretOf(0), "argument"], { cwd, env, input });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(leaksOf(readFileSync(join(cwd, "program")))).toEqual([]);
  expect(weft(["--image", "program", "other", "words"], { cwd }).stdout).toBe("argument");
});

test("what the program has kept survives, and strings do not pin the image", async () => {
  const forth = await instance({ env: { ...env, LONG: "x".repeat(4000) } });
  const empty = savedBy(forth);
  forth.evaluate(`: churn 2000 0 do s" LONG" getenv 2drop loop ;  churn
    s" S0" getenv 2constant a  1 if s" inside" then 2 /string 2constant b  [: ." !" ;] $tmp 2constant c  churn`);
  const image = savedBy(forth);
  expect(isPinned(image)).toBe(false);
  expect(image.length - empty.length).toBeLessThan(20_000);
  const twin = await instance({ image, memory: LEAST_MIB << 20, env: { LONG: "y".repeat(4000) } });
  twin.evaluate("churn a type b type c type");
  expect(twin.printed()).toBe(`${secretOf(0)}side!`);
});

test("so do a quotation in a control structure, and more strings than the first area has room for", async () => {
  const forth = await instance();
  forth.pushString("z".repeat(3 << 20));
  forth.evaluate('2constant large  1 if [: ." quoted " ;] then constant xt');
  const twin = await instance({ image: savedBy(forth) });
  twin.evaluate(`: churn 600 0 do s" 0 if [ 4000 allot ] then" evaluate loop ; churn
    xt execute  large dup . 'z' skip nip .`);
  expect(twin.printed()).toBe(`quoted ${3 << 20} 0 `);
});

test("a snapshot has the scratch space that its stack points to", async () => {
  const forth = await instance();
  forth.evaluate('s" padded" pad place pad count  123. <# #s #>  s" text"');
  const twin = await instance({ image: forth.snapshot() });
  twin.evaluate("type type type");
  expect(twin.printed()).toBe("text123padded");
});

test("a call that is given up leaves no capture of output behind", async () => {
  const forth = await instance({ env });
  const source = '[: s" S0" getenv type begin again ;] $tmp';
  await failureOf(() => forth.evaluate(source, { maxSteps: 100_000 }));
  forth.evaluate("1 .");
  expect(forth.printed()).toBe("1 ");
  expect(leaksOf(forth.snapshot())).toEqual([]);
});
