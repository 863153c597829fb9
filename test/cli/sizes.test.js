// Gforth's options for the sizes of the dictionary and the stacks, and --evaluate.

import { join } from "node:path";
import { expect, test } from "vitest";
import { instance } from "../support/instance.js";
import { folderWith, weft } from "../support/weft.js";

const MiB = 2 ** 20;

test("the options are read in each of Gforth's spellings", () => {
  const sizes = "-m 4M -d 64k -r1M -f 4096 -l 0x4000b --dictionary-size=1G --data-stack-size 100e";
  const rest = "--return-stack-size=1M --fp-stack-size=1k --locals-stack-size=1k";
  const args = [...`${sizes} ${rest}`.split(" "), "--evaluate", "unused 30 rshift .", "--evaluate", "2 ."];
  expect(weft(args)).toMatchObject({ stdout: "1 2 ", stderr: "", status: 0 });
});

test.each([
  [["-m", "lots"], "-m takes a size such as 64k or 4M, not lots"],
  [["-e", "", "-m4M"], "-m4M must come before"],
  [["--evaluate"], "--evaluate needs a text"],
])("%j is refused", (args, message) => {
  expect(weft(args)).toMatchObject({ stderr: expect.stringContaining(message), status: 2 });
});

test("what holds Gforth's smallest words holds as many of Weft's, and is no default in disguise", async () => {
  const forth = await instance({ dictionary: MiB });
  // On Gforth a variable with a short name takes at least five cells of 8 bytes.
  forth.evaluate(`: many ${Math.floor(MiB / 40)} 0 do s" v" nextname variable loop ;  unused many`);
  expect(forth.pop()).toBeLessThan(5 * MiB);
});

test("a dictionary that is larger than memory gets what there is", async () => {
  const forth = await instance({ memory: 16 * MiB, dictionary: 64 * MiB });
  forth.evaluate("unused");
  expect(forth.pop()).toBeGreaterThan(5 * MiB);
});

test("a full dictionary says how large it is, and what to do", () => {
  const { stderr } = weft(["-e", "create a 900000000 allot"]);
  expect(stderr).toMatch(/dictionary has 72 MiB, with \d+ MiB unused; the option -m .* ALLOCATE/);
});

test("an image keeps its large dictionary, and one that is pinned cannot be given more", () => {
  const image = join(folderWith({}), "large.img");
  const save = `create a 100000000 allot  7 , 8 allocate 2drop  s" ${image}" save-image`;
  expect(weft(["-m", "120M", "-e", save]).stderr).toBe("");
  expect(weft(["--image", image, "-e", "a 100000000 + @ .  100000000 allot"]).stdout).toBe("7 ");
  expect(weft(["--image", image, "-m", "1G"]).stderr).toMatch(/dictionary cannot grow past its 36\d MiB/);
});

test("a large dictionary also outlasts an image that is not pinned", async () => {
  const forth = await instance({ dictionary: 100 * MiB });
  const copy = await instance({ image: forth.snapshot() });
  copy.evaluate("unused");
  expect(copy.pop()).toBeGreaterThan(100 * MiB);
});

test("an overflow says that the stack is smaller than was asked, and only then", () => {
  const args = ["-r", "16M", "-d", "1k", "-i"];
  const { stderr } = weft(args, { input: ": deep recurse 1 ; deep\n: wide begin 1 again ; wide\n" });
  expect(stderr).toMatch(/return stack overflow.*smaller than -r 16M asks for.*: error: stack overflow/s);
  expect(stderr.match(/smaller than/g)).toHaveLength(1);
});
