// Service 47: reading the lines of a source.

import type { Machine, Service } from "../vm/machine.ts";
import { pop, popBuffer } from "../vm/stacks.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";
import { type Channel, roomForInput, TextChannel, unsupported } from "./channel.ts";
import { FileChannel } from "./file-channel.ts";
import { FileId, type Host } from "./host.ts";
import { withIor } from "./io-errors.ts";
import { withSlashes } from "./path-names.ts";
import { giveLine, readAhead } from "./reading.ts";
import { isRecodedByLine, openSource, readSourceLine } from "./source-text.ts";
import { WindowCell } from "./window-layout.ts";
import { channelOf, lend } from "./windows.ts";

/** A source file is read whole, so that a snapshot can hold it. */
class SourceFile extends TextChannel {}

export function sourceServices(host: Host): Service[] {
  const { channels, files, home } = host;

  function isOwnSource(name: string): boolean {
    try {
      const path = withSlashes(files.resolve(name));
      return ["kernel", "forth"].some((folder) => path.startsWith(`${withSlashes(home)}/${folder}/`));
    } catch {
      // What has no path, such as a pipe, is not Weft's.
      return false;
    }
  }

  /** Whether a source is UTF-8 whatever has been named: it was given as text, or is one of Weft's own. */
  function isKnownText(id: number, channel: Channel): boolean {
    if (id === FileId.Input) return host.isInputText();
    return !(channel instanceof SourceFile) || isOwnSource(channel.name);
  }

  function readWhole(id: number, file: FileChannel): Channel {
    file.writer?.waitUntilSent();
    readAhead(file, Infinity, "source");
    if (file.unread > roomForInput(host) + file.held) throw new Fault(Throw.InputTooLarge);
    const text = new SourceFile(host, file.name, file.consume(Infinity));
    channels.set(id, text);
    file.close();
    return text;
  }

  function readSource(m: Machine): void {
    const id = pop(m);
    const into = popBuffer(m);
    withIor(m, host, 2, () => {
      let channel = channelOf(host, id) ?? unsupported();
      if (channel instanceof FileChannel) channel = readWhole(id, channel);
      if (!channel.isSource) {
        openSource(channel, host.encoding && !isKnownText(id, channel) ? host.encoding : undefined);
      }
      giveLine(m, into, readSourceLine(channel, into.length));
      if (!isRecodedByLine(channel)) lend(host, id, channel, WindowCell.Source);
    });
  }

  return [{ number: 47, name: "(read-source)", effect: "addr u fileid -- u flag ior", run: readSource }];
}
