// The project as others get it: a fresh clone, a packed file, and a git URL.

import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { findProgram } from "./support/programs.js";
import { ROOT } from "./support/weft.js";

const SLOW = 600_000;
const NOT_IN_A_CLONE = [".git", "dist", "node_modules"];

const git = findProgram("git");
const scratch = mkdtempSync(join(tmpdir(), "weft-package-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }), SLOW);

function run(cwd, program, args, input = "") {
  const env = { ...process.env, npm_config_prefer_offline: "true", npm_config_audit: "false" };
  return execFileSync(program, args, { cwd, input, env, encoding: "utf8", stdio: "pipe", timeout: SLOW });
}

function freshClone(name) {
  const folder = join(scratch, name);
  for (const entry of readdirSync(ROOT).filter((each) => !NOT_IN_A_CLONE.includes(each))) {
    cpSync(join(ROOT, entry), join(folder, entry), { recursive: true });
  }
  return folder;
}

const clone = join(scratch, "clone");
let firstStart;

beforeAll(() => {
  firstStart = run(freshClone("clone"), "npm", ["start", "--silent"], "6 7 * .");
}, SLOW);

test("on a fresh clone, npm start installs, builds and runs, and prints only what the program does", () => {
  expect(firstStart).toBe("42 ");
});

test(
  "npm start builds again only after a change",
  () => {
    const start = () => run(clone, "npm", ["start", "--silent", "--", "-e", "[defined] added ."]);
    const marker = join(clone, "dist/sources.js");
    const system = join(clone, "forth/embedding.fs");
    const source = readFileSync(system, "utf8");
    writeFileSync(marker, "");
    expect([start(), readFileSync(marker, "utf8")]).toEqual(["0 ", ""]);
    writeFileSync(system, `${source}public : added ;\n`);
    expect(start()).toBe("-1 ");
    writeFileSync(system, source);
  },
  SLOW,
);

function packedFile() {
  const [{ filename }] = JSON.parse(run(clone, "npm", ["pack", "--json", "--pack-destination", scratch]));
  return join(scratch, filename);
}

function gitUrl() {
  const folder = freshClone("repository");
  const settings = ["user.name=Weft", "user.email=weft@example.invalid", "commit.gpgsign=false"];
  run(folder, git, ["init", "--quiet"]);
  run(folder, git, ["add", "--all"]);
  run(folder, git, [...settings.flatMap((setting) => ["-c", setting]), "commit", "--quiet", "-m", "Weft"]);
  return `git+${pathToFileURL(folder)}`;
}

const PROGRAM = `
import { Forth, ForthError, type Job } from "weft-forth";
import { nodeFiles } from "weft-forth/node";
import sources from "weft-forth/sources";

let printed = "";
const forth = await Forth.create({ files: nodeFiles, output: (text) => (printed += text) });
forth.define("six", async (f) => f.push(6));
await forth.run("include main.fs six sq . help erase");
const job: Job = forth.start("nothing");
try {
  job.step(1e9);
} catch (error) {
  if (error instanceof ForthError) console.log(printed, error.code, "kernel/main.fs" in sources);
}
// @ts-expect-error: the declarations are more than any
forth.request ?? forth.pop().length;
`;

for (const [name, locate, isPossible] of [
  ["npm pack", packedFile, true],
  ["a git URL", gitUrl, git],
]) {
  describe.skipIf(!isPossible)(`installed from ${name}`, () => {
    const folder = join(scratch, `with ${name}`);
    const home = join(folder, "node_modules/weft-forth");
    const weft = (...args) => run(folder, join(folder, "node_modules/.bin/weft"), args);

    beforeAll(() => {
      mkdirSync(folder);
      writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
      writeFileSync(join(folder, "main.fs"), ": sq dup * ; 7 sq .");
      run(folder, "npm", ["install", locate()]);
    }, SLOW);

    test("the command runs a file, and finds Weft's own source", () => {
      expect(weft("main.fs")).toBe("49 ");
      expect(weft("-e", "locate erase")).toMatch(/Store zero/);
    });

    test("the command metacompiles the kernel that it came with", () => {
      weft("--metacompile", join(home, "kernel/main.fs"), "--output", "k.img");
      const kernel = readFileSync(join(home, "kernel/kernel.img"));
      expect(readFileSync(join(folder, "k.img")).equals(kernel)).toBe(true);
    });

    test("a strict TypeScript program compiles against it, and runs", () => {
      writeFileSync(join(folder, "use.ts"), PROGRAM);
      const options =
        "--strict --module nodenext --target es2022 --lib es2022 --types node --typeRoots".split(" ");
      const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
      run(folder, process.execPath, [tsc, ...options, join(ROOT, "node_modules/@types"), "use.ts"]);
      expect(run(folder, process.execPath, ["use.js"])).toMatch(/^49 36 .*Store zero.* -13 true\n$/s);
    });

    test("it brings no tests, sources in TypeScript or build tools, and no path of the build", () => {
      const unwanted = ["test", "src", "dist/web", "../esbuild", "../typescript"];
      expect(unwanted.filter((path) => existsSync(join(home, path)))).toEqual([]);
      for (const file of ["system.img", "index.js", "cli.cjs"]) {
        expect(readFileSync(join(home, "dist", file), "latin1")).not.toContain(scratch);
      }
    });
  });
}
