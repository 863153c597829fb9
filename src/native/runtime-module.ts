// Makes the module that runtime.ts starts. As a rule the build has done that.

import { Words } from "../analysis/words.ts";
import type { Machine } from "../vm/machine.ts";
import { Compilation } from "./compilation.ts";
import { onInts, repeat, Warmth } from "./convention.ts";
import { buildDriver, Local } from "./driver.ts";
import { SHARED, sharedTypes } from "./runtime.ts";
import { buildCaught, buildFill, buildFind, buildMove } from "./shared-functions.ts";
import { buildStepper } from "./stepper.ts";
import type { SharedFunctions } from "./translate/builder.ts";
import { Code, cellType, type FunctionType } from "./wasm/code.ts";
import { type Definition, type Encoded, encode } from "./wasm/module.ts";
import { Type } from "./wasm/opcodes.ts";

export function encodeRuntime(m: Machine): Encoded {
  const types = sharedTypes(m);
  function define(
    name: string,
    type: FunctionType,
    locals: Type[],
    build: (code: Code, m: Machine) => void,
  ): Definition {
    const code = new Code(m.width);
    build(code, m);
    return { name, type, locals, code };
  }
  const shared = {
    find: define("find", types.find, [Type.I32, Type.I32, cellType(m.width)], buildFind),
    caught: define("caught", types.caught, [], buildCaught),
    move: define("move", types.move, [], buildMove),
    fill: define("fill", types.fill, [Type.I64], buildFill),
  };
  // The stepper leaves services to JavaScript, so it needs no way to call them.
  const context = new Compilation(
    m,
    new Words(m),
    shared as unknown as SharedFunctions,
    undefined,
    () => Warmth.Cold,
  );
  const stepper = buildStepper(context);
  const drive = define("drive", onInts(1, 1), repeat(Type.I32, Local.Count - 1), (code) =>
    buildDriver(code, m, stepper.start, shared.move),
  );
  const exported = [...SHARED.map((name) => shared[name]), drive];
  return encode(exported, [...stepper.primitives, stepper.start, ...stepper.links]);
}
