// The launcher's cache of bytecode. Whatever is wrong with it, or with the places for it, costs only time.

import { execFile, spawnSync } from "node:child_process";
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { folderWith, ROOT } from "../support/weft.js";

const PROBE = `const { cachedDataRejected } = require("./bin/weft.js").loadBundle("cli").script;
process.stdout.write({ undefined: "none ", true: "rejected ", false: "cached " }[cachedDataRejected]);`;

/** A copy of the command, with no cache yet, and a home folder for its user. */
function install() {
  const folder = folderWith({ "probe.cjs": PROBE });
  for (const path of [
    "bin",
    "dist/cli.cjs",
    "dist/compiler.cjs",
    "dist/engine64.cjs",
    "dist/system64.img",
    "forth/lib",
  ]) {
    cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  }
  const env = { HOME: folderWith() };
  const args = [join(folder, "probe.cjs"), "-e", "6 7 * ."];
  return {
    folder,
    args,
    env,
    caches: join(folder, "dist/cache"),
    userCaches: join(env.HOME, ".cache/weft"),
    /** Runs a program, and tells what became of the cache. */
    start({ command = [process.execPath], ...more } = {}) {
      const options = { cwd: folder, env: { ...env, ...more }, encoding: "utf8" };
      const { stdout, stderr, status } = spawnSync(command[0], [...command.slice(1), ...args], options);
      expect({ stdout, stderr, status }).toEqual({
        stdout: expect.stringMatching(/^\w+ 42 $/),
        stderr: "",
        status: 0,
      });
      return stdout.split(" ")[0];
    },
  };
}

function onlyFileIn(folder) {
  const names = readdirSync(folder);
  expect(names).toHaveLength(1);
  return join(folder, names[0]);
}

/** Permissions would not stop root, so a file stands where the folder would be. */
function installReadOnly() {
  const weft = install();
  writeFileSync(weft.caches, "");
  return weft;
}

test("the first start makes a cache in the installation, and the next leaves it alone", () => {
  const weft = install();
  expect(weft.start()).toBe("cached");
  const { ino, mtimeMs } = statSync(onlyFileIn(weft.caches));
  expect(weft.start()).toBe("cached");
  expect(statSync(onlyFileIn(weft.caches))).toMatchObject({ ino, mtimeMs });
  expect(readdirSync(weft.env.HOME)).toEqual([]);
});

test("a damaged cache is replaced", () => {
  const weft = install();
  weft.start();
  const path = onlyFileIn(weft.caches);
  const flip = (share) => (bytes) => {
    bytes[Math.floor(share * (bytes.length - 1))] ^= 1;
    return bytes;
  };
  const damages = [
    () => "",
    (bytes) => bytes.subarray(0, -2),
    (bytes) => bytes.fill(0, 4096, 100_000),
    // In the bytecode, its copy, the bundle and the stamp of Node.
    ...[0.2, 0.6, 0.95, 1].map(flip),
  ];
  for (const damage of damages) {
    writeFileSync(path, damage(readFileSync(path)));
    const { ino } = statSync(path);
    expect(weft.start()).toBe("cached");
    expect(statSync(path).ino).not.toBe(ino);
  }
});

test("the cache of another bundle of the same length is not used", () => {
  const weft = install();
  weft.start();
  const path = join(weft.folder, "dist/cli.cjs");
  writeFileSync(path, readFileSync(path, "utf8").replace("Try weft --help", "See weft --help"));
  const { stderr } = spawnSync(process.execPath, [weft.args[0], "--nonsense"], { env: weft.env });
  expect(`${stderr}`).toContain("See weft --help");
});

test("V8 flags neither spoil the cache nor get into it", () => {
  const weft = install();
  expect(weft.start({ NODE_OPTIONS: "--max-old-space-size=500" })).toBe("rejected");
  expect(weft.start({ command: [process.execPath, "--no-opt"] })).toBe("rejected");
  expect(weft.start()).toBe("cached");
});

test("starts at the same time all run, and leave one sound cache", async () => {
  const weft = install();
  const start = () => promisify(execFile)(process.execPath, weft.args, { env: weft.env });
  for (const { stdout } of await Promise.all([start(), start(), start(), start()])) {
    expect(stdout).toMatch(/ 42 $/);
  }
  const { ino } = statSync(onlyFileIn(weft.caches));
  expect(weft.start()).toBe("cached");
  expect(statSync(onlyFileIn(weft.caches)).ino).toBe(ino);
});

test("after a cache could not be written, no start tries again for a while", () => {
  const weft = install();
  expect(weft.start({ command: ["/bin/sh", "-c", 'ulimit -f 8; exec "$@"', "sh", process.execPath] })).toBe(
    "none",
  );
  expect(weft.start()).toBe("none");
  const anHourAgo = new Date(Date.now() - 3_600_000);
  utimesSync(onlyFileIn(weft.caches), anHourAgo, anHourAgo);
  expect(weft.start()).toBe("cached");
});

test("WEFT_NO_CACHE does without", () => {
  const weft = install();
  expect(weft.start({ WEFT_NO_CACHE: "1" })).toBe("none");
  expect(existsSync(weft.caches)).toBe(false);
});

describe("a read-only installation", () => {
  test("has its cache in a private folder of the user's", () => {
    const weft = installReadOnly();
    expect(weft.start()).toBe("cached");
    expect(statSync(weft.userCaches).mode & 0o777).toBe(0o700);
    const XDG_CACHE_HOME = folderWith();
    expect(weft.start({ XDG_CACHE_HOME })).toBe("cached");
    expect(onlyFileIn(join(XDG_CACHE_HOME, "weft"))).toMatch(/\.cache$/);
  });

  test("uses no cache that others can write, and makes none in their reach", () => {
    const weft = installReadOnly();
    weft.start();
    chmodSync(onlyFileIn(weft.userCaches), 0o666);
    chmodSync(weft.userCaches, 0o777);
    expect(weft.start()).toBe("none");
  });

  test("runs without where there is no such folder", () => {
    const weft = installReadOnly();
    mkdirSync(join(weft.folder, "relative"));
    expect(weft.start({ HOME: weft.caches })).toBe("none");
    expect(weft.start({ HOME: "relative" })).toBe("none");
  });
});
