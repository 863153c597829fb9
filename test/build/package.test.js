// The project as others get it: a fresh clone, a packed file, and a git URL.

import { execFileSync, spawnSync } from "node:child_process";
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
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { findProgram } from "../support/programs.js";
import { openTerminal, TMUX } from "../support/terminal.js";
import { followTutorial } from "../support/tutorial.js";
import { folderWith, ROOT } from "../support/weft.js";

const SLOW = 600_000;
const NOT_IN_A_CLONE = [".git", "dist", "node_modules"];

const git = findProgram("git");
/** Another release of Node 20, and a later major one; .ci/run installs them under these names. */
const otherNodes = ["node-older", "node-newer"].map((name) => [name, findProgram(name)]);
const scratch = mkdtempSync(join(tmpdir(), "weft-package-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }), SLOW);

const env = {
  ...process.env,
  NODE_EXTRA_CA_CERTS: process.env.WEFT_TEST_CERTIFICATES,
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
};

function run(cwd, program, args, input = "") {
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
  "on a fresh clone, npm install -g . builds the command and the library",
  () => {
    const folder = freshClone("global clone");
    const prefix = join(scratch, "global");
    run(folder, "npm", ["install", "--global", "--prefix", prefix, "."]);
    expect(existsSync(join(prefix, "lib/node_modules/weft-forth/dist/types/index.d.ts"))).toBe(true);
    expect(run(scratch, join(prefix, "bin/weft"), ["-e", "6 7 * ."])).toBe("42 ");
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
import { Forth as Forth32 } from "weft-forth/browser32";
import { Forth as Forth64 } from "weft-forth/browser64";
import sources from "weft-forth/sources";

const widths: number[] = [(await Forth32.create()).cells, (await Forth64.create()).cells];
let printed = "";
const forth = await Forth.create({ files: nodeFiles, output: (text) => (printed += text) });
forth.define("six", async (f) => f.push(6));
await forth.run("include main.fs six sq . help erase");
const job: Job = forth.start("nothing");
try {
  job.step(1e9);
} catch (error) {
  if (error instanceof ForthError) console.log(printed, error.code, "kernel/main.fs" in sources, ...widths);
}
// @ts-expect-error: the declarations are more than any
forth.request ?? forth.pop().length;
`;

const APPLICATION = `
import { Forth } from "weft-forth";
import { nodeStdin } from "weft-forth/node";

const cells = Number(process.argv[2]);
const files = { "a.fs": Uint8Array.of(39, 0x80, 39) };
Forth.create({ cells, files, encoding: "cp1252", input: nodeStdin, output: (text) => process.stdout.write(text) }).then((forth) =>
  forth.run('include a.fs . 8 cells . pad 9 accept . s" /<weft>/forth/private.fs" file-status nip 0= . help erase'),
);
`;

for (const [name, locate, isPossible, isGlobal] of [
  ["npm pack", packedFile, true, false],
  ["a git URL, globally", gitUrl, git, true],
]) {
  describe.skipIf(!isPossible)(`installed from ${name}`, () => {
    const prefix = join(scratch, `with ${name}`);
    const folder = isGlobal ? join(prefix, "lib") : prefix;
    const bin = isGlobal ? join(prefix, "bin") : join(folder, "node_modules/.bin");
    const placing = isGlobal ? ["--global", "--install-links", "--prefix", prefix] : [];
    const home = join(folder, "node_modules/weft-forth");
    const weft = (...args) => run(folder, join(bin, "weft"), args);
    let installation;

    beforeAll(() => {
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
      writeFileSync(join(folder, "main.fs"), ": sq dup * ; 7 sq .");
      installation = spawnSync("npm", ["install", ...placing, locate()], {
        cwd: folder,
        env,
        encoding: "utf8",
      });
      expect(installation.status, installation.stderr).toBe(0);
    }, SLOW);

    if (locate === packedFile) {
      test("it has no prepare script to warn of, and the clone keeps its own", () => {
        const manifestIn = (place) => readFileSync(join(place, "package.json"), "utf8");
        expect(installation.stderr).not.toMatch(/prepare/);
        expect(JSON.parse(manifestIn(home)).scripts.prepare).toBeUndefined();
        expect(manifestIn(clone)).toBe(manifestIn(ROOT));
      });

      test("a strict TypeScript program compiles against it, and runs", () => {
        writeFileSync(join(folder, "use.ts"), PROGRAM);
        const options =
          "--strict --skipDefaultLibCheck --module nodenext --target es2022 --lib es2022 --types node --typeRoots".split(
            " ",
          );
        const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
        run(folder, process.execPath, [tsc, ...options, join(ROOT, "node_modules/@types"), "use.ts"]);
        expect(run(folder, process.execPath, ["use.js"])).toMatch(/^49 36 .*Store zero.* -13 true 32 64\n$/s);
      });

      test("it brings no cache of bytecode", () => {
        expect(existsSync(join(home, "dist/cache"))).toBe(false);
      });

      test.skipIf(!TMUX)(
        "the tutorial on kernels is true in another folder, and so is its REPL",
        async () => {
          const cwd = folderWith();
          followTutorial(home, bin, cwd);
          const image = ["--image", join(cwd, "my.img")];
          expect(weft(...image, "-e", "locate rec-kilo locate fsin")).toMatch(/'k' <>.*\bfsin\b.*sine/s);

          const tutorial = readFileSync(join(home, "docs/your-own-kernel.md"), "utf8");
          const [, shown, typed] = /^(mine> (.*)\n.*)$/m.exec(tutorial);
          const terminal = openTerminal(image);
          await terminal.waitFor(/^mine>$/m);
          terminal.enter(typed);
          await terminal.waitFor(shown);
        },
      );

      for (const [nodeName, node] of otherNodes) {
        test.skipIf(!node)(`the command runs on ${nodeName}, also if that finds this Node's cache`, () => {
          const caches = join(home, "dist/cache");
          const args = [join(home, "bin/weft.js"), "-e", ": t 0 5000000 0 do 1+ loop ; t ."];
          rmSync(caches, { recursive: true, force: true });
          run(folder, process.execPath, args);
          const [ours] = readdirSync(caches);
          expect(run(folder, node, args)).toBe("5000000 ");
          const theirs = readdirSync(caches).find((each) => each !== ours);
          // As when Node is upgraded in place.
          cpSync(join(caches, ours), join(caches, theirs));
          expect(run(folder, node, args)).toBe("5000000 ");
          expect(readFileSync(join(caches, theirs)).equals(readFileSync(join(caches, ours)))).toBe(false);
          expect(run(folder, node, [args[0], "--version"])).toMatch(/^weft \d/);
        });
      }

      test.each([
        ["esm", "dist/index.js"],
        ["cjs", "dist/index.cjs"],
      ])(
        "an application that is bundled as %s runs elsewhere, with help as in a browser",
        async (format, path) => {
          const elsewhere = folderWith({
            "package.json": '{ "name": "application", "type": "module" }',
            "dist/system.img": "the application's own",
            "forth/private.fs": "",
          });
          const outfile = join(elsewhere, path);
          const stdin = { contents: APPLICATION, resolveDir: folder };
          const { warnings } = await build({ stdin, bundle: true, platform: "node", format, outfile });
          expect(warnings).toEqual([]);
          const options = { cwd: scratch, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] };
          for (const cells of ["32", "64"]) {
            const printed = execFileSync(process.execPath, [outfile, cells], options);
            expect(printed).toMatch(RegExp(`^8364 ${cells} 0 0 .*\\( addr u -- \\)`, "s"));
            expect(printed).not.toMatch(/Store zero/);
          }
        },
      );
    }

    test("the command runs a file, and finds Weft's own source", () => {
      expect(weft("--encoding", "gbk", "main.fs")).toBe("49 ");
      expect(weft("-e", "locate erase")).toMatch(/Store zero/);
    });

    test("ask.fs finds its part of the command", () => {
      // A detached process has no terminal.
      const options = { cwd: folder, detached: true, encoding: "utf8" };
      expect(spawnSync(join(bin, "weft"), ["-e", `require ask.fs "?" ' ask catch .`], options).stdout).toBe(
        "-270 ",
      );
    });

    test("weft64 has 64-bit cells", () => {
      expect(run(folder, join(bin, "weft64"), ["-e", "1 40 lshift ."])).toBe(`${2 ** 40} `);
    });

    test("the command metacompiles the kernel that it came with", () => {
      weft("--metacompile", join(home, "kernel/main.fs"), "--output", "k.img");
      const kernel = readFileSync(join(home, "kernel/kernel64.img"));
      expect(readFileSync(join(folder, "k.img")).equals(kernel)).toBe(true);
    });

    test("it has its declarations", () => {
      expect(readFileSync(join(home, "dist/types/index.d.ts"), "utf8")).toContain("ForthError");
    });

    test("it brings no tests, sources in TypeScript or build tools, and no path of the build", () => {
      const unwanted = ["test", "bench", "conformance", "src", "dist/web", "../esbuild", "../typescript"];
      expect(unwanted.filter((path) => existsSync(join(home, path)))).toEqual([]);
      for (const file of ["system.img", "system64.img", "index.js", "cli.cjs"]) {
        expect(readFileSync(join(home, "dist", file), "latin1")).not.toContain(scratch);
      }
    });
  });
}

// This comes last, since it leaves the clone changed.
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
  },
  SLOW,
);
