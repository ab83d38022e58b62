// The `linkdesk` command in a clone: installs and builds whatever is missing or out of date, then runs it.
import { buildApp, buildCommand, install } from "./steps.mjs";

install();
buildCommand();
if (process.argv[2] === "start" && !process.argv.includes("--dev")) buildApp();
await import("../bin/linkdesk.mjs");
