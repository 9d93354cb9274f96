import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  // No test mocks a module or keeps global state, so the files can share their imports.
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    isolate: false,
    maxWorkers: availableParallelism(),
  },
});
