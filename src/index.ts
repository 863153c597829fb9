// weft-forth: a Forth inside a JavaScript program. Nothing here needs Node.

export type { CheckOptions } from "./api/check.ts";
export { Forth, type HostWord, type RunOptions, type SourceOptions } from "./api/forth.ts";
export type { Description } from "./api/host-words.ts";
export type { InputSource } from "./api/input.ts";
export type { Job, JobState } from "./api/job.ts";
export type { ForthOptions } from "./api/options.ts";
export type { CheckedDefinition, CheckReport, CheckResult } from "./check/report.ts";
export type { Purpose } from "./host/channel.ts";
export type { FileSystem, OpenFile, OpenMode } from "./host/file-system.ts";
export { MemoryFiles } from "./host/memory-files.ts";
export type { Frame, Location } from "./host/report.ts";
export type { Child, Command, Shell } from "./host/shell.ts";
export type { Answer, Chunk, Input, Modules, Question, Sockets, Terminal } from "./host/world.ts";
export { ImageError } from "./image/format.ts";
export { ForthError } from "./jobs/forth-error.ts";
export type { JitMode, Stats } from "./native/controls.ts";
export type { CellBits } from "./vm/cell.ts";
