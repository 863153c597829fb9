// The command line, away from a terminal: arguments, exit statuses, pipes and signals.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { instance } from "../support/instance.js";
import { folderWith, MODES, ROOT, WEFT, weft } from "../support/weft.js";
import { CELLS } from "../support/width.js";

const printing = (stdout) => ({ stdout, stderr: "", status: 0 });

/** Starts node with `args`, and leaves its stdin open. */
function launch(args, cwd = folderWith()) {
  const child = spawn(process.execPath, args, { cwd });
  onTestFinished(() => child.kill("SIGKILL"));
  const seen = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (text) => (seen[name] += text));
  const ended = once(child, "close").then(([status]) => ({ ...seen, status }));
  const waitFor = (text) => expect.poll(() => seen.stdout, { timeout: 60_000 }).toContain(text);
  return { child, cwd, ended, waitFor };
}

describe("arguments", () => {
  test("files, texts and - run from left to right", () => {
    const files = { "a.fs": "1 .", "b.fs": "4 ." };
    expect(weft(["a.fs", "-e", "2 .", "-", "b.fs"], { files, input: "3 ." })).toEqual(printing("1 2 3 4 "));
  });

  test("a program takes the next argument, even one that looks like an option", () => {
    expect(weft(["-e", "next-arg type", "--help", "-e", "1 ."])).toEqual(printing("--help1 "));
  });

  test("those after -- are the program's alone", () => {
    expect(weft(["-e", "argc ? 1 arg type", "--", "-e", "x"])).toEqual(printing("3 -e"));
    expect(weft(["--", "x"], { input: "1 arg type" })).toEqual(printing("x"));
  });

  test.each([
    ["a #! script", "script", '#!/usr/bin/env weft\n0 arg 2drop 1 arg type ."  " 2 arg type'],
    ["a program image", "saved", undefined],
  ])("%s runs by its name and owns its arguments", (_, name, text) => {
    const cwd = folderWith(text ? { [name]: text } : {});
    if (text) chmodSync(join(cwd, name), 0o755);
    else weft(["-e", `: main 1 arg type space 2 arg type ; ' main s" ${name}" save-program`], { cwd });
    symlinkSync(WEFT, join(cwd, "weft"));
    const env = { PATH: [cwd, dirname(process.execPath), process.env.PATH].join(delimiter) };
    const result = spawnSync(join(cwd, name), ["--version", "-i"], { env, encoding: "utf8" });
    expect(result).toMatchObject(printing("--version -i"));
  });

  test("an include is sought along WEFT_PATH", () => {
    const files = { "one/b.fs": "", "two/a.fs": "2 ." };
    const env = { WEFT_PATH: ["one", "two"].join(delimiter) };
    expect(weft(["-e", "include a.fs"], { files, env })).toEqual(printing("2 "));
  });

  test("--version and --help print, wherever they stand", () => {
    const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    expect(weft(["--version"])).toEqual(printing(`weft ${version} (${CELLS}-bit cells)\n`));
    expect(weft(["-e", "", "--help"])).toEqual(printing(expect.stringMatching(/^usage: weft/)));
  });

  test("the manual has every option of --help", () => {
    const manual = readFileSync(join(ROOT, "docs/command-line.md"), "utf8");
    const options = weft(["--help"]).stdout.match(/(?<=^ {2})-[-\w]+/gm);
    expect(options.length).toBeGreaterThan(9);
    expect(options.filter((option) => !manual.includes(`\`${option}`))).toEqual([]);
  });

  test.each([
    [["--frobnicate"], "unknown option --frobnicate"],
    [["-e", "", "-x"], "unknown option -x"],
    [["-e"], "-e needs a text"],
    [["--jit"], "--jit needs a value"],
    [["--jit=fast"], "off, threaded, auto or always, not fast"],
    [["--stats=yes"], "--stats takes no value"],
    [["--check=all"], "--check or --check=types, not --check=all"],
    [["--memory", "lots"], "a size such as 64M"],
    [["--memory", "1k"], "at least 8M"],
    [["-e", "", "--memory", "64M"], "--memory must come before"],
    [["--metacompile", "main.fs"], "go together"],
    [["--system"], "goes with --metacompile"],
    [["--new-kernel", "a", "b"], "takes one folder"],
  ])("%j is wrong usage", (args, message) => {
    expect(weft(args)).toEqual({ stdout: "", stderr: expect.stringContaining(message), status: 2 });
  });
});

describe("options", () => {
  test("--memory bounds ALLOCATE", () => {
    const text = "100000000 allocate nip 0= .";
    expect(weft(["--memory", "64M", "-e", text])).toEqual(printing("0 "));
    expect(weft(["--memory=0.5G", "-e", text])).toEqual(printing("-1 "));
  });

  test("--stats counts the words that --jit has compiled, from where it stands", () => {
    const { stderr } = weft(["--jit=off", "--stats", "-e", ": t 9 0 do loop ; t", "--jit=always", "-e", "t"]);
    expect(stderr).toMatch(/^words compiled: [1-9]/);
  });

  test("--jit off makes no WebAssembly module, and --jit threaded only the engine", () => {
    const spy = `
      WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
        construct(Instance, args) {
          require("node:fs").writeSync(2, "instance ");
          return new Instance(...args);
        },
      });`;
    const options = { files: { "spy.cjs": spy }, nodeArgs: ["--require", "./spy.cjs"] };
    const run = (jit, rounds) => weft(["--jit", jit, "-e", `: t ${rounds} 0 do loop ; t`], options).stderr;
    expect(run("off", 1000)).toBe("");
    expect(run("threaded", 20_000_000)).toBe("instance ");
    expect(run("auto", 20_000_000)).toBe("instance instance ");
  });

  test("--stats goes to stderr, also after an error", () => {
    const { stdout, stderr, status } = weft(["--jit", "off", "-e", "1 .", "--stats", "-e", "abort"]);
    expect({ stdout, status }).toEqual({ stdout: "1 ", status: 1 });
    expect(stderr).toMatch(/aborted[\s\S]*words compiled: 0.*\ntime spent compiling: .*\nhand-backs: 0/);
  });

  test.each([
    ["absent.img", "no such file"],
    [".", "folder"],
    ["text.img", "not a Weft image"],
  ])("--image %s is refused with the reason", (path, reason) => {
    const { stderr, status } = weft(["--image", path], { files: { "text.img": "hello" } });
    expect([status, stderr.startsWith(`weft: ${path}: `), stderr]).toEqual([
      1,
      true,
      expect.stringMatching(reason),
    ]);
  });

  test("--image goes on with the job of a snapshot, and then takes its arguments", async () => {
    const forth = await instance();
    forth.start(": t 0 100000 0 do 1+ loop . ; t").step(50_000);
    const files = { "job.img": forth.snapshot() };
    expect(weft(["--image", "job.img", "-e", "7 ."], { files })).toEqual(printing("100000 7 "));
  });

  test("--metacompile builds a kernel that boots", () => {
    const cwd = folderWith();
    expect(weft(["--metacompile", join(ROOT, "kernel/main.fs"), "--output", "k.img"], { cwd }).status).toBe(
      0,
    );
    expect(weft(["--image", "k.img", "-e", "6 7 * ."], { cwd })).toEqual(printing("42 "));
  });
});

test("the build leaves a code cache that V8 accepts", () => {
  const script = `console.log(require(${JSON.stringify(WEFT)}).loadBundle("cli").script.cachedDataRejected)`;
  const cwd = folderWith({ "probe.cjs": script });
  expect(spawnSync(process.execPath, ["probe.cjs"], { cwd, encoding: "utf8" }).stdout).toBe("false\n");
});

describe("pipes", () => {
  test("a piped program gets no banner, ok, notice or colour", () => {
    const { stdout, stderr, status } = weft([], { input: ": a ; : a ; 1 .\nnosuch\n2 .\n" });
    expect({ stdout, status }).toEqual({ stdout: "1 ", status: 1 });
    expect(stderr).toMatch(/^<stdin>:2:1: error: undefined word: nosuch \(-13\)\nnosuch\n\^{6}\n/);
  });

  test("QUIT goes on with stdin", () => {
    expect(weft(["-e", "5 quit 1 ."], { input: ". quit 2 .\n3 ." })).toEqual(printing("5 3 "));
  });

  test("bytes pass through unchanged", () => {
    const input = Buffer.from(Array.from({ length: 300_000 }, (_, i) => i * 7));
    const copy = ": t begin pad 999 stdin read-file throw ?dup while pad swap type repeat ; t";
    expect(spawnSync(process.execPath, [WEFT, "-e", copy], { input }).stdout.equals(input)).toBe(true);
  });

  test("output is flushed before a read, and KEY? does not wait", async () => {
    const { child, ended, waitFor } = launch([WEFT, "-e", "key? . key . key? . key . key? . key"]);
    await waitFor("0 ");
    child.stdin.end("ab");
    expect(await ended).toMatchObject({ stdout: "0 97 -1 98 0 ", status: 1 });
  });

  test("a program can end while stdin is still open", async () => {
    expect(await launch([WEFT, "-e", "key? ."]).ended).toEqual(printing("0 "));
  });

  test.skipIf(!existsSync("/dev/full")).each(["-e '1 .'", "--help"])(
    "a full disk is an error: %s",
    (args) => {
      const command = `"$0" "$1" ${args} > /dev/full`;
      const { stderr, status } = spawnSync("sh", ["-c", command, process.execPath, WEFT], {
        encoding: "utf8",
      });
      expect([status, stderr]).toEqual([1, expect.stringMatching(/^[^\n]*no space left/)]);
    },
  );

  test.each(["evaluate", "run"])("nodeStdin serves %s in a program that embeds Weft", async (method) => {
    const url = (name) => JSON.stringify(new URL(`../../dist/${name}.js`, import.meta.url));
    const script = `
      const [{ Forth }, { nodeStdin }] = await Promise.all([import(${url("index")}), import(${url("node")})]);
      const forth = await Forth.create({ input: nodeStdin, output: (text) => process.stdout.write(text) });
      await forth.${method}("key? . pad dup 9 accept type");`;
    const { child, ended, waitFor } = launch(["--input-type=module", "-e", script]);
    await waitFor("0 ");
    child.stdin.end("hi\n");
    expect(await ended).toEqual(printing("0 hi"));
  });
});

describe("-i on a pipe", () => {
  const answers = (input, files) => weft(["-i"], { input, files }).stdout;

  test("shows the top of a deep stack, in the current base", () => {
    expect(answers("1 2 3 4 5 6 7 8 9 10 11 12 hex\n")).toBe(" ok <12> ... 5 6 7 8 9 A B C\n");
  });

  test("keeps a very large or small float short", () => {
    expect(answers("1e300 -1e-300 100e\n")).toBe(" ok <0> F: <3> 1e300 -1e-300 100e\n");
  });

  test("survives a useless base, a full stack and a silenced TYPE", () => {
    expect(answers("5 0 base !\ndecimal\n")).toBe(" ok <1> 5\n ok <1> 5\n");
    const fills = Array.from({ length: 14 }, (_, room) => `${65523 + room} t\nabort\n`).join("");
    expect(answers(`: t 0 do 0 loop ;\n${fills}7\n`)).toMatch(/ ok <1> 7\n$/);
    expect(answers("' 2drop is type ' drop is emit 5\n")).toBe(" ok <1> 5\n");
  });

  test("leaves a pictured number and PAD alone between lines", () => {
    expect(answers("'x' pad c! 42 0 <# #s\n#>\ntype pad c@ emit\n")).toMatch(/\n42x ok\n$/);
  });

  test("notes a redefinition, but not a file that is loaded again", () => {
    const files = { "a.fs": ": a ; : dup ;" };
    expect(answers("include a.fs\ninclude a.fs\n: a ;\n", files)).toBe(
      "redefined dup  ok\n ok\nredefined a  ok\n",
    );
  });

  test("ends if stdin cannot be read", () => {
    const command = 'exec "$0" "$1" -i < .';
    const { stderr, status } = spawnSync("sh", ["-c", command, process.execPath, WEFT], { timeout: 60_000 });
    expect([status, `${stderr}`]).toEqual([1, expect.stringContaining("folder")]);
  });
});

describe("Ctrl-C gives status 130", () => {
  async function interrupted(args) {
    const { child, ended, waitFor } = launch([WEFT, ...args]);
    await waitFor("go");
    child.kill("SIGINT");
    return ended;
  }

  test.each(MODES)("in an endless loop, and names the word, --jit %s", async (jit) => {
    expect(await interrupted(["--jit", jit, "-e", ": spin 0 begin 1+ again ; .( go) spin"])).toEqual({
      stdout: "go",
      stderr: expect.stringMatching(/user interrupt \(-28\)[\s\S]*in spin/),
      status: 130,
    });
  });

  test("while waiting for a pipe", async () => {
    expect(await interrupted(["-e", ".( go) key"])).toMatchObject({ status: 130 });
  });

  test("after a program that catches it has cleaned up", async () => {
    const result = await interrupted(["-e", ".( go) ' key catch ."]);
    expect(result).toEqual({ stdout: "go-28 ", stderr: "", status: 130 });
  });

  test("even if the program goes on after catching it", async () => {
    const text = ": spin begin again ; : t begin ['] spin catch drop again ; .( go) t";
    expect(await interrupted(["-e", text])).toMatchObject({ status: 130 });
  });
});
