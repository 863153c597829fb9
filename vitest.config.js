import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** Every test file runs at each cell width (test/support/width.js), but these run only at 64 bits, or choose their own. */
const RUN_ONCE = [
  "test/{build,check,dap,format,lsp,project,web}/*.test.js",
  "test/api/{isolation,service-limits,windows}.test.js",
  "test/builder/{command,executable}.test.js",
  "test/cli/{address-space,choice-of-width,code-cache,command-line,modules,standalone,terminal}.test.js",
  "test/docs/{bugs,embedding,libraries,packages,testing}-guide.test.js",
  "test/forth/examples.test.js",
  "test/host/{encodings,pipes}.test.js",
  "test/image/old-images.test.js",
  "test/{js,sockets,testing}/command.test.js",
  "test/kernel/{bootstrap,growth,own-kernel}.test.js",
  "test/languages/session.test.js",
  "test/lib/ask.test.js",
  "test/native/gforth.test.js",
  "test/node/wine.test.js",
  "test/prompt/*.test.js",
  "test/tools/{advice,help}.test.js",
  "test/vm/{tables,wide-cells}.test.js",
];

/** These take longest, and start first so that none is left to run alone at the end. */
const LONGEST = /\/(suites|page|editor|everyday|c|bootstrap|differential|lazy|pipes)\.test\.js$/;

/** These come last, since they make V8 drop optimized code; see `libraryInstance` in test/support/instance.js. */
const LAST = /\/(evaluate|calling|isolation|browser-bundle|format|analysis|choice-of-width)\.test\.js$/;

/**
 * Files of one width stay together, since a process serves only one, and each takes seconds to warm up. The test
 * of the package takes about as long as all those of 32 bits, which thus need one process fewer.
 */
const groupOf = ({ moduleId, project }) =>
  moduleId.endsWith("/package.test.js") ? 0 : Number.parseInt(project.name, 10);
const rankOf = ({ moduleId }) => (LONGEST.test(moduleId) ? 0 : LAST.test(moduleId) ? 2 : 1);

class LongestFirst extends BaseSequencer {
  async sort(files) {
    return (await super.sort(files)).sort((a, b) => groupOf(a) - groupOf(b) || rankOf(a) - rankOf(b));
  }
}

/** The tests start a thousand short processes. With large pages for `malloc`, glibc gives each a third fewer page faults. */
const GLIBC_TUNABLES = "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=4194304";

const project = (cells, exclude) => ({
  extends: true,
  test: { name: `${cells}-bit`, env: { WEFT_CELLS: `${cells}`, GLIBC_TUNABLES }, exclude },
});

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    projects: [project(32, RUN_ONCE), project(64, [])],
    sequence: { sequencer: LongestFirst },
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
