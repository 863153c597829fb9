// Weft with forth/editor loaded, from which each analysis starts, and what it knows of its own words.

import { Forth } from "../../api/forth.ts";
import { workOf } from "../../api/instance.ts";
import type { ForthOptions } from "../../api/options.ts";
import { callSync } from "../../jobs/drivers.ts";
import type { Engine } from "../../jobs/engine.ts";
import type { Request } from "../../jobs/requests.ts";
import { MiB } from "../../vm/layout.ts";
import { addServices } from "../../vm/service.ts";
import type { Member } from "./facts.ts";
import { type Files, readText, Sandbox } from "./sandbox.ts";
import { popMember } from "./scopes.ts";
import type { Location } from "./text.ts";
import { rangeOf } from "./text.ts";
import { Words } from "./words.ts";

/** Where Weft itself comes from. Whatever is left out is as `Forth.create` has it. */
export type Installation = Pick<ForthOptions, "cells" | "image" | "home" | "sources">;

/** forth/editor/requests.fs serves these. */
export const LOAD = 28 as Request;
const TITLE = 29 as Request;
const HELP = 30 as Request;
const OWN_WORDS = 31 as Request;

/** The service with which Forth tells of a word. */
const VISIBLE = 253;

const MEMORY = 256 * MiB;

/** A program that lays out a screen while it is loaded may need a large one. */
const SCREEN = { rows: 60, columns: 200 };

export interface Help {
  readonly text: string;
  readonly wordSet: string;
  readonly location?: Location;
}

export class System {
  readonly #titles = new Map<number, string>();
  readonly #members: Member[] = [];

  private constructor(
    private readonly installation: Installation,
    private readonly files: Files,
    /** No program has run in it. */
    private readonly forth: Forth,
    private readonly image: Uint8Array,
  ) {}

  static async prepare(installation: Installation, files: Files): Promise<System> {
    const sandbox = new Sandbox(files, new Map(), `${installation.home ?? ""}/forth/editor/all.fs`);
    const forth = await Forth.create({ ...installation, verify: false, memory: MEMORY, files: sandbox });
    forth.evaluate("include editor/all.fs");
    return new System(installation, files, forth, forth.snapshot());
  }

  /** An instance with no shell, no environment and no host words. Its output is dropped, and no input ever comes. */
  async start(files: Sandbox, includePath: readonly string[]): Promise<Engine> {
    const { installation, image } = this;
    const input = (): Promise<never> => new Promise(() => {});
    const { engine } = await Forth.create({
      ...installation,
      image,
      verify: false,
      // An analysis is over before compiling could pay.
      jit: "threaded",
      memory: MEMORY,
      files,
      includePath,
      input,
      screen: () => SCREEN,
      write() {},
    });
    return engine;
  }

  /** The name of a file from Weft's home on, or "" if it lies elsewhere. */
  nameAtHome(path: string): string {
    const home = `${this.installation.home}/`;
    return path.startsWith(home) ? path.slice(home.length) : "";
  }

  /** Weft's own words, the newest first. */
  members(): readonly Member[] {
    if (this.#members.length > 0) return this.#members;
    const { engine } = this.forth;
    const words = new Words(engine.machine);
    addServices(engine.machine, [
      { number: VISIBLE, name: "(visible)", run: (m) => this.#members.push(popMember(m, words)) },
    ]);
    callSync(engine, workOf(OWN_WORDS, []));
    return this.#members;
  }

  /** The name of one of Weft's own words, with its stack comments. */
  titleOf(nt: number): string {
    let title = this.#titles.get(nt);
    if (title === undefined) {
      callSync(this.forth.engine, workOf(TITLE, [nt]));
      title = this.forth.popString();
      this.#titles.set(nt, title);
    }
    return title;
  }

  helpOn(nt: number): Help {
    const { forth } = this;
    callSync(forth.engine, workOf(HELP, [nt]));
    const [column, line] = [forth.pop(), forth.pop()];
    const [path, wordSet, text] = [forth.popString(), forth.popString(), forth.popString()];
    return { text, wordSet, location: this.#locate(path, line, column) };
  }

  #locate(name: string, line: number, column: number): Location | undefined {
    try {
      const sandbox = new Sandbox(this.files, new Map(), name);
      const path = sandbox.resolve(name);
      return { path, range: rangeOf(readText(sandbox, path).spanAtColumn(line, column)) };
    } catch {
      // A browser has Weft's source, but not as files that could be shown.
      return undefined;
    }
  }
}
