// The options --build and --entry in one run of the command. The builder itself is a bundle of its own.

import { type Ending, Outcome, Request } from "../api/front-end.ts";
import { BuildError } from "../builder/build-error.ts";
import type { Origin } from "../builder/main.ts";
import type { Forth } from "../index.ts";
import { load } from "../node/descriptors.ts";
import { type Settings, UsageError } from "./arguments.ts";

export const builder = () => load<typeof import("../builder/main.ts")>("../dist/builder.cjs");

export class Builds {
  /** The output of a --build that comes before the files, and so is for all of them. */
  #last?: string;
  /** The files other than Forth source that the command has read. */
  readonly #inputs: string[];

  /** `args` are those that Forth is given, and `settings` change as the options among them are met. */
  constructor(
    readonly origin: Origin,
    readonly args: readonly string[],
    readonly settings: Settings,
  ) {
    this.#inputs = [settings.image ?? [], settings.imports ?? []].flat();
  }

  /** Acts on an option that Forth has come to. */
  async take(forth: Forth, { build, imports = [] }: Settings, isFirst: boolean): Promise<void> {
    this.#inputs.push(...imports);
    if (isFirst) this.#last = build;
    else if (build !== undefined) await this.#build(forth, build);
  }

  /** To be called when the command line has been interpreted. */
  async finish(forth: Forth, { outcome }: Ending): Promise<void> {
    if (outcome !== Outcome.Done && (this.#last !== undefined || this.#isOneLeft(forth))) {
      const advice = "it can test building? before it runs";
      throw new BuildError(`nothing was built, since the program ended while it was loaded; ${advice}`);
    }
    if (this.#last !== undefined) await this.#build(forth, this.#last);
    if (this.settings.entry !== undefined) throw new UsageError("--entry must come before a --build");
  }

  #isOneLeft(forth: Forth): boolean {
    if (forth.isProgram || !this.args.some((argument) => argument.startsWith("--build"))) return false;
    forth.requestSync(Request.IsBuildLeft);
    return forth.pop() !== 0;
  }

  async #build(forth: Forth, output: string): Promise<void> {
    const { check, memcheck, entry = "main" } = this.settings;
    if (check || memcheck) throw new UsageError(`--build does not go with --${check ? "check" : "memcheck"}`);
    const failure = await builder().build({ ...this.origin, forth, output, entry, inputs: this.#inputs });
    if (failure !== undefined) throw new BuildError(failure);
    this.settings.entry = undefined;
  }
}
