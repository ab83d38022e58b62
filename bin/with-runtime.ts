import { readConfig } from "@/lib/config/config";
import { readEnvironment } from "@/lib/config/environment";
import { OperatorError } from "@/lib/config/operator-error";
import type { Result } from "@/lib/result";
import type { Runtime } from "@/lib/runtime/current";
import { openRuntime } from "@/lib/runtime/open";

/** For a command that opens the store, does one thing and ends. */
export async function withRuntime(work: (runtime: Runtime) => Promise<void>): Promise<void> {
  const runtime = await openRuntime(readConfig(readEnvironment()));
  if (runtime.config.demo) console.error("No project is set, so this acts on the demo's store.");
  try {
    await work(runtime);
  } finally {
    await runtime.db.destroy();
  }
}

export function orExit<T>(result: Result<T>): T {
  if (result.ok) return result.value;
  throw new OperatorError(result.problem.message);
}
