// The engine must do what the TypeScript interpreter does, also at the edges, and must do it alone.

import { describe, expect, onTestFinished, test, vi } from "vitest";
import { FIRST_VALID } from "../../src/vm/layout.ts";
import { allPrimitives } from "../../src/vm/primitives.ts";
import { failureOf, instance } from "../support/instance.js";
import { CELL, MAX_N, MIN_N } from "../support/width.js";

const MEMORY = 32 << 20;

/** These read the code that follows them, or go where the return stack says. The random programs cover them. */
const NEED_CODE = [
  "exit",
  "(catch)",
  "(uncatch)",
  "(unframe)",
  "(try)",
  "rp!",
  "rdrop",
  "r>",
  "2r>",
  "unloop",
];

const PRIMITIVES = allPrimitives()
  .filter(({ name, operand, isCodeField }) => !operand && !isCodeField && !NEED_CODE.includes(name))
  .map(({ name }) => name);

const EDGES = [
  0,
  1,
  -1,
  2,
  MAX_N,
  MIN_N,
  FIRST_VALID - 1,
  MEMORY - CELL,
  MEMORY - CELL + 1,
  MEMORY - 1,
  MEMORY,
];

/** `attempt` notes what comes of a word: its throw code, the depths, and the top items. */
const HARNESS = `
  internal-wordlist >order  variable subject  variable digest  create edges ${EDGES.map((x) => `${x} ,`).join(" ")}
  : note ( x -- ) digest @ 1000003 * + digest ! ;
  : attempt ( i*x -- ) subject @ catch note  depth note  fdepth note
    4 0 do depth if note then loop  data-base sp!  float-base fp! ;
  : edge ( u -- x ) cells edges + @ ;
  : with-few ( -- ) attempt  ${EDGES.length} 0 do  i edge attempt  i edge 1.5e attempt
      ${EDGES.length} 0 do  j edge i edge 2e -0e attempt  1 j edge i edge attempt  j edge i edge 1 attempt  loop
    loop ;
  : with-many ( xt -- ) 4 0 do i over catch nip note loop drop ;`;

describe("at the edges of memory, of the stacks and of the numbers", async () => {
  const machines = await Promise.all(["off", "threaded"].map((jit) => instance({ jit, memory: MEMORY })));
  for (const forth of machines) forth.evaluate(HARNESS);

  test.each(PRIMITIVES)("%s", (name) => {
    // A throw drops what the word has left on the return stack. The second word fills the stacks but for u items.
    const use = `[ s" ${name}" find-name compile, ] ${/>r|\(do/.test(name) ? "1 throw" : ""}`;
    const source = `0 digest !  :noname ${use} ; subject !  with-few
      :noname dup floats float-limit + fp!  cells data-limit + sp!  ${use} drop 2 throw ;  with-many  digest @`;
    const [reference, engine] = machines.map((forth) => {
      forth.evaluate(source);
      return forth.popBigInt();
    });
    expect(engine).toBe(reference);
  });
});

describe.each([
  ["code that runs off the end of memory", `: t ['] noop ${MEMORY - CELL} ! ${MEMORY - CELL} >r ; t`, -9],
  ["a return into the registers", ": t 256 >r ; t", -9],
  ["an xt that is not aligned", "' dup 1+ 5 swap execute", -9],
  ["an xt at the end of memory", `${MEMORY - CELL} execute`, -9],
  ["a word with locals that recurses for ever", ": t { a } a recurse ; 1 t", -5],
  ["a frame of locals that has been overwritten", ": t { a } 1 rp@ 2 cells + ! ; 1 t", -25],
  ["a catch frame that has been overwritten", ": u 1 rp@ 2 cells + ! ; : t ['] u catch ; t", -25],
  ["NR> with a count beyond the return stack", ": t 5000 >r nr> ; t", -6],
  ["a deferred word that executes itself", "defer d ' d is d d", -263],
])("%s", (_, source, code) => {
  test.each(["off", "threaded", "always"])(`throws ${code} with --jit %s`, async (jit) => {
    const forth = await instance({ jit, memory: MEMORY });
    expect((await failureOf(() => forth.evaluate(source, { maxSteps: 2e6 }))).code).toBe(code);
    expect(forth.call("+", 1, 2)).toEqual([3]);
  });
});

test("it imports only memory and its table, and throws and catches without JavaScript", async () => {
  const { Instance } = WebAssembly;
  let [imports, entries] = [[], 0];
  const spy = vi.spyOn(WebAssembly, "Instance").mockImplementation(function counting(module, given) {
    imports = WebAssembly.Module.imports(module).map(({ kind }) => kind);
    const { exports } = new Instance(module, given);
    const drive = (exit) => {
      entries++;
      return exports[0](exit);
    };
    return { exports: { ...exports, 0: drive } };
  });
  onTestFinished(() => spy.mockRestore());
  const forth = await instance({ jit: "threaded" });
  forth.evaluate(`
    : faults 0 @ ;  : divides 1 0 / ;  : throws 1 2 2 n>r nr> sp@ @ sp@ sp! fp@ fp! rp@ rp! 7 throw ;
    : tries try throws 0 restore endtry throw ;
    : t 0 1000 0 do ['] faults catch + ['] divides catch + ['] tries catch + loop ;`);
  entries = 0;
  expect(forth.call("t")).toEqual([-12_000]);
  expect(imports).toEqual(["table", "memory"]);
  expect(entries).toBeLessThan(50);
});
