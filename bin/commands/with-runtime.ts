import { existsSync } from "node:fs";
import { type Config, readConfig } from "@/lib/adapters/config/config";
import { dataFile } from "@/lib/adapters/config/data-folder";
import { readEnvironment } from "@/lib/adapters/config/environment";
import { OperatorError } from "@/lib/adapters/config/operator-error";
import { blamingStore } from "@/lib/adapters/store/advice";
import type { Result } from "@/lib/domain/result/result";
import { openRuntime } from "@/lib/entry/process/open";
import type { Adapters } from "@/lib/use-cases/context";
import { beginWebhook } from "@/lib/use-cases/audit-log/tell-webhook";

/** If the command is run in the wrong folder, it must not create a new, empty store, which would pass any check. */
export function requireStore(config: Config): void {
  const file = dataFile(config, "linkdesk.sqlite");
  if (config.databaseUrl || existsSync(file)) return;
  throw new OperatorError(
    `There is no store at ${file}. Run this command in the same folder and with the same environment variables as your Linkdesk server, or set LINKDESK_DATA_DIR.`,
  );
}

/** For a command that opens the store, does one thing and ends. */
export async function withRuntime(
  work: (runtime: Adapters) => Promise<void>,
  { existing = false, log = process.stdout }: { existing?: boolean; log?: NodeJS.WriteStream } = {},
): Promise<void> {
  const config = readConfig(readEnvironment());
  if (existing) requireStore(config);
  const runtime = await openRuntime(config, log).catch(blamingStore(config));
  if (runtime.config.demo) console.error("No project is configured, so this command uses the demo's store.");
  try {
    await beginWebhook(runtime).catch(runtime.logFault);
    await work(runtime).catch(blamingStore(config));
  } finally {
    await runtime.db.destroy();
  }
}

export function orExit<T>(result: Result<T>): T {
  if (result.ok) return result.value;
  throw new OperatorError(result.problem.message);
}
