// What ttester.fs says of tests that fail. Every test under test/forth shows that it passes the others.

import { expect, test } from "vitest";
import { runSourceInInstance } from "../support/in-process.js";
import { runSource } from "../support/weft.js";

const printed = async (source, library = "ttester") =>
  (await runSourceInInstance(`require test/${library}.fs\n${source}`)).stdout;

test.each([
  ["t{ 1 2 3 -> 1 5 3 }t", "INCORRECT RESULT @Actual result[1]=2 \n"],
  ["t{ 1 2 -> 1 }t", "WRONG NUMBER OF RESULTS: @"],
  ["t{ 0e -> -0e }t", "INCORRECT FP RESULT: @"],
  ["t{ 1e -> }t", "WRONG NUMBER OF FP RESULTS: @"],
  ["t{ 1 2e 3 -> 1 2e 3 xrx}t", ""],
  ["t{ 1 -> 2 x}t", "INCORRECT CELL RESULT: @"],
  ["t{ 1 -> 1 xx}t", "NUMBER OF CELL RESULTS AFTER '->' BELOW ...}T SPECIFICATION: @"],
  ["t{ 1e 2e -> 1e 2e r}t", "NUMBER OF FLOAT RESULTS BEFORE '->' DOES NOT MATCH ...}T SPECIFICATION: @"],
  ["t{ 2 -> 1 2 x}t", "NUMBER OF CELL RESULTS BEFORE AND AFTER '->' DOES NOT MATCH: @"],
  ["set-near t{ 1e -> 1.0000000000001e }t", ""],
  ["set-near t{ 1e -> 1.00000000001e }t", "INCORRECT FP RESULT: @"],
  ["set-near 1e-3 abs-near f! t{ 0e -> 1e-4 }t", ""],
])("%s", async (line, report) => {
  expect(await printed(`7 7e\n${line}\ndepth . fdepth .`)).toBe(`${report.replace("@", `${line}\n`)}1 1 `);
});

test("failures are counted, and go to the word in error-xt", async () => {
  expect(await printed("' type error-xt ! t{ 1 -> }t t{ 1 -> 1 }t #errors ?")).toBe(
    "WRONG NUMBER OF RESULTS: 1 ",
  );
});

test.each([
  ["t{ 1 -> 1 }t", 0],
  ["t{ 1 -> 2 }t", 1],
  ["t{ 1 -> 2 }t bye", 1],
  ["t{ 1 -> 2 }t exit-status off", 0],
])("after %s the exit status is %i", (source, status) => {
  expect(runSource(`require test/ttester.fs\n${source}`).status).toBe(status);
});

test("TESTING prints its line only if VERBOSE is on, and BASE stays", async () => {
  expect(await printed("testing a\nverbose on\ntesting b")).toBe("testing b\n");
  expect(runSource("hex require test/ttester.fs 10 decimal .").stdout).toBe("16 ");
});

test("tester.fs has the braces", async () => {
  expect(await printed("{ 1 -> 1 }\n{ 1 -> }", "tester")).toBe("WRONG NUMBER OF RESULTS: { 1 -> }\n");
});
