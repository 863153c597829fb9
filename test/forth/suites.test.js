// Runs each file under test/forth in every mode, and reports each TESTING section by its name.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { MODES, ROOT, weft } from "../support/weft.js";

const FOLDER = join(ROOT, "test/forth");
const TESTER = join(ROOT, "test/support/tester.fs");

function runFile(path, jit) {
  const { stdout, stderr, status } = weft(["--jit", jit, TESTER, path]);
  const sections = new Map();
  for (const text of stdout.split(/^#testing /m).slice(1)) {
    const [name, ...lines] = text.split("\n");
    const failures = lines.filter((line) => line.startsWith("#failed"));
    sections.set(name.trim(), { failures, passes: lines.filter((line) => line === "#passed").length });
  }
  return { sections, stderr, status };
}

for (const file of readdirSync(FOLDER, { recursive: true }).filter((name) => name.endsWith(".fs"))) {
  const path = join(FOLDER, file);
  const names = [...readFileSync(path, "utf8").matchAll(/^testing (.*)$/gim)].map(([, name]) => name.trim());

  describe.each(MODES)(`${file}, --jit %s`, (jit) => {
    let run;
    const result = () => {
      run ??= runFile(path, jit);
      return run;
    };

    test("loads to its end, and its sections have different names", () => {
      expect(result()).toMatchObject({ stderr: "", status: 0 });
      // Checks before the first section are not counted.
      expect(names).not.toEqual([]);
      expect([...result().sections.keys()]).toEqual(names);
    });

    test.each(names)("%s", (name) => {
      const section = result().sections.get(name);
      expect(section?.failures).toEqual([]);
      expect(section.passes).toBeGreaterThan(0);
    });
  });
}
