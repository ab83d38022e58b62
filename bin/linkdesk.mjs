#!/usr/bin/env node
import { constants } from "node:os";

// A container's first process ignores every signal that it has no handler for.
for (const signal of process.pid === 1 ? /** @type {const} */ (["SIGTERM", "SIGINT"]) : [])
  process.on(signal, () => process.listenerCount(signal) === 1 && process.exit(128 + constants.signals[signal]));

await import(new URL("../dist/cli.mjs", import.meta.url).href);
