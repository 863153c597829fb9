// What stands for a file that was open when a snapshot was taken.

import { Channel, type Purpose, unsupported } from "../host/channel.ts";
import { FileChannel } from "../host/file-channel.ts";
import type { Host } from "../host/host.ts";
import { Retry } from "../vm/machine.ts";

const READ_ONLY = { read: true, write: false, create: false };

/**
 * It fails whatever it is asked. The exception is a file that had just been opened to be included: the text
 * interpreter's first read opens it anew.
 */
export class ClosedFile extends Channel {
  constructor(
    override readonly host: Host,
    name: string,
    readonly id: number,
    readonly offset: number,
  ) {
    super(host, name);
  }

  override fill(purpose: Purpose): boolean {
    if (purpose !== "source") unsupported();
    const { host, name } = this;
    const file = new FileChannel(host, name, host.files.open(name, READ_ONLY), READ_ONLY);
    if (this.offset > 0) file.seek(this.offset);
    host.channels.set(this.id, file);
    throw new Retry();
  }

  override close(): void {
    unsupported();
  }
}
