// Services 50 to 55: the encodings of sources.

import { type Machine, pop, push } from "../vm/machine.ts";
import type { Service } from "../vm/service.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";
import { type Channel, FileChannel, TextChannel } from "./channel.ts";
import { FileId, type Host } from "./host.ts";
import { withIor } from "./io-errors.ts";
import { consume, readAhead } from "./reading.ts";
import { nextGuess, openSource } from "./source-text.ts";

const NO_GUESS = -1;

const withSlashes = (path: string): string => path.replaceAll("\\", "/");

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
    // A text is there from the start, unlike a file that a snapshot has yet to open again.
    return (channel instanceof TextChannel && channel.unread > 0) || isOwnSource(channel.name);
  }

  function openFile(m: Machine, id: number, file: Channel): Promise<unknown> | undefined {
    const waiting = readAhead(file, m.limit + 1, "source");
    if (waiting) return waiting;
    if (file.unread > m.limit) throw new Fault(Throw.DiskFull);
    const text = new TextChannel(file.name, consume(file, Infinity));
    channels.set(id, text);
    file.close();
    return openSource(text, host.encoding);
  }

  function applyEncoding(m: Machine): Promise<unknown> | void {
    const id = pop(m);
    const channel = channels.get(id);
    return withIor(m, host, 0, () => {
      if (!host.encoding || !channel || channel.isSource || isKnownText(id, channel)) return undefined;
      return channel instanceof FileChannel ? openFile(m, id, channel) : openSource(channel, host.encoding);
    });
  }

  function findGuess(m: Machine): void {
    const channel = channels.get(pop(m));
    const start = pop(m) >>> 0;
    push(m, (channel && nextGuess(channel, start)) ?? NO_GUESS);
  }

  return [
    { number: 50, name: "(apply-encoding)", effect: "fileid -- ior", run: applyEncoding },
    { number: 51, name: "(next-guess)", effect: "u fileid -- n", run: findGuess },
  ];
}
