// From a module to an executable: wabt's wasm2c turns it into C, and the system's compiler links that with wasi.c.

import { execFile } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import { BuildError } from "./build-error.ts";
import wasi from "./wasi.c" with { type: "text" };

interface Tools {
  readonly wasm2c: string;
  readonly compiler: string;
  /** The folders of wasm2c's runtime: its sources, and its header. */
  readonly runtime: string;
  readonly headers: string;
}

const ADVICE = "on Debian and Ubuntu, apt install wabt gcc; with conda, conda install wabt c-compiler";

function onPath(name: string): string | undefined {
  const folders = name.includes("/") ? [""] : (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, name)).find(existsSync);
}

function findTools(): Tools {
  if (process.platform === "win32")
    throw new BuildError("an executable cannot be built on Windows; build a .wasm or a .js");
  const wasm2c = onPath("wasm2c");
  const compiler = process.env.CC ? onPath(process.env.CC) : ["cc", "gcc", "clang"].map(onPath).find(Boolean);
  const prefix = wasm2c ? dirname(dirname(realpathSync(wasm2c))) : "";
  const runtime = join(prefix, "share/wabt/wasm2c");
  if (!wasm2c || !compiler || !existsSync(join(runtime, "wasm-rt-impl.c"))) {
    const lacking = compiler
      ? `wabt's wasm2c${wasm2c ? " with its runtime" : ""}`
      : "a C compiler, and wabt's wasm2c";
    throw new BuildError(`to build an executable, install ${lacking}: ${ADVICE}`);
  }
  return { wasm2c, compiler, runtime, headers: join(prefix, "include") };
}

async function run(folder: string, program: string, args: readonly string[]): Promise<void> {
  try {
    await promisify(execFile)(program, args, { cwd: folder, maxBuffer: Infinity });
  } catch (error) {
    const { stderr, message } = error as Error & { stderr?: string };
    throw new BuildError(
      `${program} has failed:\n${(stderr || message).trim().split("\n").slice(0, 20).join("\n")}`,
    );
  }
}

export async function compileExecutable(module: Uint8Array): Promise<Uint8Array> {
  const tools = findTools();
  const folder = mkdtempSync(join(tmpdir(), "weft-build-"));
  try {
    writeFileSync(join(folder, "program.wasm"), module);
    writeFileSync(join(folder, "wasi.c"), wasi);
    await run(folder, tools.wasm2c, ["program.wasm", "--module-name=program", "-o", "program.c"]);
    const hasOldNames = readFileSync(join(folder, "program.h"), "utf8").includes("Z_program_instance_t");
    const runtime = ["wasm-rt-impl.c", "wasm-rt-mem-impl.c"]
      .map((name) => join(tools.runtime, name))
      .filter(existsSync);
    await run(folder, tools.compiler, [
      ...["-O2", "-w", "-DNDEBUG", "-DWASM_RT_TRAP_HANDLER=on_trap", ...(hasOldNames ? ["-DOLD_NAMES"] : [])],
      // Forth's floats round after each operation, and its code takes no notice of errno.
      ...["-ffp-contract=off", "-fno-math-errno"],
      ...[
        "-I",
        tools.runtime,
        "-I",
        tools.headers,
        "program.c",
        "wasi.c",
        ...runtime,
        "-lm",
        "-s",
        "-o",
        "program",
      ],
    ]);
    return readFileSync(join(folder, "program"));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
