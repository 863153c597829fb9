// Services 144 to 159: how forth/check hands words and their notes to the checker.

import { FileId, type Host } from "../host/host.ts";
import { iorOf } from "../host/io-errors.ts";
import { encode, giveText, popText } from "../host/text.ts";
import { type Machine, pop, popBytes, push, pushFlag } from "../vm/machine.ts";
import type { Service } from "../vm/service.ts";
import { Fault } from "../vm/throw-codes.ts";
import { Style } from "./comment.ts";
import { Inspector } from "./inspector.ts";

/** The checker of one machine. It is made when it is first needed. */
export interface Checks {
  readonly services: readonly Service[];
  inspector(): Inspector;
}

export function createChecks(machine: Machine, host: Host): Checks {
  let made: Inspector | undefined;

  function warn(text: string): void {
    try {
      host.channels.get(FileId.Errors)?.write(encode(text));
    } catch (error) {
      throw new Fault(iorOf(host, error));
    }
  }

  function inspector(): Inspector {
    made ??= new Inspector(machine, warn);
    return made;
  }

  function addWord(m: Machine): void {
    const isSystem = pop(m) !== 0;
    const flagsAt = pop(m);
    const name = popText(m);
    const parent = pop(m);
    inspector().dictionary.add(pop(m), name, flagsAt, isSystem, parent);
  }

  function addComment(m: Machine): void {
    const { dictionary } = inspector();
    const text = popText(m);
    const address = pop(m);
    const entry = dictionary.entries.get(pop(m));
    if (entry) dictionary.addComment(entry, address, { style: Style.Parentheses, text });
  }

  function addPlace(m: Machine): void {
    const kind = pop(m);
    const column = pop(m);
    const line = pop(m);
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
    { number: 148, name: "(check-begin)", effect: "--", run: () => inspector().beginDefinition() },
    {
      number: 149,
      name: "(check-line)",
      effect: "addr u line --",
      run: (m) => inspector().addLine(pop(m), popBytes(m).slice()),
    },
    {
      number: 150,
      name: "(check-remark)",
      effect: "addr u addr --",
      run: (m) => inspector().addRemark(pop(m), popText(m)),
    },
    {
      number: 151,
      name: "(check-file)",
      effect: "addr u --",
      run: (m) => inspector().beginNotes(popText(m)),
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
  ];
  return { services, inspector };
}
