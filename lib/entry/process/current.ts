import "server-only";
import type { Adapters } from "@/lib/use-cases/context";

// The command opens the runtime, and the Next.js bundles find it in this global. Each bundle has its own copy of every
// module, and this way none of them contains a driver, a key or native code.
const SLOT = Symbol.for("linkdesk.runtime");
const holder = globalThis as { [SLOT]?: Adapters };

export function installRuntime(opened: Adapters): void {
  holder[SLOT] = opened;
}

export function runtime(): Adapters {
  const installed = holder[SLOT];
  if (!installed) throw new Error("Linkdesk runs through `linkdesk start` or `npm start`, not through `next start`.");
  return installed;
}
