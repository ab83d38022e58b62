import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";
import base from "../vitest.config.mjs";

/** The click is timed at 10,000 accounts, before the other measures add theirs. */
class ByName extends BaseSequencer {
  async sort(files) {
    return files.toSorted((one, other) => one.moduleId.localeCompare(other.moduleId));
  }
}

export default defineConfig({
  resolve: base.resolve,
  test: {
    include: ["bench/*.measure.ts"],
    testTimeout: 1_200_000,
    hookTimeout: 600_000,
    fileParallelism: false,
    sequence: { sequencer: ByName },
    disableConsoleIntercept: true,
    reporters: "dot",
  },
});
