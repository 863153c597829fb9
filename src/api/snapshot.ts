// A snapshot: the machine, and what the host holds for it.

import { NO_BYTES } from "../host/byte-sink.ts";
import { type Channel, TextChannel } from "../host/channel.ts";
import { drainAll } from "../host/draining.ts";
import { FileChannel } from "../host/file-channel.ts";
import { FileId, type Host, MAX_FILE_ID } from "../host/host.ts";
import type { InputChannel } from "../host/input.ts";
import { addPart, Part, type Report } from "../host/report.ts";
import { decodeExactly, encodeExactly } from "../host/text.ts";
import { restoreLoans, takeBackAll } from "../host/windows.ts";
import { captureImage } from "../image/capture.ts";
import { damaged, encodeImage, type Image, type Section, SectionKind } from "../image/format.ts";
import { Extent } from "../image/kept-memory.ts";
import { decodeRecord, encodeRecord } from "../image/record.ts";
import type { HostWordCall } from "../jobs/call.ts";
import type { Engine } from "../jobs/engine.ts";
import type { KeptArguments } from "../jobs/kept-arguments.ts";
import { isAtSafePoint } from "../jobs/safe-points.ts";
import { isInCall } from "../vm/calls.ts";
import { NO_WORD, Reg } from "../vm/layout.ts";
import { atOnce } from "../vm/service.ts";
import { ClosedFile } from "./closed-file.ts";
import type { Settings } from "./options.ts";

type Texts = Settings["texts"];

function record(
  kind: SectionKind,
  at: number,
  name: string,
  numbers: [number, number],
  bytes: Uint8Array = NO_BYTES,
): Section {
  return { kind, at, bytes: encodeRecord({ numbers, name: encodeExactly(name), bytes }) };
}

function fileSections([id, channel]: [number, Channel]): Section[] {
  if (id <= FileId.Report) return [];
  const { name, next, isSource, buffer } = channel;
  if (channel instanceof ClosedFile) {
    return [record(SectionKind.ClosedFile, id, name, [channel.offset, 0])];
  }
  if (channel instanceof TextChannel) {
    return [record(SectionKind.Source, id, name, [next, isSource ? 1 : 0], buffer)];
  }
  return [
    record(SectionKind.ClosedFile, id, name, [channel instanceof FileChannel ? channel.progress : 0, 0]),
  ];
}

function streamSections({ channels, reportText }: Host, texts: Texts): Section[] {
  const input = channels.get(FileId.Input) as InputChannel;
  input.takeArrived();
  const report = reportText.take();
  reportText.append(report);
  const held = [
    [FileId.Input, input.buffer.subarray(input.next)],
    [FileId.Output, texts.output.held],
    [FileId.Errors, texts.errors.held],
    [FileId.Report, report],
  ] as const;
  return held
    .map(([at, bytes]) => ({ kind: SectionKind.Stream, at, bytes }))
    .filter(({ bytes }) => bytes.length > 0);
}

/** The parts of a report that is being written, in an order in which `addPart` makes it again. */
function reportSections({ message, location, frames, word, text }: Report): Section[] {
  const part = (at: Part, name: string | undefined, line = 0, column = 0): Section[] =>
    name === undefined ? [] : [record(SectionKind.ReportPart, at, name, [line, column])];
  return [
    ...part(Part.Message, message),
    ...part(Part.Location, location?.file, location?.line, location?.column),
    ...frames.flatMap((frame) => [
      ...part(Part.Word, frame.word),
      ...part(Part.Frame, frame.file, frame.line, frame.column),
    ]),
    ...part(Part.Word, word),
    ...part(Part.Text, text),
  ];
}

const bytesOf = ({ buffer }: Int32Array): Uint8Array => new Uint8Array(buffer);

/** Sections that take the machine back to just before it called a host word. */
function rewinding(kept: KeptArguments): Section[] {
  const { machine, ip, data, floats } = kept;
  kept.keepPopped();
  const registers = machine.registers.slice(Reg.First, Reg.Scratch);
  registers[Reg.Ip - Reg.First] = ip - machine.width.size;
  registers[Reg.W - Reg.First] = NO_WORD;
  for (const { register, top } of [data, floats]) registers[register - Reg.First] = top;
  return [
    { kind: SectionKind.Registers, at: 0, bytes: bytesOf(registers) },
    ...[data, floats].map(({ top, pieces }) => ({
      kind: SectionKind.Memory,
      at: top,
      bytes: bytesOf(Int32Array.from(pieces)),
    })),
  ];
}

function extentOf({ machine, calls }: Engine): Extent {
  if (!isInCall(machine)) return Extent.Stacks;
  const isResting = calls[0]?.hostWord || machine.retry || isAtSafePoint(machine);
  return isResting && !machine.registers[Reg.Reporting] ? Extent.RestingJob : Extent.BusyJob;
}

/**
 * A host word's function cannot be saved. One that has not finished is called again in the copy,
 * unless it is `taker`, the word that is taking the snapshot.
 */
export function takeSnapshot(engine: Engine, texts: Texts, taker?: HostWordCall): Uint8Array {
  const { machine, host, calls } = engine;
  if (calls.length > 1) throw new Error("no snapshot can be taken while a host word is calling Forth");
  const word = calls[0]?.hostWord;
  takeBackAll(host);
  drainAll(host);
  const { flags, sections } = atOnce(captureImage(machine, extentOf(engine)));
  const isUnfinished = word && word !== taker && (word.state === "pending" || word.failure);
  return encodeImage({
    flags,
    sections: [
      ...sections,
      ...(isUnfinished ? rewinding(word.arguments) : []),
      ...[...host.channels].flatMap(fileSections),
      ...(isInCall(machine) ? [...streamSections(host, texts), ...reportSections(host.report)] : []),
    ],
  });
}

function restoreFile(host: Host, { kind, at, bytes: payload }: Section): void {
  const { channels } = host;
  if (at <= FileId.Report || at > MAX_FILE_ID) throw damaged("a file id is out of range");
  const { numbers, name, bytes } = decodeRecord(payload);
  if (kind === SectionKind.ClosedFile) {
    channels.set(at, new ClosedFile(host, decodeExactly(name), at, numbers[0]));
    return;
  }
  const source = new TextChannel(host, decodeExactly(name), new Uint8Array(bytes));
  source.seek(numbers[0]);
  source.isSource = numbers[1] !== 0;
  channels.set(at, source);
}

function restoreStream({ channels, reportText }: Host, texts: Texts, { at, bytes }: Section): void {
  if (at === FileId.Input) (channels.get(at) as Channel).buffer = new Uint8Array(bytes);
  else if (at === FileId.Report) reportText.append(bytes);
  else texts[at === FileId.Output ? "output" : "errors"].held = new Uint8Array(bytes);
}

function restorePart({ report }: Host, { at, bytes }: Section): void {
  const { numbers, name } = decodeRecord(bytes);
  addPart(report, at, decodeExactly(name), ...numbers);
}

/** Gives the host what it held when `image` was taken. */
export function restoreHost(host: Host, texts: Texts, { sections }: Image): void {
  for (const section of sections) {
    const { kind } = section;
    if (kind === SectionKind.Source || kind === SectionKind.ClosedFile) restoreFile(host, section);
    else if (kind === SectionKind.Stream) restoreStream(host, texts, section);
    else if (kind === SectionKind.ReportPart) restorePart(host, section);
  }
  if (isInCall(host.machine)) restoreLoans(host);
}
