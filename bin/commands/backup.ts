import { resolve } from "node:path";
import type { Command } from "commander";
import { dataFile } from "@/lib/adapters/config/data-folder";
import { backUp } from "@/lib/adapters/store/backup";
import type { Adapters } from "@/lib/use-cases/context";
import { orExit, withRuntime } from "./with-runtime";

async function backup(runtime: Adapters, path: string): Promise<void> {
  orExit(await backUp(runtime, path));
  const key = runtime.config.dataKey ? "LINKDESK_DATA_KEY" : dataFile(runtime.config, "data-key");
  console.log(
    `Copied the store to ${path}. To restore it, you also need the data key, which is not in the backup. Keep a copy of ${key} in a separate place.`,
  );
}

export function addBackupCommand(program: Command): void {
  program
    .command("backup <file>")
    .description("back up the SQLite store (safe while Linkdesk is running)")
    .action((file: string) => withRuntime((runtime) => backup(runtime, resolve(file)), { existing: true }));
}
