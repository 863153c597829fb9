// Services 200 to 207: folders. forth/wordsets/gforth/folders.fs has the other half.

import type { Machine, Service } from "../vm/machine.ts";
import { storeInto } from "../vm/memory.ts";
import { chargeFor } from "../vm/service.ts";
import { pop, popBuffer, popBytes, push } from "../vm/stacks.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";
import { roomForInput, TextChannel } from "./channel.ts";
import { checkRoomForFile } from "./file-services.ts";
import { addChannel, type Host } from "./host.ts";
import { withIor } from "./io-errors.ts";
import { pathFrom } from "./paths.ts";
import { encodeExactly } from "./text.ts";

const PERMISSIONS = 0o7777;

export function folderServices(host: Host): Service[] {
  const { files } = host;

  /** An open folder is a text of its names, each with a zero byte after it, so a snapshot holds it. */
  function open(m: Machine): void {
    const name = popBytes(m);
    withIor(m, host, 1, () => {
      const path = pathFrom(host, name);
      checkRoomForFile(host);
      const text = encodeExactly([".", "..", ...files.readFolder(path).toSorted(), ""].join("\0"));
      if (text.length > roomForInput(host)) throw new Fault(Throw.InputTooLarge);
      chargeFor(m, text.length);
      push(m, addChannel(host, new TextChannel(host, path, text)));
    });
  }

  function make(m: Machine): void {
    const mode = pop(m);
    const name = popBytes(m);
    withIor(m, host, 0, () => files.makeFolder(pathFrom(host, name), mode & PERMISSIONS));
  }

  function choose(m: Machine): void {
    const name = popBytes(m);
    withIor(m, host, 0, () => {
      files.folder = files.resolveFolder(pathFrom(host, name));
    });
  }

  function giveChosen(m: Machine): void {
    const into = popBuffer(m);
    withIor(m, host, 1, () => {
      const name = encodeExactly(files.folder ?? files.resolveFolder("."));
      if (name.length <= into.length) storeInto(m, into, name);
      push(m, name.length);
    });
  }

  return [
    { number: 200, name: "(open-dir)", effect: "addr u -- fileid ior", run: open },
    { number: 201, name: "(make-dir)", effect: "addr u n -- ior", run: make },
    { number: 202, name: "(set-dir)", effect: "addr u -- ior", run: choose },
    { number: 203, name: "(get-dir)", effect: "addr u -- u ior", run: giveChosen },
    {
      number: 204,
      name: "(separator)",
      effect: "-- char",
      run: (m) => push(m, files.separator.charCodeAt(0)),
    },
  ];
}
