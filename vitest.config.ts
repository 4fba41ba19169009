import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{apps,packages,scaffolder,tests}/**/*.test.ts"],
    globalSetup: "packages/testing/src/setup/postgres.ts",
    setupFiles: "packages/testing/src/setup/each-file.ts",
    maxWorkers: 2,
    // Generous, because no test is about speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
