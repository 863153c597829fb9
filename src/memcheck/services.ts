// Services 137 to 143: what forth/tools/memcheck.fs tells the checker, and how it gets the text of a finding.

import { decodeExactly, giveText, shown } from "../host/text.ts";
import type { Machine, Service } from "../vm/machine.ts";
import { bytesAt } from "../vm/memory.ts";
import { pop, push, pushFlag } from "../vm/stacks.ts";
import type { Origin } from "./callers.ts";
import type { Checker } from "./checker.ts";

export function memcheckServices(checker: Checker): Service[] {
  const { callers, heap, words } = checker;

  /** Pops ( c-addr u line ), which is the place in the source. A block of the image has no name there. */
  function popOrigin(m: Machine): Origin {
    const [line, length, address] = [pop(m), pop(m), pop(m)];
    const file = (): string => shown(decodeExactly(bytesAt(m, address, length)));
    return callers.origin(() => (length > 0 ? `at ${file()}:${line}` : "before the image was saved"));
  }

  function trust(m: Machine): void {
    const end = pop(m);
    callers.trust(pop(m), end);
  }

  function noteWord(m: Machine): void {
    const [xt, start, dataEnd] = [pop(m), pop(m), pop(m)];
    words.add(dataEnd, start, xt);
  }

  function noteForgotten(m: Machine): void {
    const address = pop(m);
    words.forget(address);
    callers.forget(address);
  }

  function noteAllocated(m: Machine): void {
    const origin = popOrigin(m);
    const [limit, size, start] = [pop(m), pop(m), pop(m)];
    heap.add(start, size, limit, origin);
  }

  function noteFreed(m: Machine): void {
    const origin = popOrigin(m);
    const isMoved = pop(m) !== 0;
    pushFlag(m, checker.free(pop(m), isMoved, origin));
  }

  function givePiece(m: Machine): void {
    const [text, address] = checker.takePiece();
    giveText(m, text);
    push(m, address);
  }

  return [
    { number: 137, name: "(trust)", effect: "addr addr --", run: trust },
    { number: 138, name: "(note-word)", effect: "addr addr xt --", run: noteWord },
    { number: 139, name: "(note-forgotten)", effect: "addr --", run: noteForgotten },
    { number: 140, name: "(note-allocated)", effect: "addr u addr addr u line --", run: noteAllocated },
    { number: 141, name: "(note-freed)", effect: "addr flag addr u line -- flag", run: noteFreed },
    { number: 142, name: "(find-leaks)", effect: "--", run: () => checker.findLeaks() },
    { number: 143, name: "(next-piece)", effect: "addr u -- u addr", run: givePiece },
  ];
}
