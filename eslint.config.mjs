import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

const TESTS = ["**/*.test.ts", "e2e/**", "test/**", "bench/**"];
const folders = (...names) => ({
  regex: `^(@/|(\\.\\./)+)(${names.join("|")})(/|$)`,
  message: "Imports point one way: app → components → lib.",
});
const NEXT = {
  regex: "^(next|next-auth|react)(/|$)",
  message: "Only lib/web, lib/actions and lib/server know the framework.",
};
const forbid = (files, ...patterns) => ({
  files,
  ignores: TESTS,
  rules: { "no-restricted-imports": ["error", { patterns }] },
});

export default defineConfig(
  { ignores: [".next", "dist", "next-env.d.ts", "test-results", "playwright-report"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { files: ["{app,components}/**"], ...reactHooks.configs.flat.recommended },
  // The type check knows the globals of each file.
  { rules: { "no-undef": "off" } },
  { files: ["**/*.{ts,tsx}"], ignores: TESTS, rules: { "@typescript-eslint/explicit-module-boundary-types": "error" } },
  // Playwright reads a fixture's needs from its first parameter, which must be a pattern even when empty.
  { files: ["e2e/**"], rules: { "no-empty-pattern": ["error", { allowObjectPatternsAsParameters: true }] } },
  forbid(["components/**"], folders("app", "bin")),
  forbid(["lib/**"], folders("app", "components", "bin"), NEXT),
  forbid(["lib/{web,actions,server}/**"], folders("app", "components", "bin")),
  forbid(["lib/sandbox/**"], { regex: "^(@/|\\.\\./)", message: "The sandbox imports nothing from the rest." }),
  {
    files: ["{app,components,lib}/**"],
    ignores: [...TESTS, "lib/config/**"],
    rules: {
      "no-restricted-properties": [
        "error",
        { object: "process", property: "env", message: "Only lib/config reads the environment." },
      ],
    },
  },
);
