import { defineConfig } from "vitest/config";

/** Every test file runs at each cell width (test/support/width.js), but these run only at 64 bits, or choose their own. */
const RUN_ONCE = [
  "test/api/guide.test.js",
  "test/bootstrap.test.js",
  "test/check/*.test.js",
  "test/choice-of-width.test.js",
  "test/code-cache.test.js",
  "test/line-editor.test.js",
  "test/lsp/{features,harmless,neovim,vscode,analysis}.test.js",
  "test/native/gforth.test.js",
  "test/old-images.test.js",
  "test/package.test.js",
  "test/standalone.test.js",
  "test/tables.test.js",
  "test/web-editor.test.js",
  "test/wide-cells.test.js",
];

const project = (cells, exclude) => ({
  extends: true,
  test: { name: `${cells}-bit`, env: { WEFT_CELLS: `${cells}` }, exclude },
});

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    projects: [project(32, RUN_ONCE), project(64, [])],
    setupFiles: ["test/support/setup.js"],
    // Each new instance makes V8 collect garbage, which takes less than half the processor time on one thread.
    execArgv: ["--single-threaded-gc"],
    // Most tests start processes, and some build whole images, on machines that may be busy.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
