import "./build.mjs";
import { node } from "./steps.mjs";

node(["node_modules/@playwright/test/cli.js", "test", "--config", "test/pictures/playwright.config.ts"]);
