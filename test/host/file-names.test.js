// File names, commands, arguments and the environment are bytes, and a name may start with a tilde.

import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MemoryFiles } from "weft-forth";
import { nodeFiles, nodeShell } from "weft-forth/node";
import { decodeExactly, encodeExactly } from "../../src/host/text.ts";
import { instance } from "../support/instance.js";
import { shareOf } from "../support/random.js";
import { folderWith, WEFT } from "../support/weft.js";

const r = String.raw;

const WORDS = r`
  : put ( text name -- ) w/o create-file throw >r  r@ write-file throw  r> close-file throw ;
  : show ( name -- ) slurp-file type space ;
  : ls ( name -- ) open-dir throw >r  begin pad 99 r@ read-dir throw while  pad swap type space  repeat
    drop r> close-dir throw ;
  : pwd ( -- ) pad 4096 get-dir type ;`;

/** An instance that works in `folder`. Its `prints` runs a text, and gives the output with a character for each byte. */
async function instanceIn(folder, options) {
  const output = [];
  const forth = await instance({ write: (bytes) => output.push(Buffer.from(bytes)), ...options });
  forth.evaluate(WORDS);
  forth.pushString(folder);
  forth.evaluate("set-dir throw");
  async function prints(text) {
    await forth.run(text);
    return Buffer.concat(output.splice(0)).toString("latin1").replaceAll(folder, "HERE");
  }
  return Object.assign(forth, { prints });
}

test("any bytes come back from a string, and UTF-8 is its own text", () => {
  const edges = [0x2f, 0x80, 0x9f, 0xa0, 0xb3, 0xbd, 0xbf, 0xc1, 0xc3, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5];
  const samples = fc.array(fc.constantFrom(...edges)).map((list) => Buffer.from(list));
  const property = fc.property(samples, (bytes) => bytes.equals(encodeExactly(decodeExactly(bytes))));
  fc.assert(property, shareOf(1, 3000));
  expect(decodeExactly(Buffer.from([...Buffer.from("é💀\ufffd"), 0xe9, 0x41]))).toBe("é💀\ufffd\udce9A");
});

// Other systems refuse a name that is not UTF-8.
const isLinux = process.platform === "linux";

const SYSTEMS = [
  ["in memory", () => ["/work", { files: new MemoryFiles({ "/work/home/old": "" }) }]],
  ...(isLinux ? [["on disk", () => [folderWith({ "home/old": "" }), { files: nodeFiles }]]] : []),
];

describe.each(SYSTEMS)("%s", (_, make) => {
  test("names that are not UTF-8 stay apart", async () => {
    const { prints } = await instanceIn(...make());
    await prints(r`"d\xff" $1ff =mkdir throw  "d\xff" set-dir throw`);
    await prints(r`"1 ." "a\xe8" put  "2 ." "a\xe9" put  "3 ." "a\ufffd" put`);
    expect(await prints(r`pwd space  "." ls`)).toBe("HERE/d\xff . .. a\xe8 a\xe9 a\xef\xbf\xbd ");
    expect(await prints(r`"a\xe8" required  "a\xe9" required  "../d\xff/a\xe8" required`)).toBe("1 2 ");
    await prints(r`"a\xe8" "b\xe8" rename-file throw  "a\xe9" delete-file throw  "b\xe9" save-image`);
    await prints(r`"b\xe9" save-image`);
    expect(await prints(r`"." ls  "b\xe8" show`)).toBe(". .. a\xef\xbf\xbd b\xe8 b\xe9 1 . ");
    await prints(r`"sourcefilename type" "c\xe9" put`);
    expect(await prints(r`"c\xe9" included`)).toBe("c\xe9");
  });

  test("~ and ~+ work in every file name", async () => {
    const [folder, options] = make();
    const { prints } = await instanceIn(folder, { ...options, env: { HOME: `${folder}/home` } });
    await prints('"~/a/b" $1ff mkdir-parents throw  "1 ." "~/a/x" put  "~/a/x" "~+/y" rename-file throw');
    await prints('"~/image" save-image  "~/old" delete-file throw  "sourcefilename type" "~/z" put');
    expect(await prints('"~+" ls  "~" ls  "~/a" ls')).toBe(". .. home y . .. a image z . .. b ");
    expect(await prints('include ~+//y  require y  include ~/z  "~/z" file-status . .')).toBe(
      "1 HERE/home/z0 3 ",
    );
    await prints('"2 ." "~x" put  "./~" $1ff =mkdir throw  "3 ." "./~/z" put');
    expect(await prints('include ~x  include ./~/z  "~" set-dir throw pwd')).toBe("2 3 HERE/home");
  });

  test("an instance that was given no HOME has no home folder", async () => {
    const { prints } = await instanceIn(...make());
    expect(await prints('"~" open-dir . drop  "~/x" w/o create-file . drop')).toBe("-38 -38 ");
  });
});

test("a snapshot keeps the bytes of a source's name", async () => {
  const forth = await instance({ files: { "a\udce9": "snap\nsource-id file-name-length ." } });
  let image;
  forth.define("snap", (self) => {
    image = self.snapshot();
  });
  forth.evaluate(r`internal-wordlist >order  : file-name-length >r pad 9 r> (file-name) ;  "a\xe9" included`);
  const copy = await instance({ image });
  await copy.resume();
  expect(copy.printed()).toBe("2 ");
});

test.skipIf(!isLinux)("a command gets the bytes of its text, its folder and its environment", async () => {
  const folder = folderWith();
  const env = { PATH: process.env.PATH, V: "\\n'\udce9\n" };
  const { prints } = await instanceIn(folder, { files: nodeFiles, shell: nodeShell, env });
  await prints(r`"d\xff" $1ff =mkdir throw  "d\xff" set-dir throw`);
  expect(await prints(r`"printenv V >'a\xe8\\1'; exit 3" system $? .  "a\xe8\\1" show`)).toBe(
    "768 \\n'\xe9\n\n ",
  );
});

test.skipIf(!isLinux)("the command takes arguments and variables as bytes", () => {
  const cwd = folderWith({ source: 'next-arg w/o create-file 2drop  "V" getenv type  sh printenv V' });
  const script = r`e=$(printf '\351'); mv source "s$e"; V="v$e" "$0" "$1" "s$e" "o$e"`;
  const run = spawnSync("sh", ["-c", script, process.execPath, WEFT], { cwd, encoding: "latin1" });
  expect([run.stdout, run.stderr]).toEqual(["v\xe9v\xe9\n", ""]);
  expect(readdirSync(cwd, "latin1")).toEqual(["o\xe9", "s\xe9"]);
});

test.each([
  [3, "ab€", 2],
  [4, "ab€", 2],
  [5, "ab€", 5],
  [5, "ab€€", 5],
  [3, "😀", 0],
  [0, "é", 0],
  [3, `é${"é".repeat(300)}`, 2],
  [2, Buffer.from("aéb", "latin1"), 2],
  [2, Buffer.from("aé", "latin1"), 2],
  [2, Buffer.from("a§§", "latin1"), 2],
])("ACCEPT with room for %i bytes keeps whole characters (%#)", async (room, line, length) => {
  const forth = await instance({ input: [line, "\nnext\n"] });
  forth.evaluate(`pad ${room} accept .  pad pad 9 accept type`);
  expect(forth.printed()).toBe(`${length} next`);
});
