// Services 19 to 23: strings and control structures that last, and clearing what is forgotten.

import { pointsInto, scratchOf, stacksOf, wipe } from "../memory/ranges.ts";
import { newString, roomOfString } from "../memory/strings.ts";
import { keepStructure, largestRoom } from "../memory/structures.ts";
import type { Machine, Service } from "../vm/machine.ts";
import { chargeFor } from "../vm/service.ts";
import { pop, popBytes, push } from "../vm/stacks.ts";

function giveLargestRoom(m: Machine): void {
  for (const address of largestRoom(m)) push(m, address);
}

function keep(m: Machine): void {
  const end = pop(m);
  push(m, keepStructure(m, pop(m), end));
}

/** A word may forget itself while it runs, or a text while it is interpreted. The first address is HERE. */
function wipeUnused(m: Machine): void {
  const { byteOffset: start, length } = popBytes(m);
  if (pointsInto(m, [...stacksOf(m), ...scratchOf(m)], [start + 1, start + length])) return;
  wipe(m, [start, start + length]);
  chargeFor(m, length);
}

export const memoryServices: readonly Service[] = [
  { number: 19, name: "transient", effect: "u -- addr", run: (m) => push(m, newString(m, pop(m))) },
  { number: 20, name: "(string-room)", effect: "addr -- u", run: (m) => push(m, roomOfString(m, pop(m))) },
  {
    number: 21,
    name: "(structure-room)",
    effect: "-- addr addr",
    needsInterpreter: true,
    run: giveLargestRoom,
  },
  { number: 22, name: "(keep-structure)", effect: "addr addr -- addr", run: keep },
  { number: 23, name: "(wipe-unused)", effect: "addr u --", needsInterpreter: true, run: wipeUnused },
];
