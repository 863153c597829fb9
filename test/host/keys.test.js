// Reading the keyboard: KEY, XKEY, EKEY and lines.

import { expect, test } from "vitest";
import { runSource } from "../support/weft.js";

const typed = (input, source) => runSource(source, { input }).stdout;

test("EKEY turns each terminal's sequences into the key constants", () => {
  const keys = {
    "\x1b[A": "k-up",
    "\x1bOD": "k-left",
    "\x1b[H": "k-home",
    "\x1b[4~": "k-end",
    "\x1b[3~": "k-delete",
    "\x1b[6~": "k-next",
    "\x1bOP": "k-f1",
    "\x1b[[E": "k-f5",
    "\x1b[17~": "k-f6",
    "\x1b[24~": "k-f12",
    "\x1b[1;2C": "k-right k-shift-mask or",
    "\x1b[5;7~": "k-prior k-ctrl-mask or k-alt-mask or",
  };
  const source = Object.values(keys).map((key) => `ekey ekey>fkey swap ${key} = and .`);
  expect(typed(Object.keys(keys).join(""), source.join("\n"))).toBe("-1 ".repeat(source.length));
});

test("EKEY gives characters, with Alt or without, and a lone Escape", () => {
  const source = "ekey ekey>char . .  ekey ekey>xchar . .  ekey k-alt-mask xor .  ekey ekey>fkey . .";
  expect(typed("aé\x1bx\x1b", source)).toBe("-1 97 -1 233 120 0 27 ");
});

test("KEY gives bytes, and XKEY characters", () => {
  expect(typed("é€", "key . key . xkey .")).toBe("195 169 8364 ");
});

test("ACCEPT drops the rest of a long line, and EXPECT and QUERY read lines too", () => {
  const source = "pad 3 accept pad swap type  pad 9 expect span @ .  : q query interpret ; q\n4 .";
  expect(typed("abcdef\nxy\n1 2 + .\n", source)).toBe("abc2 3 4 ");
});
