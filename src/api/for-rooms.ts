// The functions and classes that src/sockets and src/js take from the rest of Weft. In the command each of those is a
// bundle of its own, and finds these in the main one. A copy would not do: its `Fault` would be another class.

export { Channel, unsupported } from "../host/channel.ts";
export { drainAll } from "../host/draining.ts";
export { addChannel } from "../host/host.ts";
export { withIor } from "../host/io-errors.ts";
export { decode, encode, giveText, popText } from "../host/text.ts";
export { Wait, waitFor } from "../host/waiting.ts";
export { channelOf } from "../host/windows.ts";
export { Writer } from "../host/writer.ts";
export { endingOf } from "../jobs/call.ts";
export { callAsync } from "../jobs/drivers.ts";
export { ForthError } from "../jobs/forth-error.ts";
export { advance, cancelCall, startCall } from "../jobs/state-machine.ts";
export { newString } from "../memory/strings.ts";
export { bytesAt, getShared, setShared } from "../vm/memory.ts";
export { chargeFor } from "../vm/service.ts";
export { pop, popBuffer, popBytes, popCell, popFloat, push, pushFlag, pushFloat } from "../vm/stacks.ts";
export { Fault } from "../vm/throw-codes.ts";
export { toCell } from "./data.ts";
export { describe, isThenable, pushFailure, runAsHostWord } from "./host-words.ts";
