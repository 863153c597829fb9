// Services 32 to 46, 48, 49, 51 and 176: files and the standard streams.

import { type Machine, Retry, type Service } from "../vm/machine.ts";
import { bytesAt, storeInto } from "../vm/memory.ts";
import { chargeFor, requireInterpreter } from "../vm/service.ts";
import {
  pop,
  popBuffer,
  popByte,
  popBytes,
  popDouble,
  popToken,
  push,
  pushDouble,
  pushFlag,
} from "../vm/stacks.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";
import { Channel, roomForInput, TextChannel, unsupported } from "./channel.ts";
import { drainAll } from "./draining.ts";
import { FileChannel } from "./file-channel.ts";
import { isNotReady, type OpenFile, type OpenMode } from "./file-system.ts";
import { addChannel, FileId, type Host } from "./host.ts";
import { withIor } from "./io-errors.ts";
import { BUFFER_SIZE, MAX_OPEN_FILES } from "./limits.ts";
import { pathFrom } from "./paths.ts";
import { giveLine, readAhead, readLine } from "./reading.ts";
import { giveText } from "./text.ts";
import { waitForFile } from "./waiting.ts";
import { WindowCell } from "./window-layout.ts";
import { channelOf, lend } from "./windows.ts";

/** The bits of a file access method, as in kernel/files.fs. */
export enum Access {
  Read = 1,
  Write = 2,
  /** These two are for C's `fopen`, in forth/languages/c/library/streams.fs. */
  Append = 8,
  Exclusive = 16,
  /** For FILE-STATUS. */
  Probe = 32,
}

export function checkRoomForFile({ channels, socketCount }: Host): void {
  if (channels.size - socketCount >= MAX_OPEN_FILES) throw new Fault(Throw.TooManyFiles);
}

export function fileServices(host: Host): Service[] {
  const { channels, files } = host;

  /** Stands for any file id that is not open: whatever it is asked, it fails. */
  const closed = new Channel(host, "");
  const channelAt = (id: number): Channel => channelOf(host, id) ?? closed;
  const popChannel = (m: Machine): Channel => channelAt(pop(m));

  function add(m: Machine, make: () => Channel): void {
    checkRoomForFile(host);
    push(m, addChannel(host, make()));
  }

  function openWhenReady(path: string, mode: OpenMode): OpenFile {
    try {
      return files.open(path, mode);
    } catch (error) {
      if (isNotReady(error)) waitForFile(host);
      throw error;
    }
  }

  function open(m: Machine, create: boolean): void {
    // One that needs more than 32 bits is read as 0, which allows nothing.
    const access = popToken(m);
    const name = popBytes(m);
    const has = (bit: Access): boolean => (access & bit) !== 0;
    const [read, write, append, exclusive] = [Access.Read, Access.Write, Access.Append, Access.Exclusive].map(
      has,
    );
    const mode = {
      read,
      write,
      create,
      append,
      exclusive,
      probe: has(Access.Probe),
      nonBlocking: host.canWait,
    };
    withIor(m, host, 1, () => {
      const path = pathFrom(host, name);
      if (!read && !write) throw new Fault(Throw.InvalidArgument);
      drainAll(host);
      add(m, () => new FileChannel(host, path, openWhenReady(path, mode), mode));
    });
  }

  function close(m: Machine): void {
    const id = pop(m);
    withIor(m, host, 0, () => {
      const channel = channelOf(host, id) ?? unsupported();
      channel.writer?.waitUntilSent();
      if (id > FileId.Report) channels.delete(id);
      channel.close();
    });
  }

  function read(m: Machine): void {
    const id = pop(m);
    const channel = channelAt(id);
    const into = popBuffer(m);
    withIor(m, host, 1, () => {
      readAhead(channel, into.length, "line");
      const bytes = channel.consume(into.length);
      storeInto(m, into, bytes);
      channel.hasMetEnd ||= bytes.length < into.length;
      chargeFor(m, bytes.length);
      push(m, bytes.length);
      lend(host, id, channel, WindowCell.Reader);
    });
  }

  function isAtEnd(m: Machine): void {
    const channel = popChannel(m);
    withIor(m, host, 1, () => {
      readAhead(channel, 1, "line");
      pushFlag(m, channel.unread === 0);
    });
  }

  const hasMetEnd = (m: Machine): void => pushFlag(m, (channelOf(host, pop(m)) ?? unsupported()).hasMetEnd);

  function readDataLine(m: Machine): void {
    const id = pop(m);
    const channel = channelAt(id);
    const into = popBuffer(m);
    withIor(m, host, 2, () => {
      giveLine(m, into, readLine(channel, into.length, "line"));
      lend(host, id, channel, WindowCell.Reader);
    });
  }

  /** A long string goes out a buffer at a time, and the arguments on the stack say what is left of it. */
  function write(m: Machine): void {
    const id = pop(m);
    const bytes = popBytes(m);
    const channel = channelAt(id);
    const isLong = bytes.length > BUFFER_SIZE;
    if (isLong) requireInterpreter(m);
    withIor(m, host, 0, () => {
      channel.write(isLong ? bytes.subarray(0, BUFFER_SIZE) : bytes);
      if (!isLong) return lend(host, id, channel, WindowCell.Writer);
      for (const x of [bytes.byteOffset + BUFFER_SIZE, bytes.length - BUFFER_SIZE, id]) push(m, x);
      throw new Retry();
    });
  }

  function emit(m: Machine): void {
    const id = pop(m);
    const channel = channelAt(id);
    const byte = popByte(m);
    withIor(m, host, 0, () => {
      channel.writeByte(byte);
      lend(host, id, channel, WindowCell.Writer);
    });
  }

  const measure = (how: "position" | "size") => (m: Machine) => {
    const channel = popChannel(m);
    withIor(m, host, 2, () => pushDouble(m, channel[how]()));
  };

  const change = (how: "seek" | "resize") => (m: Machine) => {
    const channel = popChannel(m);
    const amount = Number(popDouble(m));
    withIor(m, host, 0, () => {
      if (amount < 0 || amount > Number.MAX_SAFE_INTEGER) throw new Fault(Throw.InvalidArgument);
      channel[how](amount);
      channel.hasMetEnd = false;
    });
  };

  function flush(m: Machine): void {
    const channel = popChannel(m);
    withIor(m, host, 0, () => (channel === closed ? unsupported() : channel.writer?.flush()));
  }

  function remove(m: Machine): void {
    const name = popBytes(m);
    withIor(m, host, 0, () => files.delete(pathFrom(host, name)));
  }

  function rename(m: Machine): void {
    const to = popBytes(m);
    const from = popBytes(m);
    withIor(m, host, 0, () => files.rename(pathFrom(host, from), pathFrom(host, to)));
  }

  function resolve(m: Machine): void {
    const name = popBytes(m);
    const size = pop(m);
    const address = pop(m);
    bytesAt(m, address, size);
    withIor(m, host, 1, () => {
      const path = files.resolve(pathFrom(host, name));
      push(m, address);
      push(m, size);
      giveText(m, path);
    });
  }

  function openText(m: Machine): void {
    const name = popBytes(m);
    const text = popBytes(m);
    withIor(m, host, 1, () => {
      if (text.length > roomForInput(host)) throw new Fault(Throw.InputTooLarge);
      chargeFor(m, text.length);
      add(m, () => new TextChannel(host, pathFrom(host, name), text.slice()));
    });
  }

  function giveName(m: Machine): void {
    giveText(m, popChannel(m).name);
  }

  return [
    { number: 32, name: "(open-file)", effect: "addr u fam -- fileid ior", run: (m) => open(m, false) },
    { number: 33, name: "(create-file)", effect: "addr u fam -- fileid ior", run: (m) => open(m, true) },
    { number: 34, name: "close-file", effect: "fileid -- ior", run: close },
    { number: 35, name: "(read-file)", effect: "addr u fileid -- u ior", run: read },
    { number: 36, name: "(read-line)", effect: "addr u fileid -- u flag ior", run: readDataLine },
    { number: 37, name: "(write-file)", effect: "addr u fileid -- ior", run: write },
    { number: 38, name: "(emit-file)", effect: "char fileid -- ior", run: emit },
    { number: 39, name: "file-position", effect: "fileid -- u u ior", run: measure("position") },
    { number: 40, name: "reposition-file", effect: "u u fileid -- ior", run: change("seek") },
    { number: 41, name: "file-size", effect: "fileid -- u u ior", run: measure("size") },
    { number: 42, name: "resize-file", effect: "u u fileid -- ior", run: change("resize") },
    { number: 43, name: "flush-file", effect: "fileid -- ior", run: flush },
    { number: 44, name: "(delete-file)", effect: "addr u -- ior", run: remove },
    { number: 45, name: "rename-file", effect: "addr u addr u -- ior", run: rename },
    { number: 46, name: "(resolve)", effect: "addr u addr u -- u ior", run: resolve },
    { number: 48, name: "(open-text)", effect: "addr u addr u -- fileid ior", run: openText },
    { number: 49, name: "(file-name)", effect: "addr u fileid -- u", run: giveName },
    { number: 51, name: "file-eof?", effect: "fileid -- flag", run: hasMetEnd },
    { number: 176, name: "(at-end?)", effect: "fileid -- flag ior", run: isAtEnd },
  ];
}
