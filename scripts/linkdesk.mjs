// The `linkdesk` command in a clone: installs and builds whatever is missing or out of date, then runs it.
import { buildApp, buildCommand, install } from "./steps.mjs";

// npm passes a SIGTERM only to the shell between us, which dies without passing it on.
const shell = process.ppid;
const watch = setInterval(() => {
  if (process.ppid === shell) return;
  clearInterval(watch);
  process.kill(process.pid, "SIGTERM");
}, 200).unref();

install();
buildCommand();
if (process.argv[2] === "start" && !process.argv.includes("--dev")) buildApp();
await import("../bin/linkdesk.mjs");
