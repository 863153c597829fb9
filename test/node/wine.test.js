// The command under Windows' own Node, in Wine. test/support/on-windows.js has the runs.

import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findProgram } from "../support/programs.js";
import { folderWith, ROOT } from "../support/weft.js";

const WINE = findProgram("wine");
const NODE = WINE && findProgram("node.exe");
const r = String.raw;

const FILES = {
  "src/a.fs": r`require lib\b.fs  require c.fs  b c`,
  "src/c.fs": r`require lib/b.fs  : c ." c " ;`,
  "src/lib/b.fs": r`: b ." b " ;`,
  "files.fs": r`
    s" src\lib/x\b.fs" 2dup dirname type space basename type space
    s" C:\a" absolute-file? .  s" \\a\b\c" absolute-file? .  s" .\a" absolute-file? .  s" a\b" absolute-file? .
    s" ~\new\deep" $1ff mkdir-parents .  s" ~\new\deep" set-dir .
    : make ( c-addr u -- fileid ) 2dup w/o create-file throw >r  r@ write-file throw  r> ;
    s" old" make  s" new" make close-file throw  s" new" s" old" rename-file .  close-file throw
    s" old" slurp-file type space  s" exit 3" system $? .  locate c`,
};

test.skipIf(!NODE)(
  "paths, streams, commands, the metacompiler and the language server work on Windows",
  () => {
    const [cwd, prefix] = [folderWith(FILES), folderWith()];
    const env = {
      ...process.env,
      WINEPREFIX: prefix,
      WINEDEBUG: "-all",
      WINEDLLOVERRIDES: "mscoree,mshtml=",
    };
    // Windows has no HOME, and the cache of bytecode would take longer to make than it saves.
    Object.assign(env, { HOME: undefined, WEFT_NO_CACHE: "1" });
    // Wine does not start with those of vitest.config.js.
    delete env.GLIBC_TUNABLES;
    const run = (program, ...args) =>
      spawnSync(program, args, { cwd, env, stdio: "ignore", timeout: 100_000 });
    try {
      run(WINE, "winecfg", "-v", "win10");
      mkdirSync(join(prefix, "dosdevices/unc/weft-test"), { recursive: true });
      symlinkSync(cwd, join(prefix, "dosdevices/unc/weft-test/share"));
      run(WINE, NODE, join(ROOT, "test/support/on-windows.js"));
    } finally {
      // This ends what still runs in this prefix, and nothing else.
      run(`${WINE}server`, "-k");
    }

    expect(JSON.parse(readFileSync(join(cwd, "results.json"), "utf8"))).toEqual({
      paths: {
        output: `b c src\\lib/x\\ b.fs -1 -1 -1 0 0 0 0 new 768 \nsrc\\c.fs:1\n${FILES["src/c.fs"]}\n`,
        status: 0,
      },
      check: { output: expect.stringMatching(/^b c /), status: 0 },
      keys: { output: "0 a2 ", status: 0 },
      closed: { output: expect.stringMatching(/^[1 ]+$/), status: 141 },
      kernel: { output: "", status: 0 },
      editor: [expect.stringMatching(/^undefined word: nothing/)],
    });
    expect(
      readFileSync(join(cwd, "src/kernel.img")).equals(readFileSync(join(ROOT, "kernel/kernel64.img"))),
    ).toBe(true);
  },
);
