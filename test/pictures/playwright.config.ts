import { defineConfig } from "@playwright/test";
import { launchOptions } from "../browser";

export default defineConfig({
  workers: 1,
  timeout: 60_000,
  reporter: "list",
  use: {
    launchOptions: await launchOptions(),
    actionTimeout: 15_000,
    viewport: { width: 1180, height: 760 },
    deviceScaleFactor: 1.5,
    colorScheme: "light",
  },
});
