import { defineConfig } from "@playwright/test";
import { launchOptions } from "../browser";

export default defineConfig({
  workers: 1,
  timeout: 600_000,
  reporter: "list",
  use: { launchOptions: await launchOptions(), actionTimeout: 15_000 },
});
