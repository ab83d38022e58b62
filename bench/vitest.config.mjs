import { defineConfig } from "vitest/config";
import base from "../vitest.config.mjs";

export default defineConfig({
  resolve: base.resolve,
  test: {
    include: ["bench/*.measure.ts"],
    testTimeout: 1_200_000,
    hookTimeout: 600_000,
    fileParallelism: false,
    disableConsoleIntercept: true,
    reporters: "dot",
  },
});
