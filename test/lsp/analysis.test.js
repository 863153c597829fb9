// The analysis without the protocol and without Node, as a page would use it; and how the server is packed.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as esbuild from "esbuild";
import { expect, test } from "vitest";
import sources from "../../dist/sources.js";
import { browserSettings } from "../../src/build/library.js";
import { folderWith, ROOT, weft } from "../support/weft.js";

test("it can be bundled for a browser, and needs only the documents and Weft's source", async () => {
  const outfile = join(folderWith(), "analysis.mjs");
  const { metafile } = await esbuild.build({
    ...browserSettings(ROOT, 64),
    entryPoints: ["src/lsp/analysis/index.ts"],
    metafile: true,
    outfile,
  });
  expect(
    Object.keys(metafile.inputs).filter((path) => /node_modules\/(?!path-browserify)|src\/node/.test(path)),
  ).toEqual([]);

  const { Workspace, diagnostics, hover } = await import(pathToFileURL(outfile));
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
