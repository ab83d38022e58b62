import type { Command } from "commander";
import { readConfig } from "@/lib/adapters/config/config";
import { dataFile } from "@/lib/adapters/config/data-folder";
import { readDatabaseUrl } from "@/lib/adapters/config/database-url";
import { readEnvironment } from "@/lib/adapters/config/environment";
import { OperatorError } from "@/lib/adapters/config/operator-error";
import { counted } from "@/lib/domain/text/time";
import { requireStore } from "./with-runtime";

async function copy(POSTGRES_URL: string): Promise<void> {
  const url = readDatabaseUrl({ POSTGRES_URL }, "POSTGRES_URL");
  if (!url) throw new OperatorError("POSTGRES_URL is empty. Give the URL of an empty Postgres database.");
  // The source is always SQLite, even if the settings already name the Postgres database.
  const config = readConfig({ ...readEnvironment(), LINKDESK_DATABASE_URL: undefined });
  if (config.demo)
    throw new OperatorError(
      "No project is configured, and the demo can only use SQLite. Run this command with the same environment variables as your Linkdesk server.",
    );
  requireStore(config);
  const { rows, intact } = await (await import("@/lib/entry/process/copy-store")).copyStore(config, url);
  const total = Object.values(rows).reduce((sum, count) => sum + count, 0);
  const lines = [
    `Copied ${counted(total, "row")}, with ${counted(rows.events ?? 0, "event")}. The SQLite store is unchanged.`,
    intact
      ? "The chain is intact."
      : "The chain was broken before the copy, and was copied unchanged. Run linkdesk audit verify for details.",
    "Before you start Linkdesk again, set:",
    "  LINKDESK_DATABASE_URL to that URL, with its password",
    !config.dataKey && `  LINKDESK_DATA_KEY_FILE=${dataFile(config, "data-key")}`,
    !config.authSecret && `  AUTH_SECRET_FILE=${dataFile(config, "auth-secret")}`,
    `Once Linkdesk is running on Postgres, rename ${dataFile(config, "linkdesk.sqlite")}. Otherwise, if LINKDESK_DATABASE_URL is ever unset, Linkdesk will start with the old staff and tokens in that file.`,
  ];
  console.log(lines.filter(Boolean).join("\n"));
}

export function addStoreCommand(program: Command): void {
  program
    .command("store")
    .description("manage the store, which is Linkdesk's own database")
    .command("copy <POSTGRES_URL>")
    .description("copy the SQLite store into an empty Postgres database (stop Linkdesk first)")
    .action(copy);
}
