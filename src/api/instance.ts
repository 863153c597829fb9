// What all handles of one Forth instance share, and how it is made and closed.

import { createChecks } from "../check/services.ts";
import { TextChannel } from "../host/channel.ts";
import { closeAll, type LostWrite } from "../host/closing.ts";
import { createHost } from "../host/create-host.ts";
import { addChannel } from "../host/host.ts";
import { hostServices } from "../host/services.ts";
import { encode } from "../host/text.ts";
import { channelOf } from "../host/windows.ts";
import type { Image } from "../image/format.ts";
import { cellBitsOf, damaged, decodeImage, ImageError, ImageFlag } from "../image/format.ts";
import { loadImage } from "../image/load.ts";
import { isOldKernel, lacksExit, oldDefinition, oldServices } from "../image/old-images.ts";
import type { Call, Work } from "../jobs/call.ts";
import { callSystem, canNest, isInCallback, withClock } from "../jobs/drivers.ts";
import type { Engine } from "../jobs/engine.ts";
import { errorForLosses, ForthError } from "../jobs/forth-error.ts";
import { Request } from "../jobs/requests.ts";
import { endAllCalls, shutDown } from "../jobs/state-machine.ts";
import { Monitor, watchService } from "../memcheck/monitor.ts";
import { wipeSpareLines } from "../memory/ranges.ts";
import { createTier } from "../native/tier.ts";
import { isInCall } from "../vm/calls.ts";
import { Reg } from "../vm/layout.ts";
import { addServices } from "../vm/service.ts";
import { checkType, toTransient } from "./data.ts";
import {
  type Binding,
  type Bindings,
  type Description,
  hostWordServices,
  keyOf,
  textsOf,
} from "./host-words.ts";
import type { Job } from "./job.ts";
import { type ForthOptions, type Settings, settingsOf } from "./options.ts";
import { profilerServices } from "./profiling.ts";
import { roomServices } from "./rooms.ts";
import { restoreHost } from "./snapshot.ts";
import { taskServices } from "./task-services.ts";

export interface Instance {
  readonly engine: Engine;
  readonly texts: Settings["texts"];
  readonly bindings: Bindings;
  /** The call that the image was taken in, until `resume` takes it over. */
  paused?: { readonly call: Call; job?: Job };
}

export function workOf(request: Request, args: readonly number[] = []): Work {
  return { request, prepare: () => args };
}

/** Interprets a text as a file of that name. */
export function textWork({ host, machine, calls }: Engine, text: string, name = "<evaluate>"): Work {
  checkType(text, "string", "the source");
  checkType(name, "string", "name");
  const channel = new TextChannel(host, name, encode(text));
  let id = 0;
  return {
    request: Request.Include,
    prepare() {
      if (calls.length === 0) wipeSpareLines(machine);
      id = addChannel(host, channel);
      return [id];
    },
    release() {
      if (channelOf(host, id) === channel) host.channels.delete(id);
    },
  };
}

function createEngine(
  image: Image,
  { world, memory, dictionary, isSingleInstance, loadCheckingEngine }: Settings,
): Engine {
  const machine = loadImage(image, memory, isSingleInstance, dictionary);
  const host = createHost(machine, world);
  const checks = createChecks(machine, host);
  const monitor = new Monitor(machine, loadCheckingEngine);
  addServices(machine, [
    watchService(monitor),
    ...hostServices(host),
    ...oldServices(host),
    ...checks.services,
  ]);
  return {
    machine,
    host,
    tier: createTier(machine),
    checks,
    monitor,
    isProgram: (image.flags & ImageFlag.Program) !== 0,
    calls: [],
    queue: new Set(),
    postponed: [],
    sliceSteps: 0,
    lastTurn: 0,
    unspentSteps: 0,
  };
}

function boot(engine: Engine): void {
  try {
    callSystem(engine, workOf(Request.Boot));
  } catch (error) {
    if (!(error instanceof ForthError)) throw error;
    throw Object.assign(damaged(`it does not start: ${error.message}`), { cause: error });
  }
}

function bytesOf(image: Uint8Array | ArrayBuffer): Uint8Array {
  if (image instanceof ArrayBuffer) return new Uint8Array(image);
  if (ArrayBuffer.isView(image)) return new Uint8Array(image.buffer, image.byteOffset, image.byteLength);
  throw new TypeError("image must be a Uint8Array or an ArrayBuffer");
}

export function createInstance(
  file: Uint8Array | ArrayBuffer,
  isTrusted: boolean,
  options: ForthOptions,
): Instance {
  const image = decodeImage(bytesOf(file), isTrusted);
  const cells = cellBitsOf(image.flags);
  if ((options.cells ?? cells) !== cells) {
    throw new ImageError(`the image has ${cells}-bit cells, but ${options.cells}-bit cells were asked for`);
  }
  const settings = settingsOf(options, image);
  const engine = createEngine(image, settings);
  const instance: Instance = { engine, texts: settings.texts, bindings: new Map() };
  const { machine } = engine;
  addServices(machine, [
    ...hostWordServices(engine, instance.bindings),
    ...taskServices(engine),
    ...profilerServices(engine),
    ...roomServices(engine),
  ]);
  addServices(
    machine,
    machine.services.flatMap((service) => (service ? [withClock(engine, service)] : [])),
  );
  restoreHost(engine.host, settings.texts, image);
  engine.tier.setMode(settings.jit);
  if (isInCall(machine)) {
    instance.paused = { call: { canWait: true, stepsLeft: Infinity } };
    engine.calls.push(instance.paused.call);
  } else boot(engine);
  return instance;
}

/** Binds a function at once. Its word is defined as soon as Forth can be called. */
export function bind({ engine, bindings }: Instance, binding: Binding, description: Description): void {
  const key = keyOf(binding.name);
  const wasBound = bindings.has(key) ? -1 : 0;
  const { machine } = engine;
  const texts = [binding.name, ...textsOf(description)];
  const { request, args } = isOldKernel(machine)
    ? oldDefinition(machine, texts, wasBound)
    : { request: Request.Define, args: [...texts, wasBound] };
  const toCells = (arg: string | number): number | number[] =>
    typeof arg === "string" ? toTransient(machine, arg) : arg;
  const work: Work = { request, prepare: () => args.flatMap(toCells) };
  const define = (): unknown => callSystem(engine, work);
  if (canNest(engine)) define();
  else engine.postponed.push(define);
  bindings.set(key, binding);
}

/** Has Forth save what only it holds, such as updated blocks. No call may be under way. */
function saveAtExit(engine: Engine): LostWrite[] {
  // The debugger may have been watching a call that was ended.
  engine.machine.registers[Reg.TrapXt] = 0;
  try {
    callSystem(engine, workOf(Request.Exit));
    return [];
  } catch (error) {
    if (!(error instanceof ForthError)) throw error;
    return lacksExit(engine.machine, error.code) ? [] : [{ ior: error.code, message: error.message, error }];
  }
}

/** Starts the system again, as when its image is loaded. That empties the block buffers, so they are saved. */
export function reboot(engine: Engine): void {
  const unsaved = saveAtExit(engine);
  if (unsaved.length > 0) throw errorForLosses(unsaved);
  callSystem(engine, workOf(Request.Boot));
}

/** Ends every call, saves the blocks, and closes every file. */
export function close({ engine }: Instance): void {
  const closed = new Error("this Forth instance is closed");
  const canRunForth = !engine.failure && !isInCallback(engine);
  if (canRunForth) endAllCalls(engine, closed);
  const unsaved = canRunForth ? saveAtExit(engine) : [];
  shutDown(engine, closed);
  const lost = [...unsaved, ...closeAll(engine.host)];
  if (lost.length > 0) throw errorForLosses(lost);
}
