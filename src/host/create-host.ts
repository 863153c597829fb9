// Makes a host, with the four files that are always open.

import type { Machine } from "../vm/machine.ts";
import { ByteSink } from "./byte-sink.ts";
import type { Stream } from "./channel.ts";
import { FileId, type Host, Outcome } from "./host.ts";
import { InputChannel } from "./input.ts";
import { OutputChannel, ReportChannel } from "./output.ts";
import { WorkingFolder } from "./working-folder.ts";
import type { World } from "./world.ts";

export function createHost(machine: Machine, world: World): Host {
  const withoutStreams: Omit<Host, Stream> = {
    machine,
    channels: new Map(),
    loans: [],
    unsent: new Set(),
    epoch: 0,
    isDrainDue: false,
    socketCount: 0,
    fruitlessTries: 0,
    reportText: new ByteSink(),
    report: { frames: [] },
    canWait: false,
    ending: { outcome: Outcome.Done, status: 0n },
    // Not first, for the reason that `createMachine` gives.
    ...world,
    files: new WorkingFolder(world.files),
  };
  const host = withoutStreams as Host;
  host.output = new OutputChannel(host, "output");
  host.errors = new OutputChannel(host, "errors");
  host.channels
    .set(FileId.Input, new InputChannel(host))
    .set(FileId.Output, host.output)
    .set(FileId.Errors, host.errors)
    .set(FileId.Report, new ReportChannel(host, host.reportText));
  return host;
}
