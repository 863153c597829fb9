// Runs each file under test/forth in every mode, and reports each TESTING section by its name.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { nodeFiles, nodeShell } from "weft-forth/node";
import { cheapInstance } from "../support/instance.js";
import { folderWith, MODES, ROOT } from "../support/weft.js";

const FOLDER = join(ROOT, "test/forth");
const TESTER = join(ROOT, "test/support/tester.fs");

/** An instance is given all that the command has. In a new process, V8's warming up would take longer than the file. */
async function runFile(path, jit) {
  let stderr = "";
  const errorOutput = (text) => (stderr += text);
  const world = { files: nodeFiles, shell: nodeShell, env: process.env, home: ROOT, errorOutput };
  const forth = await cheapInstance({ jit, ...world });
  for (const [name, action] of [
    [folderWith(), "set-dir throw"],
    [TESTER, "included"],
    [path, "included"],
  ]) {
    forth.pushString(name);
    await forth.run(action);
  }
  forth.close();
  const stdout = forth.printed();
  const sections = new Map();
  for (const text of stdout.split(/^#testing /m).slice(1)) {
    const [name, ...lines] = text.split("\n");
    const failures = lines.filter((line) => line.startsWith("#failed"));
    sections.set(name.trim(), { failures, passes: lines.filter((line) => line === "#passed").length });
  }
  return { sections, stderr };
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

    test("loads to its end, and its sections have different names", async () => {
      const { sections, stderr } = await result();
      expect(stderr).toBe("");
      // Checks before the first section are not counted.
      expect(names).not.toEqual([]);
      expect([...sections.keys()]).toEqual(names);
    });

    test.each(names)("%s", async (name) => {
      const section = (await result()).sections.get(name);
      expect(section?.failures).toEqual([]);
      expect(section.passes).toBeGreaterThan(0);
    });
  });
}
