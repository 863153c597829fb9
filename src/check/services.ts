// Services 144 to 159: how forth/check hands words and their notes to the checker.

import { loadChecker } from "#checker";
import type { Host } from "../host/host.ts";
import { MAX_TEXT } from "../host/limits.ts";
import { decode, encode, giveText } from "../host/text.ts";
import { takeBackOutput } from "../host/windows.ts";
import { KiB } from "../vm/layout.ts";
import type { Machine, Service } from "../vm/machine.ts";
import { chargeFor } from "../vm/service.ts";
import { pop, popBytes, push, pushFlag } from "../vm/stacks.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";
import { type Local, Style } from "./comments/comment.ts";
import type { Inspector } from "./inspector.ts";

/** Only so much of a comment or a name is looked at. No stack comment comes near it. */
const MAX_COMMENT = 4 * KiB;

/** About how many bytes the checker needs to keep one thing that it is told, or one instruction. */
const ITEM_SIZE = 128;

/** The checker of one machine. It is made when it is first needed. */
export interface Checks {
  readonly services: readonly Service[];
  inspector(): Inspector;
}

export function createChecks(machine: Machine, host: Host): Checks {
  let made: Inspector | undefined;

  /** An upper estimate of the memory that the checker holds, in bytes. */
  let held = 0;

  /** The locals of the declaration that is being handed over, the last one first. */
  const locals: Local[] = [];

  function warn(text: string): void {
    takeBackOutput(host);
    host.output.writer.drain();
    host.errors.writer.put(encode(text));
    host.errors.writer.drain();
  }

  /** Nothing is lost by this, since the checker asks again for any earlier word that it needs. */
  function startAfresh(): void {
    made?.clear();
    held = 0;
  }

  function keep(size: number): void {
    chargeFor(machine, size);
    held += size;
    if (held <= machine.limit) return;
    // The count stays until the next definition begins: a service that fails in native code is run once more.
    made?.clear();
    throw new Fault(Throw.CheckerFull);
  }

  function popKept(m: Machine): string {
    const bytes = popBytes(m).subarray(0, MAX_COMMENT);
    keep(ITEM_SIZE + bytes.length);
    return decode(bytes);
  }

  function begin(): void {
    if (held > machine.limit / 2) startAfresh();
    locals.length = 0;
    inspector().beginDefinition();
  }

  /** A report goes without its excerpt if the line is very long. */
  function addLine(m: Machine): void {
    const line = pop(m);
    const bytes = popBytes(m);
    if (bytes.length > MAX_TEXT) return;
    inspector().addLine(line, bytes.slice());
    keep(ITEM_SIZE + bytes.length);
  }

  function inspector(): Inspector {
    made ??= new (loadChecker().Inspector)(machine, warn);
    return made;
  }

  function addWord(m: Machine): void {
    const isSystem = pop(m) !== 0;
    const flagsAt = pop(m);
    const name = popKept(m);
    const parent = pop(m);
    const instructions = inspector().dictionary.add(pop(m), name, flagsAt, isSystem, parent);
    keep(instructions * ITEM_SIZE);
  }

  function addComment(m: Machine): void {
    const { dictionary } = inspector();
    const text = popKept(m);
    const address = pop(m);
    const word = dictionary.words.get(pop(m));
    if (word) dictionary.addComment(word, address, { style: Style.Parentheses, text });
  }

  function addRemark(m: Machine): void {
    const address = pop(m);
    const text = popKept(m);
    if (text.startsWith("\\")) inspector().addRemark(address, { style: Style.Line, text: text.slice(1) });
  }

  function addLocal(m: Machine): void {
    const isFloat = pop(m) !== 0;
    const cells = pop(m);
    locals.push({ name: popKept(m), kind: isFloat ? "float" : cells === 2 ? "double" : "cell" });
  }

  function addLocals(m: Machine): void {
    const address = pop(m);
    const length = pop(m);
    push(m, Math.max(0, length));
    const results = popKept(m);
    const text = popKept(m);
    const comment = loadChecker().commentOfLocals(
      text,
      locals.splice(0).reverse(),
      length < 0 ? undefined : results,
    );
    inspector().addRemark(address, comment);
  }

  function addPlace(m: Machine): void {
    const kind = pop(m);
    const column = pop(m);
    const line = pop(m);
    keep(ITEM_SIZE);
    inspector().addPlace(kind, pop(m), { line, column });
  }

  function forget(m: Machine): void {
    const address = pop(m);
    made?.forget(address);
  }

  const services: Service[] = [
    {
      number: 144,
      name: "(check-run?)",
      effect: "-- flag",
      run: (m) => pushFlag(m, made?.run !== undefined),
    },
    {
      number: 145,
      name: "(check-wanted)",
      effect: "-- xt",
      run: (m) => push(m, inspector().dictionary.nextWanted()),
    },
    { number: 146, name: "(check-word)", effect: "xt xt addr u addr flag --", run: addWord },
    { number: 147, name: "(check-comment)", effect: "xt addr addr u --", run: addComment },
    { number: 148, name: "(check-begin)", effect: "--", run: begin },
    {
      number: 149,
      name: "(check-line)",
      effect: "addr u line --",
      run: addLine,
    },
    {
      number: 150,
      name: "(check-remark)",
      effect: "addr u addr --",
      run: addRemark,
    },
    {
      number: 151,
      name: "(check-file)",
      effect: "addr u --",
      run: (m) => inspector().beginNotes(popKept(m)),
    },
    { number: 152, name: "(check-place)", effect: "addr line column kind --", run: addPlace },
    { number: 153, name: "(check)", effect: "--", run: () => inspector().endDefinition() },
    { number: 154, name: "(check-forget)", effect: "addr --", run: forget },
    {
      number: 155,
      name: "(check-effect)",
      effect: "addr u xt -- n",
      run: (m) => giveText(m, inspector().describe(pop(m))),
    },
    {
      number: 156,
      name: "(check-notes?)",
      effect: "-- flag",
      run: (m) => pushFlag(m, inspector().needsNotes()),
    },
    { number: 157, name: "(check-local)", effect: "addr u cells flag --", run: addLocal },
    { number: 158, name: "(check-locals)", effect: "addr u addr n addr --", run: addLocals },
    {
      number: 159,
      name: "(check-returns)",
      effect: "addr u xt -- n",
      run: (m) => giveText(m, inspector().describeReturns(pop(m))),
    },
  ];
  return { services, inspector };
}
