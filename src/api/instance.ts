// What all handles of one Forth instance share, and how it comes to be.

import { TextChannel } from "../host/channel.ts";
import { closeAll } from "../host/closing.ts";
import { addChannel } from "../host/host.ts";
import { encode } from "../host/text.ts";
import { channelOf } from "../host/windows.ts";
import { isInCall } from "../vm/calls.ts";
import { cellBitsOf, damaged, decodeImage, ImageError } from "../vm/image-format.ts";
import { addServices } from "../vm/service.ts";
import { type Call, shutDown, type Task } from "./calls.ts";
import { checkType, toTransient } from "./data.ts";
import { callSystem, canNest, timed } from "./drive.ts";
import { createEngine, type Engine } from "./engine.ts";
import { ForthError } from "./forth-error.ts";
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
import { Request } from "./requests.ts";
import { restoreHost } from "./snapshot.ts";
import { taskServices } from "./task-services.ts";

export interface Instance {
  readonly engine: Engine;
  readonly texts: Settings["texts"];
  readonly bindings: Bindings;
  /** The call that the image was taken in, until `resume` takes it over. */
  paused?: { readonly call: Call; job?: Job };
}

export function taskOf(request: Request, args: readonly number[] = []): Task {
  return { request, prepare: () => args };
}

/** Interprets a text as a file of that name. */
export function textTask({ host }: Engine, text: string, name = "<evaluate>"): Task {
  checkType(text, "string", "the source");
  checkType(name, "string", "name");
  const channel = new TextChannel(host, name, encode(text));
  let id = 0;
  return {
    request: Request.Include,
    prepare() {
      id = addChannel(host, channel);
      return [id];
    },
    release() {
      if (channelOf(host, id) === channel) host.channels.delete(id);
    },
  };
}

function boot(engine: Engine): void {
  try {
    callSystem(engine, taskOf(Request.Boot));
  } catch (error) {
    throw error instanceof ForthError ? damaged(`it does not start: ${error.message}`) : error;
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
  const settings = settingsOf(options, cells);
  const engine = createEngine(image, settings);
  const instance: Instance = { engine, texts: settings.texts, bindings: new Map() };
  const { machine } = engine;
  addServices(machine, [...hostWordServices(engine, instance.bindings), ...taskServices(engine)]);
  addServices(
    machine,
    machine.services.flatMap((service) => (service ? [timed(engine, service)] : [])),
  );
  restoreHost(engine.host, settings.texts, image);
  if (isInCall(machine)) {
    instance.paused = { call: { canWait: true, stepsLeft: Infinity } };
    engine.calls.push(instance.paused.call);
  } else boot(engine);
  engine.tier.setMode(settings.jit);
  return instance;
}

/** Binds a function at once. Its word is defined as soon as Forth can be called. */
export function bind({ engine, bindings }: Instance, binding: Binding, description: Description): void {
  const key = keyOf(binding.name);
  const wasBound = bindings.has(key) ? -1 : 0;
  const texts = textsOf(description);
  const given = (text: string): number[] => toTransient(engine.machine, text);
  const task: Task = texts
    ? { request: Request.Describe, prepare: () => [binding.name, ...texts].flatMap(given) }
    : { request: Request.Define, prepare: () => [...given(binding.name), wasBound] };
  const define = (): unknown => callSystem(engine, task);
  if (canNest(engine)) define();
  else engine.postponed.push(define);
  bindings.set(key, binding);
}

function warnOfLosses(engine: Engine): void {
  if (engine.failure || engine.calls.length > 0) return;
  try {
    callSystem(engine, taskOf(Request.Exit));
  } catch (error) {
    // An image of the first release does not serve this request, and a program may have broken the system.
    if (!(error instanceof ForthError)) throw error;
  }
}

/** Ends every call and closes every file. */
export function close({ engine }: Instance): void {
  warnOfLosses(engine);
  shutDown(engine, new Error("this Forth instance is closed"));
  const lost = closeAll(engine.host);
  if (lost.length === 0) return;
  const messages = lost.map(({ message }) => message);
  const text = lost.map(({ message, ior }) => `error: ${message} (${ior})\n`).join("");
  throw new ForthError(
    lost[0].ior,
    { message: messages.join("; "), frames: [], text },
    { cause: lost[0].error },
  );
}
