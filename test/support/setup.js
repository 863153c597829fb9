// Runs before each test file. It fails any test during which the translator to WebAssembly had a bug,
// in this process or in one that it started, whatever the test itself expects.

import { afterAll, afterEach } from "vitest";
import { takeBugs } from "./watching.js";

function failOnBugs() {
  const bugs = takeBugs();
  if (bugs !== "") throw new Error(`the translator to WebAssembly has a bug:\n${bugs}`);
}

afterEach(failOnBugs);
afterAll(failOnBugs);
