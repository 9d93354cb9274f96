import { defineConfig } from "vitest/config";

export default defineConfig({
  // Many of these tests wait for a browser, a server or a command, so two files at a time keep two cores busy.
  test: { include: ["integration/*.test.ts"], testTimeout: 300_000, hookTimeout: 300_000, maxWorkers: 2 },
});
