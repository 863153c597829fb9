// A file id stands for one file, once: it never reaches another that is opened later.

import { expect, test } from "vitest";
import { MemoryFiles } from "weft-forth";
import { instance } from "../support/instance.js";

const BAD_ID = -521;

const OPEN = `s" log" w/o create-file throw constant file  s" /" open-dir throw constant dir`;
const OPEN_OTHERS = `:noname 40 0 do s" new" r/w create-file throw drop loop ; execute`;
const USE = `s" x" file write-file  pad 9 dir read-dir nip nip  file close-file  dir close-dir`;

test.each([
  ["was closed", "file close-file throw  dir close-dir throw", (forth) => forth],
  ["is in an image", 's" a.img" save-image', (_, files) => instance({ image: files.read("a.img") })],
  ["is in a snapshot", "", (forth) => instance({ image: forth.snapshot() })],
  [
    "was closed before a snapshot",
    "file close-file throw  dir close-dir throw",
    (forth) => instance({ image: forth.snapshot() }),
  ],
])("an id that %s reaches no later file", async (how, ending, successorOf) => {
  const files = new MemoryFiles();
  const first = await instance({ files });
  first.evaluate(`${OPEN} ${ending}`);
  const later = await successorOf(first, files);
  later.evaluate(`${OPEN_OTHERS} ${USE}`);
  // A snapshot holds the names of a folder that is open.
  const ofFolder = how === "is in a snapshot" ? 0 : BAD_ID;
  expect(later.stack).toEqual([BAD_ID, ofFolder, BAD_ID, ofFolder]);
});

test("ids go on past the largest, and skip those that are open", async () => {
  const forth = await instance();
  forth.evaluate(`internal-wordlist >order  : new s" f" w/o create-file throw ;
    $7ffffffe last-fileid !  new new  $7ffffffe last-fileid !  new`);
  const ids = forth.stack;
  expect(new Set(ids).size).toBe(3);
  expect(Math.min(...ids)).toBeGreaterThan(4);
});
