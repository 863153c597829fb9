// The analysis without the protocol and without Node, as a page would use it; and how the server is packed.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as esbuild from "esbuild";
import { expect, onTestFinished, test, vi } from "vitest";
import sources from "../../dist/sources.js";
import { browserSettings } from "../../src/build/library.js";
import { folderWith, ROOT, weft } from "../support/weft.js";

/** The analysis as a browser gets it. */
async function bundleAnalysis() {
  const outfile = join(folderWith(), "analysis.mjs");
  const { metafile } = await esbuild.build({
    ...browserSettings(ROOT, 64),
    entryPoints: ["src/lsp/analysis/index.ts"],
    metafile: true,
    outfile,
  });
  return { metafile, ...(await import(pathToFileURL(outfile))) };
}

test("it can be bundled for a browser, and needs only the documents and Weft's source", async () => {
  const { metafile, Workspace, diagnostics, hover } = await bundleAnalysis();
  expect(
    Object.keys(metafile.inputs).filter((path) => /node_modules\/(?!path-browserify)|src\/node/.test(path)),
  ).toEqual([]);

  const workspace = await Workspace.create({ installation: { sources } });
  workspace.setText("/lib.fs", "require mini-oof.fs");
  workspace.setText("/main.fs", "require lib.fs\n: t dup swpa object ;");
  expect((await diagnostics(workspace, "/main.fs")).map(({ suggestions }) => suggestions)).toEqual([
    ["swap"],
  ]);
  expect(await hover(workspace, "/main.fs", { line: 1, character: 5 })).toMatchObject({
    title: "dup ( x -- x x )",
    help: expect.stringMatching(/\w/),
  });
});

test("at the time limit, each file that is cut short says so, and so does a rename", async () => {
  const { Workspace, diagnostics, rename } = await bundleAnalysis();
  const workspace = await Workspace.create({ installation: { sources }, entries: ["/main.fs"] });
  workspace.setText("/lib.fs", ": spin begin again ; spin");
  workspace.setText("/main.fs", ": one 1 ;\nrequire lib.fs\none");
  let now = Date.now();
  const clock = vi.spyOn(Date, "now").mockImplementation(() => (now += 200));
  onTestFinished(() => clock.mockRestore());

  const why = "a program has 5 seconds to load in the editor";
  for (const path of ["/main.fs", "/lib.fs"]) {
    expect((await diagnostics(workspace, path)).map(({ message }) => message)).toEqual([
      `the rest of the program was not looked at: ${why}`,
    ]);
  }
  for (const position of [
    { line: 0, character: 2 },
    { line: 2, character: 0 },
  ]) {
    await expect(rename(workspace, "/main.fs", position, "first")).rejects.toThrow(
      `main.fs was not loaded to its end: ${why}`,
    );
  }
});

test("only the server's own bundle has vscode-languageserver, with its licence", () => {
  const bundle = (name) => readFileSync(join(ROOT, "dist", name), "utf8");
  expect(bundle("lsp.cjs")).toMatch(
    /^\/\*!.*vscode-languageserver\n.*Permission is hereby granted.*textDocument\/hover/s,
  );
  expect(bundle("cli.cjs")).not.toContain("textDocument/");
});

test("--lsp takes no program", () => {
  for (const args of [
    ["--lsp", "a.fs"],
    ["--import", "a.js", "--lsp"],
    ["-e", "", "--lsp"],
  ]) {
    expect(weft(args)).toMatchObject({ status: 2, stderr: expect.stringContaining("--lsp") });
  }
});
