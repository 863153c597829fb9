// The channels behind stdout, stderr and the kernel's error reports.

import type { ByteSink } from "./byte-sink.ts";
import { Channel, type Stream } from "./channel.ts";
import type { Host } from "./host.ts";
import { LF } from "./reading.ts";
import { MAX_REPORT } from "./report.ts";
import { takeBackOutput } from "./windows.ts";
import { Writer } from "./writer.ts";

function countColumns(channel: Channel, bytes: Uint8Array): void {
  const lineStart = bytes.lastIndexOf(LF) + 1;
  channel.column = (lineStart > 0 ? 0 : channel.column) + bytes.length - lineStart;
}

/** Stdout is buffered, and stderr is not. Neither overtakes the other. */
export class OutputChannel extends Channel {
  override readonly writer: Writer;

  constructor(
    override readonly host: Host,
    readonly stream: Stream,
  ) {
    super(host, stream === "output" ? "<stdout>" : "<stderr>");
    this.writer = new Writer(host, (bytes) => host.write(bytes, stream), true);
  }

  #waitForOther(): void {
    if (this.stream === "errors") takeBackOutput(this.host);
    const { writer } = this.stream === "output" ? this.host.errors : this.host.output;
    if (writer.length > 0) writer.waitUntilSent();
  }

  #sendIfUnbuffered(): void {
    if (this.stream === "errors" && this.writer.drain()) this.writer.throwFailure();
  }

  override write(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.#waitForOther();
    this.writer.write(bytes);
    countColumns(this, bytes);
    this.#sendIfUnbuffered();
  }

  override writeByte(byte: number): void {
    this.#waitForOther();
    this.writer.writeByte(byte);
    this.column = byte === LF ? 0 : this.column + 1;
    this.#sendIfUnbuffered();
  }

  override get roomToWrite(): number {
    return this.stream === "errors" ? 0 : super.roomToWrite;
  }

  override accept(bytes: Uint8Array): void {
    super.accept(bytes);
    countColumns(this, bytes);
  }
}

/** Collects the text of a report. It never waits and never fails. */
export class ReportChannel extends Channel {
  constructor(
    host: Host,
    readonly text: ByteSink,
  ) {
    super(host, "<report>");
  }

  override write(bytes: Uint8Array): void {
    this.text.append(bytes.subarray(0, Math.max(0, MAX_REPORT - this.text.length)));
    countColumns(this, bytes);
  }

  override writeByte(byte: number): void {
    this.write(Uint8Array.of(byte));
  }
}
