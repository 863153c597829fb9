// What goes native, what hands back, and what drops native code.

import { describe, expect, onTestFinished, test, vi } from "vitest";
import { failureOf, instance } from "../support/instance.js";
import { MODES, runSource } from "../support/weft.js";
import { atOneWidth, CELL } from "../support/width.js";

/** Enough rounds for `auto` to compile anything that they call. */
const MANY = 1_000_000;
const FEW = 5000;
const roundsOf = (count) => (body) => `: t 0 ${count} 0 do ${body} loop ; t`;
const rounds = roundsOf(MANY);

async function outcome(source, jit, create = instance) {
  const forth = await create({ jit });
  forth.evaluate(source);
  const stack = forth.bigIntStack.map((x) => (Number.isSafeInteger(Number(x)) ? Number(x) : x));
  const stats = forth.stats();
  forth.close();
  return { stack, ...stats };
}

/** Words that lie so many bytes apart have the same hash. */
const WRAP = 0x2000 * CELL;

const ROUTINE = ["the end of a time slice", "the end of a loop", "a word that is not compiled"];

describe("stays in native code", () => {
  const loop = (body) => `: t 0 swap 0 do ${body} loop ;`;

  test.each([
    [
      "EXECUTE of changing words",
      `:noname 3 xor ; create xts , ' 1+ , ' 2* , ' negate , ${loop("i 3 and cells xts + @ execute")}`,
    ],
    [
      "EXECUTE of data words",
      `variable v  5 constant c  ${loop("i 1 and if ['] v else ['] c then execute xor")}`,
    ],
    ["a deferred word that changes", `defer d  ${loop("i 1 and if ['] 1+ else ['] invert then is d  d")}`],
    ["CATCH and THROW", `: u { n } n 3 and throw n ;  ${loop("i ['] u catch + +")}`],
    ["TRY", `: u try 1+ 0 restore endtry throw ;  ${loop("u")}`],
    ["N>R and NR>", loop("i 1 2 n>r 1+ nr> + + +")],
    ["?DUP", `: u 3 and ?dup ;  ${loop("i u if + then")}`],
    ["a dropped return address", `: ?back if rdrop then ;  : u 1 and ?back 1+ ;  ${loop("i u")}`],
    [
      "a loop that is entered in its middle",
      `: u ahead begin 1+ [ 1 cs-roll ] then dup 3 and 0= until ; ${loop("1+ u")}`,
    ],
    ["floats and their functions", `: u { f: r } r fsin r f* f>s ;  ${loop("i s>f u +")}`],
    ["doubles", loop("i 7 um* 3 um/mod + i 5 9 */ + xor")],
    ["ALLOCATE and FREE", loop("i 63 and allocate throw free +")],
    ["PICK and ROLL", loop("1 2 i 1 and roll i 1 and pick + + +")],
  ])("%s", async (_, source) => {
    // Threaded code would take long over many rounds, so it vouches for a later and shorter run.
    const results = (jit, runs) => outcome(`${source} ${runs}`, jit, instance);
    const native = await results("auto", `${MANY} t  ${FEW} t`);
    const [eager, threaded] = [await results("always", `${MANY} t`), await results("off", `${FEW} t`)];
    expect(native.stack).toEqual([...eager.stack, ...threaded.stack]);
    expect(native.words).toBeGreaterThan(0);
    const handBacks = Object.entries(native.handBacks);
    expect(
      handBacks.filter(([reason, count]) => count > (ROUTINE.includes(reason) ? MANY / 100 : 10)),
    ).toEqual([]);
  });
});

describe.each(MODES)("--jit %s", (jit) => {
  const COUNT = jit === "auto" ? MANY : FEW;
  const loop = roundsOf(COUNT);

  test.each([
    [
      "DOES> on a word that was inlined",
      `defer d  : t 0 ${COUNT} 0 do d @ + loop ;  : next-cell does> cell+ ;
      create c 1 , 2 ,  ' c is d  t  next-cell t`,
      [COUNT, 2 * COUNT],
    ],
    [
      "a forgotten word that has run since, and been replaced",
      `: t 0 ${COUNT} 0 do over execute + loop nip ;
      marker m : a 1 ; ' a m t  marker m : a 2 ; ' a t`,
      [COUNT, 2 * COUNT],
    ],
    ["a store into a constant", `1 constant c  ${loop("c +")}  2 ' c >body !  t`, [COUNT, 2 * COUNT]],
    [
      "a store into a colon definition",
      `: c 1 ;  ${loop("c +")}  2 ' c >body cell+ !  t`,
      [COUNT, 2 * COUNT],
    ],
    [
      "a store into a literal whose address came from HERE",
      `variable p  : c [ here cell+ p ! ] 1 ;  ${loop("c +")}  2 p @ !  t`,
      [COUNT, 2 * COUNT],
    ],
    [
      "the same from DP, in an immediate word, in a word with locals",
      `variable p  : mark dp @ cell+ p ! ; immediate  : c { n } mark 1 n + ;  ${loop("c")}  2 p @ !  t`,
      [COUNT, 2 * COUNT],
    ],
    [
      "a forgotten action of a deferred word",
      `defer d  : t 0 ${COUNT} 0 do d + loop ;
      marker m : a 1 ; ' a is d t  m marker m : a 2 ; t`,
      [COUNT, 2 * COUNT],
    ],
    [
      "memory that grows under a hot loop",
      loop(`i ${COUNT - 9} = if 300000000 allocate throw 299999990 + 7 over ! @ + then`),
      [7],
    ],
    [
      "recursion deeper than the host's stack",
      `: d dup if 1- recurse 1+ then ;  : t 0 ${Math.ceil(COUNT / 25_000)} 0 do 100000 d + loop ; t`,
      [Math.ceil(COUNT / 25_000) * 100_000],
    ],
    [
      "a data stack that is nearly full",
      `: t 60000 0 do 1 loop  0 ${COUNT} 0 do over + loop  60000 0 do + loop ; t`,
      [COUNT + 60_000],
    ],
    ["items that are reached through their address", loop("3 sp@ @ + sp@ cell+ 1 swap +! +"), [7 * COUNT]],
    [
      "words whose hashes are the same",
      `: a 1+ ;  ' a ${WRAP} + here - 11 cells - allot  : b 2 + ;  ' b ' a - ${WRAP - 1} and
      ${loop("i 1 and if ['] a else ['] b then execute")}`,
      [0, 1.5 * COUNT],
    ],
  ])("%s", async (_, source, stack) => {
    expect((await outcome(source, jit)).stack).toEqual(stack);
  });

  test("a word that runs while it is being compiled, and is then finished", async () => {
    const source = `: t 0 ${COUNT} 0 do over execute + loop nip ;  variable early  variable flag
      :noname flag @ if 1 exit [ flag on  3 pick t early !  flag off ] then 2 ;  t  early @`;
    expect((await outcome(source, jit)).stack).toEqual([2 * COUNT, COUNT]);
  });

  test("a stack that runs out just after a computed ROLL is noticed at once", async () => {
    const forth = await instance({ jit });
    forth.evaluate("variable zero  variable n  : t zero @ roll xor 1 n +! ;");
    expect((await failureOf(() => forth.evaluate("5 t"))).code).toBe(-4);
    forth.evaluate("n @");
    expect(forth.pop()).toBe(0);
  });

  test("a fault in inlined code has the backtrace of the calls", async () => {
    const forth = await instance({ jit });
    const source = `: inner ${COUNT - 1} - 5 swap / ;\n: middle { n } n inner ;\n${loop("i middle +")}`;
    const { code, backtrace } = await failureOf(() => forth.evaluate(source));
    expect(code).toBe(-10);
    expect(backtrace.map(({ word, line }) => `${word}:${line}`)).toEqual(["inner:1", "middle:2", "t:3"]);
  });
});

test("a short script compiles nothing", async () => {
  expect(await outcome(": sq dup * ;  : t 0 20000 0 do i sq + loop ; t drop", "auto")).toMatchObject({
    modules: 0,
  });
});

atOneWidth(test)("words can be defined and forgotten past the renewal of the table", async () => {
  const round = 's" marker m : a 1+ ; a m" evaluate';
  const { stack, modules } = await outcome(`: t 0 1200 0 do ${round} loop ; t`, "always");
  expect(stack).toEqual([1200]);
  expect(modules).toBeGreaterThan(1200);
});

describe("without WebAssembly", () => {
  test.each(["auto", "always"])("--jit %s runs threaded code where compiling is refused", async (jit) => {
    const refusal = vi.spyOn(WebAssembly, "Instance").mockImplementation(function refuse() {
      throw new WebAssembly.CompileError("refused");
    });
    onTestFinished(() => refusal.mockRestore());
    expect(await outcome(rounds("1+"), jit)).toMatchObject({ stack: [MANY], words: 0 });
    expect(refusal).toHaveBeenCalledTimes(1);
  });

  test("the command runs where there is none", () => {
    const options = { nodeArgs: ["--no-expose-wasm"] };
    expect(runSource(`${rounds("1+")} .`, options)).toEqual({ stdout: `${MANY} `, stderr: "", status: 0 });
  });
});
