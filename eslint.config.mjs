import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

const TESTS = ["**/*.test.ts", "e2e/**", "test/**", "bench/**"];

export default defineConfig(
  { ignores: [".next", "dist", "lib/adapters/page/built.js", "next-env.d.ts", "test-results", "playwright-report"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { files: ["{app,components}/**"], ...reactHooks.configs.flat.recommended },
  { rules: { complexity: ["error", 20] } },
  // The type check knows the globals of each file.
  { rules: { "no-undef": "off" } },
  { files: ["**/*.{ts,tsx}"], ignores: TESTS, rules: { "@typescript-eslint/explicit-module-boundary-types": "error" } },
  // Playwright reads a fixture's needs from its first parameter, which must be a pattern even when empty.
  {
    files: ["e2e/**", "test/pictures/**"],
    rules: { "no-empty-pattern": ["error", { allowObjectPatternsAsParameters: true }] },
  },
  {
    files: ["{app,components,lib}/**"],
    ignores: [...TESTS, "lib/adapters/config/**"],
    rules: {
      "no-restricted-properties": [
        "error",
        { object: "process", property: "env", message: "Only lib/adapters/config reads the environment." },
      ],
    },
  },
);
