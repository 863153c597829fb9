// Services 192 to 199: commands of the shell. forth/wordsets/gforth/commands.fs has the other half.
//
// A command has a file id from its start until its status is collected, even if it has no pipe. So a
// wait that is taken up again, in this process or from a snapshot, never runs it twice.

import type { Machine, Service } from "../vm/machine.ts";
import { chargeFor } from "../vm/service.ts";
import { pop, push } from "../vm/stacks.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";
import { unsupported } from "./channel.ts";
import { drainAll, drainInBackground } from "./draining.ts";
import { FileChannel } from "./file-channel.ts";
import { Access, checkRoomForFile } from "./file-services.ts";
import type { OpenFile } from "./file-system.ts";
import { addChannel, type Host } from "./host.ts";
import { withIor } from "./io-errors.ts";
import { CALL_COST } from "./limits.ts";
import type { Child, Command } from "./shell.ts";
import { popText } from "./text.ts";
import { waitFor } from "./waiting.ts";
import { channelOf } from "./windows.ts";

const NO_PIPE: OpenFile = {
  read: unsupported,
  write: unsupported,
  size: unsupported,
  resize: unsupported,
  close() {},
};

class CommandChannel extends FileChannel {
  #ending?: { status: number } | { error: unknown };
  readonly #ended: Promise<unknown>;
  /** Set once Forth's end of the pipe is closed, with the failure to write that nobody has collected. */
  #closed?: { error?: unknown };

  constructor(
    host: Host,
    { text, pipe }: Command,
    readonly child: Child,
  ) {
    super(host, text, child.pipe ?? NO_PIPE, {
      read: pipe === "read",
      write: pipe === "write",
      create: false,
    });
    if (typeof child.status === "number") this.#ending = { status: child.status };
    this.#ended = Promise.resolve(child.status).then(
      (status) => (this.#ending = { status }),
      (error) => (this.#ending = { error }),
    );
  }

  #closePipe(): void {
    if (this.#closed) return;
    this.#closed = {};
    try {
      super.close();
    } catch (error) {
      this.#closed = { error };
    }
  }

  /** For a service: closes the pipe, and waits for the command to end. */
  waitForEnd(giveUp: () => void): void {
    this.writer?.waitUntilSent();
    this.#closePipe();
    if (this.#ending) return;
    drainAll(this.host);
    waitFor(this.host, this.#ended, giveUp);
  }

  get status(): number {
    const ending = this.#ending ?? unsupported();
    if ("error" in ending) throw ending.error;
    return ending.status;
  }

  override close(): void {
    this.#closePipe();
    // SYSTEM was about to wait for a command that has no pipe.
    if (!this.child.pipe && !this.#ending) this.child.kill();
    this.child.disown();
    if (this.#closed?.error) throw this.#closed.error;
  }
}

function pipeFor(access: number): Command["pipe"] {
  const direction = access & (Access.Read | Access.Write);
  if (direction === Access.Read) return "read";
  if (direction === Access.Write) return "write";
  throw new Fault(Throw.InvalidArgument);
}

export function commandServices(host: Host): Service[] {
  const print: Command["print"] = (bytes, stream) => {
    host[stream].writer.put(bytes);
    drainInBackground(host);
  };

  function start(m: Machine, access?: number): void {
    const text = popText(m);
    withIor(m, host, 1, () => {
      const { shell, env, canWait } = host;
      const pipe = access === undefined ? undefined : pipeFor(access);
      if (!shell) throw new Fault(Throw.NoShell);
      if (pipe && !canWait) throw new Fault(Throw.CannotWait);
      if (text.includes("\0")) throw new Fault(Throw.InvalidArgument);
      checkRoomForFile(host);
      // The command finds what has been written to files, and its output comes after the program's.
      drainAll(host);
      for (const { writer } of [host.output, host.errors]) writer.waitUntilSent();
      chargeFor(m, CALL_COST);
      const command = { text, env, folder: host.files.folder, pipe, canWait, print };
      push(m, addChannel(host, new CommandChannel(host, command, shell.start(command))));
    });
  }

  function finish(m: Machine): void {
    const id = pop(m);
    withIor(m, host, 1, () => {
      const channel = channelOf(host, id);
      if (!(channel instanceof CommandChannel)) unsupported();
      channel.waitForEnd(() => {
        channel.child.kill();
        // A failure to write stays to be reported.
        if (!channel.writer) host.channels.delete(id);
      });
      host.channels.delete(id);
      channel.close();
      push(m, channel.status);
    });
  }

  return [
    { number: 192, name: "(start-command)", effect: "addr u -- fileid ior", run: (m) => start(m) },
    { number: 193, name: "(open-pipe)", effect: "addr u fam -- fileid ior", run: (m) => start(m, pop(m)) },
    { number: 194, name: "close-pipe", effect: "fileid -- n ior", needsInterpreter: true, run: finish },
  ];
}
