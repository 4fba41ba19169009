import { basename } from "node:path";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

const LONGEST = ["remove.test.ts", "generate.test.ts", "recipes.test.ts"];

/** In a fresh clone Vitest goes by file size, and a long test that starts last leaves a core idle. */
class LongestFirst extends BaseSequencer {
  async sort(files) {
    const isLong = ({ moduleId }) => LONGEST.includes(basename(moduleId));
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a));
  }
}

// Each test works in a copy of the project, which starts a database of its own.
export default defineConfig({
  test: {
    include: ["tests/starter/*.test.ts"],
    sequence: { sequencer: LongestFirst },
    maxWorkers: 2,
    testTimeout: 900_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
