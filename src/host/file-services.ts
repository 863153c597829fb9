// Services 32 to 63: files and the standard streams.

import {
  bytesAt,
  type Machine,
  pop,
  popBytes,
  popDouble,
  push,
  pushDouble,
  pushFlag,
} from "../vm/machine.ts";
import type { Service } from "../vm/service.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";
import { Channel, FileChannel, TextChannel } from "./channel.ts";
import { addChannel, FileId, type Host } from "./host.ts";
import { withIor } from "./io-errors.ts";
import { consume, readAhead, readLine } from "./reading.ts";
import { openSource, readSourceLine } from "./source-text.ts";
import { giveText, popText } from "./text.ts";

/** The bits of a file access method, as in kernel/files.fs. */
enum Access {
  Read = 1,
  Write = 2,
}

const MAX_OPEN_FILES = 1024;

/** Stands for any file id that is not open: whatever it is asked, it fails. */
const CLOSED = new Channel("");

type Outcome = Promise<unknown> | void;

export function fileServices(host: Host): Service[] {
  const { channels, files } = host;
  const popChannel = (m: Machine): Channel => channels.get(pop(m)) ?? CLOSED;

  /** What one file id has written is there for any other to see. */
  function flushFiles(): void {
    for (const channel of channels.values()) if (channel instanceof FileChannel) channel.flush();
  }

  function add(m: Machine, make: () => Channel): void {
    if (channels.size >= MAX_OPEN_FILES) throw new Fault(Throw.TooManyFiles);
    push(m, addChannel(host, make()));
  }

  /** The texts that are open lie outside the machine's memory, and may take as much again. */
  function claimText(m: Machine, size: number): void {
    let held = size;
    for (const channel of channels.values()) held += channel.buffer.length;
    if (held > m.limit) throw new Fault(Throw.DiskFull);
  }

  function open(m: Machine, create: boolean): Outcome {
    const access = pop(m);
    const path = popText(m);
    const mode = { read: (access & Access.Read) !== 0, write: (access & Access.Write) !== 0, create };
    return withIor(m, host, 1, () => {
      if (!mode.read && !mode.write) throw new Fault(Throw.InvalidArgument);
      flushFiles();
      add(m, () => new FileChannel(path, files.open(path, mode), mode));
    });
  }

  function close(m: Machine): Outcome {
    const id = pop(m);
    return withIor(m, host, 0, () => {
      const channel = channels.get(id);
      if (!channel) throw new Fault(Throw.BadFileId);
      if (id > FileId.Report) channels.delete(id);
      channel.close();
    });
  }

  function read(m: Machine): Outcome {
    const channel = popChannel(m);
    const into = popBytes(m);
    return withIor(m, host, 1, () => {
      if (channel.unread < into.length) flushFiles();
      if (channel instanceof FileChannel) return push(m, channel.readInto(into));
      const waiting = readAhead(channel, into.length, "line");
      if (waiting) return waiting;
      const bytes = consume(channel, into.length);
      into.set(bytes);
      push(m, bytes.length);
    });
  }

  function giveLine(m: Machine, into: Uint8Array, line: Uint8Array | null | Promise<unknown>): Outcome {
    if (line instanceof Promise) return line;
    if (line && line.length <= into.length) into.set(line);
    push(m, line?.length ?? 0);
    pushFlag(m, line !== null);
  }

  function readDataLine(m: Machine): Outcome {
    const channel = popChannel(m);
    const into = popBytes(m);
    return withIor(m, host, 2, () => {
      if (channel.unread === 0) flushFiles();
      return giveLine(m, into, readLine(channel, into.length, "line"));
    });
  }

  /** A source file is read whole, so that a snapshot can hold it. */
  function sourceChannel(m: Machine, id: number): Channel {
    const channel = channels.get(id) ?? CLOSED;
    if (!(channel instanceof FileChannel)) return channel;
    while (channel.fill()) claimText(m, 0);
    const text = new TextChannel(channel.name, consume(channel, Infinity));
    channels.set(id, text);
    channel.close();
    return text;
  }

  function readSource(m: Machine): Outcome {
    const id = pop(m);
    const into = popBytes(m);
    return withIor(m, host, 2, () => {
      const channel = sourceChannel(m, id);
      const waiting = channel.isSource ? undefined : openSource(channel);
      return waiting ?? giveLine(m, into, readSourceLine(channel, into.length));
    });
  }

  function write(m: Machine): Outcome {
    const channel = popChannel(m);
    const bytes = popBytes(m);
    return withIor(m, host, 0, () => channel.write(bytes));
  }

  function emit(m: Machine): Outcome {
    const channel = popChannel(m);
    const byte = pop(m);
    return withIor(m, host, 0, () => channel.writeByte(byte));
  }

  const measure = (how: "position" | "size") => (m: Machine) => {
    const channel = popChannel(m);
    return withIor(m, host, 2, () => pushDouble(m, channel[how]()));
  };

  const change = (how: "seek" | "resize") => (m: Machine) => {
    const channel = popChannel(m);
    const amount = popDouble(m);
    return withIor(m, host, 0, () => {
      if (amount < 0 || amount > Number.MAX_SAFE_INTEGER) throw new Fault(Throw.InvalidArgument);
      channel[how](amount);
    });
  };

  function flush(m: Machine): Outcome {
    const channel = popChannel(m);
    return withIor(m, host, 0, () => {
      if (channel === CLOSED) throw new Fault(Throw.BadFileId);
      channel.flush();
    });
  }

  function remove(m: Machine): Outcome {
    const path = popText(m);
    return withIor(m, host, 0, () => files.delete(path));
  }

  function rename(m: Machine): Outcome {
    const to = popText(m);
    const from = popText(m);
    return withIor(m, host, 0, () => files.rename(from, to));
  }

  function resolve(m: Machine): Outcome {
    const path = popText(m);
    const size = pop(m);
    const address = pop(m);
    bytesAt(m, address, size);
    return withIor(m, host, 1, () => {
      const name = files.resolve(path);
      push(m, address);
      push(m, size);
      giveText(m, name);
    });
  }

  function openText(m: Machine): Outcome {
    const name = popText(m);
    const text = popBytes(m);
    return withIor(m, host, 1, () => {
      claimText(m, text.length);
      add(m, () => new TextChannel(name, text.slice()));
    });
  }

  function giveName(m: Machine): void {
    giveText(m, popChannel(m).name);
  }

  return [
    { number: 32, name: "(open-file)", effect: "addr u fam -- fileid ior", run: (m) => open(m, false) },
    { number: 33, name: "(create-file)", effect: "addr u fam -- fileid ior", run: (m) => open(m, true) },
    { number: 34, name: "close-file", effect: "fileid -- ior", run: close },
    { number: 35, name: "read-file", effect: "addr u fileid -- u ior", run: read },
    { number: 36, name: "read-line", effect: "addr u fileid -- u flag ior", run: readDataLine },
    { number: 37, name: "write-file", effect: "addr u fileid -- ior", run: write },
    { number: 38, name: "emit-file", effect: "char fileid -- ior", run: emit },
    { number: 39, name: "file-position", effect: "fileid -- u u ior", run: measure("position") },
    { number: 40, name: "reposition-file", effect: "u u fileid -- ior", run: change("seek") },
    { number: 41, name: "file-size", effect: "fileid -- u u ior", run: measure("size") },
    { number: 42, name: "resize-file", effect: "u u fileid -- ior", run: change("resize") },
    { number: 43, name: "flush-file", effect: "fileid -- ior", run: flush },
    { number: 44, name: "(delete-file)", effect: "addr u -- ior", run: remove },
    { number: 45, name: "rename-file", effect: "addr u addr u -- ior", run: rename },
    { number: 46, name: "(resolve)", effect: "addr u addr u -- u ior", run: resolve },
    { number: 47, name: "(read-source)", effect: "addr u fileid -- u flag ior", run: readSource },
    { number: 48, name: "(open-text)", effect: "addr u addr u -- fileid ior", run: openText },
    { number: 49, name: "(file-name)", effect: "addr u fileid -- u", run: giveName },
  ];
}
