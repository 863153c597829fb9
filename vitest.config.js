import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** Every test file runs at each cell width (test/support/width.js), but these run only at 64 bits, or choose their own. */
const RUN_ONCE = [
  "test/build/package.test.js",
  "test/builder/{command,executable}.test.js",
  "test/check/*.test.js",
  "test/cli/address-space.test.js",
  "test/cli/choice-of-width.test.js",
  "test/cli/code-cache.test.js",
  "test/cli/standalone.test.js",
  "test/cli/terminal.test.js",
  "test/dap/*.test.js",
  "test/docs/bugs-guide.test.js",
  "test/docs/embedding-guide.test.js",
  "test/docs/packages-guide.test.js",
  "test/docs/testing-guide.test.js",
  "test/format/*.test.js",
  "test/host/pipes.test.js",
  "test/image/old-images.test.js",
  "test/js/command.test.js",
  "test/kernel/{bootstrap,own-kernel}.test.js",
  "test/lsp/*.test.js",
  "test/lib/ask.test.js",
  "test/native/gforth.test.js",
  "test/node/wine.test.js",
  "test/project/settings.test.js",
  "test/prompt/line-editor.test.js",
  "test/testing/command.test.js",
  "test/sockets/command.test.js",
  "test/vm/tables.test.js",
  "test/vm/wide-cells.test.js",
  "test/web/{editor,everyday,page}.test.js",
];

const project = (cells, exclude) => ({
  extends: true,
  test: { name: `${cells}-bit`, env: { WEFT_CELLS: `${cells}` }, exclude },
});

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    projects: [project(32, RUN_ONCE), project(64, [])],
    // The built library is loaded by Node itself, as it is for users.
    server: { deps: { external: [/\/dist\//] } },
    setupFiles: ["test/support/setup.js"],
    // Each new instance makes V8 collect garbage, which takes less than half the processor time on one thread.
    execArgv: ["--single-threaded-gc"],
    // Files share processes, so that V8 warms up on the translator once. A test must undo what it changes in its process.
    isolate: false,
    // One more than there are processors, since some tests wait for pipes, terminals and browsers.
    maxWorkers: availableParallelism() + 1,
    // Some tests build whole images, on machines that may be busy.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
