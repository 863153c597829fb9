// Holds json.fs to JSON.parse and JSON.stringify.

import fc from "fast-check";
import { expect, test } from "vitest";
import { failureOf, instance } from "../support/instance.js";

async function withJson(files) {
  const forth = await instance({ files, jit: "threaded" });
  forth.evaluate("require json.fs");
  return (text, action) => {
    forth.pushString(text);
    forth.evaluate(action);
    return forth.printed();
  };
}

const numbers = fc.double({ noNaN: true, noDefaultInfinity: true });

test("a value is printed as JavaScript prints it, and a float reads back", async () => {
  const run = await withJson();
  const same = fc.property(fc.jsonValue({ stringUnit: "binary", maxDepth: 3 }), numbers, (value, float) => {
    const [plain, indented] = [JSON.stringify(value), JSON.stringify(value, null, 2)];
    const inAscii = indented.replace(
      /[\u0080-\uffff]/g,
      (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
    expect(run(inAscii, "parse-json dup .json free-json")).toBe(plain);
    expect(run(plain, "parse-json .json-indented")).toBe(indented);
    expect(JSON.parse(run(`${float}`, "parse-json json>f f>json .json"))).toBe(float + 0);
  });
  fc.assert(same, { seed: 1, numRuns: 60 });
});

test("odd texts, and files as they are saved", async () => {
  const text = '\ufeff{"é": 1,\r\n"b": "\\ud800\\u0041\\/", "é": 12345678901234567890123.50}\r\n';
  const files = { utf8: text, le: Buffer.from(text, "utf16le"), be: Buffer.from(text, "utf16le").swap16() };
  const run = await withJson(files);
  for (const name of Object.keys(files))
    expect(run(name, "read-json .json")).toBe('{"é":12345678901234567890123.50,"b":"\ufffdA/"}');
  const deep = "[".repeat(1000) + "]".repeat(1000);
  expect(run(deep, "parse-json dup .json free-json")).toBe(deep);
});

test("an error has its place, and leaks nothing", async () => {
  const cases = {
    "": "1:1: expected a value, but the text ends",
    '{"é": [1,\r\n  "é" 2]}': "2:7: expected a comma or ]",
    '{"a": 1,}': "1:9: expected a key in double quotes",
    '{"a" 1}': "1:6: expected a colon",
    "[-]": "1:3: expected a digit",
    "01": "1:2: a number has no leading zero",
    '"a\tb"': "1:3: expected a closing quote, or an escape for a control character",
    '"\\x"': '1:3: expected one of " \\ / b f n r t u after a backslash',
    '"\\u12"': "1:6: expected four hex digits after \\u",
    "1 2": "1:3: expected the end of the text",
    ["[".repeat(1001)]: "1:1001: arrays and objects are nested too deeply: the limit is 1,000",
  };
  const run = await withJson({ "a.json": Buffer.from('["caf\xe9"]', "latin1") });
  const fail = async (text, action) => (await failureOf(() => run(text, action))).message;
  for (const [text, message] of Object.entries(cases))
    expect(await fail(text, "parse-json")).toBe(`bad JSON: ${message}`);
  expect(await fail("a.json", "read-json")).toBe("bad JSON: a.json:1:6: these bytes are not UTF-8");
  expect(run("", "2drop  internal-wordlist >order  merge-quick-lists heap-used ?")).toBe("0 ");
});
