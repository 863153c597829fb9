import { defineConfig } from "vitest/config";

// Most tests start processes, and some build whole images, on machines that may be busy.
export default defineConfig({
  test: { include: ["test/**/*.test.js"], maxWorkers: "100%", testTimeout: 120_000, hookTimeout: 120_000 },
});
