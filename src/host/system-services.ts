// Services 0 to 15, 216 and 218: the machine itself, and the settings that it was given.

import { captureImage } from "../image/capture.ts";
import { encodeInPieces, ImageFlag } from "../image/format.ts";
import { Extent } from "../image/kept-memory.ts";
import { abandon, endCall } from "../vm/calls.ts";
import { Reg } from "../vm/layout.ts";
import { growMemory, type Machine, type Pieces, type Service } from "../vm/machine.ts";
import { chargeFor, inPieces, requireInterpreter } from "../vm/service.ts";
import { pop, popBytes, popCell, popToken, push, pushFlag } from "../vm/stacks.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";
import { drainAll } from "./draining.ts";
import type { Host } from "./host.ts";
import { withIor } from "./io-errors.ts";
import { pathFrom } from "./paths.ts";
import { addPart } from "./report.ts";
import { decodeExactly, encode, giveText, popText, shown } from "./text.ts";
import { takeBackAll } from "./windows.ts";

const SCRIPT_LINE = "#!/usr/bin/env -S weft --image\n";

/** A register counts them. */
const MAX_TRAP_STEPS = 2 ** 31 - 1;

function* imageFile(m: Machine, isProgram: boolean): Pieces<Uint8Array> {
  const { flags, sections } = yield* captureImage(m, Extent.Program);
  if (!isProgram) return yield* encodeInPieces({ flags, sections });
  return yield* encodeInPieces({ flags: flags | ImageFlag.Program, sections }, encode(SCRIPT_LINE));
}

function forgetNative(m: Machine): void {
  const address = pop(m);
  if (!m.tier?.dependsOn(address)) return;
  requireInterpreter(m);
  m.tier.forget(address);
}

function grow(m: Machine): void {
  const size = pop(m);
  if (size > m.bytes.length) requireInterpreter(m);
  pushFlag(m, size >= 0 && growMemory(m, size));
}

function armTrap(m: Machine, host: Host): void {
  const xt = popToken(m);
  takeBackAll(host);
  m.registers[Reg.TrapSteps] = Math.min(Math.max(pop(m), 0), MAX_TRAP_STEPS);
  m.registers[Reg.TrapXt] = xt;
}

export function systemServices(host: Host): Service[] {
  function finish(m: Machine): void {
    const outcome = pop(m);
    host.ending = { outcome, status: BigInt(popCell(m)) };
    endCall(m);
  }

  function report(m: Machine): void {
    const part = pop(m);
    const column = pop(m);
    chargeFor(m, host.reportText.length);
    addPart(host.report, part, shown(decodeExactly(host.reportText.take())), pop(m), column);
  }

  function save(m: Machine, isProgram: boolean, wrap?: (image: Uint8Array) => Uint8Array): void {
    const name = popBytes(m);
    withIor(m, host, 0, () => {
      if (!wrap) throw new Fault(Throw.Unsupported);
      const path = pathFrom(host, name);
      const file = wrap(inPieces(m, () => imageFile(m, isProgram)));
      chargeFor(m, file.length);
      host.files.replace(path, file, isProgram);
    });
  }

  const saveImage = (m: Machine): void => save(m, pop(m) !== 0, (image) => image);
  const saveStandalone = (m: Machine): void => save(m, true, host.standalone?.wrap);

  function findHostWord(m: Machine): void {
    const newest = pop(m);
    const entry = pop(m);
    const way = host.standalone?.wayToHostWord(m, entry, newest) ?? [];
    for (const x of [...way, way.length]) push(m, x);
  }

  /** A file's failure is for that file's own words to report. The report of a throw cannot wait. */
  function flush(m: Machine): void {
    drainAll(host);
    withIor(m, host, 0, () => {
      for (const { writer } of [host.output, host.errors]) {
        if (!m.registers[Reg.Reporting]) writer.waitUntilSent();
        writer.throwFailure();
      }
    });
  }

  function giveVariable(m: Machine): void {
    const name = popText(m);
    giveText(m, Object.hasOwn(host.env, name) ? host.env[name] : undefined);
  }

  const giveItem = (list: readonly string[]) => (m: Machine) => giveText(m, list[pop(m)]);

  return [
    { number: 0, name: "(return)", run: finish },
    { number: 1, name: "(abandon)", run: (m) => abandon(m, popCell(m), true) },
    { number: 2, name: "(forget-native)", effect: "addr --", run: forgetNative },
    { number: 3, name: "(grow)", effect: "addr -- flag", run: grow },
    { number: 4, name: "(memory-limit)", effect: "-- addr", run: (m) => push(m, m.limit) },
    { number: 5, name: "(trap)", effect: "u xt --", needsInterpreter: true, run: (m) => armTrap(m, host) },
    { number: 6, name: "(report)", effect: "line column part --", run: report },
    { number: 7, name: "(save-image)", effect: "addr u flag -- ior", needsInterpreter: true, run: saveImage },
    { number: 8, name: "(argument)", effect: "addr u n -- u", run: giveItem(host.args) },
    { number: 9, name: "(include-path)", effect: "addr u n -- u", run: giveItem(host.includePath) },
    { number: 10, name: "(home)", effect: "addr u -- u", run: (m) => giveText(m, host.home) },
    { number: 11, name: "(getenv)", effect: "addr u addr u -- u", run: giveVariable },
    { number: 12, name: "(flush)", effect: "-- ior", run: flush },
    {
      number: 216,
      name: "(save-standalone)",
      effect: "addr u -- ior",
      needsInterpreter: true,
      run: saveStandalone,
    },
    { number: 218, name: "(host-word-use)", run: findHostWord },
  ];
}
