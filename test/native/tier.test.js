// What goes native, what hands back, and what drops native code.

import { describe, expect, onTestFinished, test, vi } from "vitest";
import { failureOf, instance } from "../support/instance.js";
import { MODES, runSource } from "../support/weft.js";

/** Enough rounds for `auto` to compile anything that they call. */
const MANY = 1_000_000;
const rounds = (body) => `: t 0 ${MANY} 0 do ${body} loop ; t`;

async function outcome(source, jit) {
  const forth = await instance({ jit });
  forth.evaluate(source);
  const { stack } = forth;
  const stats = forth.stats();
  forth.close();
  return { stack, ...stats };
}

const ROUTINE = ["the end of a time slice", "the end of a loop", "a word that is not compiled"];

describe("stays in native code", () => {
  test.each([
    [
      "EXECUTE of changing words",
      `:noname 3 xor ; create xts , ' 1+ , ' 2* , ' negate , ${rounds("i 3 and cells xts + @ execute")}`,
    ],
    [
      "EXECUTE of data words",
      `variable v  5 constant c  ${rounds("i 1 and if ['] v else ['] c then execute xor")}`,
    ],
    ["a deferred word that changes", `defer d  ${rounds("i 1 and if ['] 1+ else ['] invert then is d  d")}`],
    ["CATCH and THROW", `: u { n } n 3 and throw n ;  ${rounds("i ['] u catch + +")}`],
    ["?DUP", `: u 3 and ?dup ;  ${rounds("i u if + then")}`],
    ["a dropped return address", `: ?back if rdrop then ;  : u 1 and ?back 1+ ;  ${rounds("i u")}`],
    [
      "a loop that is entered in its middle",
      `: u ahead begin 1+ [ 1 cs-roll ] then dup 3 and 0= until ; ${rounds("1+ u")}`,
    ],
    ["floats and their functions", `: u { f: r } r fsin r f* f>s ;  ${rounds("i s>f u +")}`],
    ["doubles", rounds("i 7 um* 3 um/mod + i 5 9 */ + xor")],
    ["ALLOCATE and FREE", rounds("i 63 and allocate throw free +")],
    ["PICK and ROLL", rounds("1 2 i 1 and roll i 1 and pick + + +")],
  ])("%s", async (_, source) => {
    const [threaded, native] = [await outcome(source, "off"), await outcome(source, "auto")];
    expect(native.stack).toEqual(threaded.stack);
    expect(native.words).toBeGreaterThan(0);
    const handBacks = Object.entries(native.handBacks);
    expect(
      handBacks.filter(([reason, count]) => count > (ROUTINE.includes(reason) ? MANY / 100 : 10)),
    ).toEqual([]);
  });
});

describe.each(MODES)("--jit %s", (jit) => {
  test.each([
    [
      "DOES> on a word that was inlined",
      `defer d  : t 0 ${MANY} 0 do d @ + loop ;  : next-cell does> cell+ ;
      create c 1 , 2 ,  ' c is d  t  next-cell t`,
      [MANY, 2 * MANY],
    ],
    [
      "a forgotten word that has run since, and been replaced",
      `: t 0 ${MANY} 0 do over execute + loop nip ;
      marker m : a 1 ; ' a m t  marker m : a 2 ; ' a t`,
      [MANY, 2 * MANY],
    ],
    ["a store into a constant", `1 constant c  ${rounds("c +")}  2 ' c >body !  t`, [MANY, 2 * MANY]],
    [
      "a store into a colon definition",
      `: c 1 ;  ${rounds("c +")}  2 ' c >body cell+ !  t`,
      [MANY, 2 * MANY],
    ],
    [
      "a forgotten action of a deferred word",
      `defer d  : t 0 ${MANY} 0 do d + loop ;
      marker m : a 1 ; ' a is d t  m marker m : a 2 ; t`,
      [MANY, 2 * MANY],
    ],
    [
      "memory that grows under a hot loop",
      rounds(`i ${MANY - 9} = if 300000000 allocate throw 299999990 + 7 over ! @ + then`),
      [7],
    ],
    [
      "recursion deeper than the host's stack",
      `: d dup if 1- recurse 1+ then ;  : t 0 40 0 do 100000 d + loop ; t`,
      [4_000_000],
    ],
    [
      "a data stack that is nearly full",
      `: t 60000 0 do 1 loop  0 ${MANY} 0 do over + loop  60000 0 do + loop ; t`,
      [MANY + 60_000],
    ],
    ["items that are reached through their address", rounds("3 sp@ @ + sp@ cell+ 1 swap +! +"), [7 * MANY]],
    [
      "words whose hashes are the same",
      `: a 1+ ;  ' a 65536 + here - 44 - allot  : b 2 + ;  ' b ' a - 65535 and
      ${rounds("i 1 and if ['] a else ['] b then execute")}`,
      [0, 1.5 * MANY],
    ],
  ])("%s", async (_, source, stack) => {
    expect((await outcome(source, jit)).stack).toEqual(stack);
  });

  test("a word that runs while it is being compiled, and is then finished", async () => {
    const source = `: t 0 ${MANY} 0 do over execute + loop nip ;  variable early  variable flag
      :noname flag @ if 1 exit [ flag on  3 pick t early !  flag off ] then 2 ;  t  early @`;
    expect((await outcome(source, jit)).stack).toEqual([2 * MANY, MANY]);
  });

  test("a fault in inlined code has the backtrace of the calls", async () => {
    const forth = await instance({ jit });
    const source = `: inner ${MANY - 1} - 5 swap / ;\n: middle { n } n inner ;\n${rounds("i middle +")}`;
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

test("words can be defined and forgotten past the renewal of the table", async () => {
  const round = 's" marker m : a 1+ ; a m" evaluate';
  const { stack, modules } = await outcome(`: t 0 1200 0 do ${round} loop ; t`, "always");
  expect(stack).toEqual([1200]);
  expect(modules).toBeGreaterThan(1200);
});

describe("without WebAssembly", () => {
  test.each(["auto", "always"])("--jit %s runs threaded code where compiling is refused", async (jit) => {
    const refusal = vi.spyOn(WebAssembly, "Module").mockImplementation(function refuse() {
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
