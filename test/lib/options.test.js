// options.fs.

import { expect, test } from "vitest";
import { instance } from "../support/instance.js";

const SCRIPT = String.raw`require options.fs
usage tool                          \ Do a job.
flag-option verbose? -v, --verbose  \ Say more.
flag-option quiet? -q
10 number-option top -n --top N     \ How many.
s" é" text-option label --label=TEXT  \ What to call it.
operand first FIRST                 \ One file.
operands others FILE                \ More files.
: main parse-options  verbose? . quiet? . top . label type space first type  others [: space type ;] $[]map ;`;

async function run(line, script = SCRIPT) {
  let errors = "";
  // The first -- is Weft's own.
  const args = ["/bin/program", "--", ...line.split(" ").filter(Boolean)];
  const forth = await instance({
    args,
    jit: "threaded",
    errorOutput: (text) => (errors += text),
  });
  const status = await forth.run(`${script}\nmain`);
  return { status, text: forth.printed(), errors };
}

test.each([
  ["a", "0 0 10 é a"],
  ["a --verbose --top -08 b --label x=y - -q", "-1 -1 -8 x=y a b -"],
  ["-vqn5 --label= a", "-1 -1 5  a"],
  ["-n 1 --top=2 -- -v --help", "0 0 2 é -v --help"],
])("%s", async (line, text) => {
  expect(await run(line)).toMatchObject({ text, errors: "" });
});

test.each([
  ["", "FIRST is missing"],
  ["a --verb", "unknown option --verb"],
  ["a -vé", "unknown option -é"],
  ["a --top", "--top needs a value"],
  ["a --verbose=no", "--verbose takes no value"],
  ["a -n 1.5", "-n --top N takes a whole number, not 1.5"],
  ["a -n 18446744073709551617", "-n --top N takes a whole number, not 18446744073709551617"],
])("%j is wrong usage", async (line, message) => {
  expect(await run(line)).toEqual({ status: 2, text: "", errors: `tool: ${message}\nTry tool --help.\n` });
});

test("a program that declares nothing has its own name, and takes nothing", async () => {
  const { errors } = await run("a", "require options.fs  : main parse-options ;");
  expect(errors).toBe("program: one argument too many: a\nTry program --help.\n");
});

test("--help is made from the declarations", async () => {
  expect(await run("-h")).toEqual({
    status: 0,
    errors: "",
    text: `usage: tool [OPTION...] FIRST [FILE...]

Do a job.

  FIRST          One file.
  FILE           More files.
  -v, --verbose  Say more.
  -q
  -n --top N     How many.
  --label=TEXT   What to call it.
  -h --help      Print this text.
`,
  });
});
