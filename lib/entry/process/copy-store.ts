import { isDeepStrictEqual } from "node:util";
import { sql } from "kysely";
import { existingKey } from "@/lib/adapters/chain/unlock";
import { verifyChain } from "@/lib/adapters/chain/verify";
import type { Config } from "@/lib/adapters/config/config";
import { dataFile } from "@/lib/adapters/config/data-folder";
import { errorCode, OperatorError } from "@/lib/adapters/config/operator-error";
import { postgresAdvice, storeAdvice } from "@/lib/adapters/store/advice";
import { copyTables } from "@/lib/adapters/store/copy-tables";
import { createFilled, formatOf } from "@/lib/adapters/store/migrate";
import { openPostgres } from "@/lib/adapters/store/postgres";
import type { Db } from "@/lib/adapters/store/schema/tables";
import { openSqlite } from "@/lib/adapters/store/sqlite";
import { MINUTE } from "@/lib/domain/text/time";

export interface Copied {
  rows: Record<string, number>;
  /** Whether the audit log's chain verifies. A broken audit log is copied as it is. */
  intact: boolean;
}

const TARGET_IN_USE =
  "That database already has a Linkdesk store, so nothing was copied. Use an empty database. If you do not need the data in that store, stop every Linkdesk server that uses it and run this SQL in that database: drop schema linkdesk cascade";

/**
 * Takes SQLite's exclusive lock. Every open connection holds a shared lock, so this fails while Linkdesk is running,
 * even if it is idle. It also keeps Linkdesk from starting.
 */
async function holdAlone(source: Db): Promise<void> {
  const steps = [
    "pragma busy_timeout = 500",
    "pragma locking_mode = exclusive",
    "begin exclusive",
    "pragma query_only = on",
  ];
  for (const step of steps) await sql.raw(step).execute(source);
}

async function copy(config: Config, source: Db, target: Db): Promise<Copied> {
  await holdAlone(source);
  const format = await formatOf(source, "sqlite");
  if (format === 0)
    throw new OperatorError(`${dataFile(config, "linkdesk.sqlite")} is empty, so there is nothing to copy.`);
  const key = await existingKey(config, source);
  if ((await formatOf(target, "postgres")) > 0) throw new OperatorError(TARGET_IN_USE);
  const verification = await verifyChain(source, key);
  // The target is created in the source's format, so that the source does not have to be migrated.
  const rows = await createFilled(target, "postgres", format, async (trx) => {
    const copied = await copyTables(source, trx);
    if (isDeepStrictEqual(await verifyChain(trx, key), verification)) return copied;
    throw new OperatorError(
      "Postgres changed text in the audit log, so nothing was copied. Use a database with the UTF8 encoding.",
    );
  });
  if (!rows) throw new OperatorError(TARGET_IN_USE);
  return { rows, intact: verification.ok };
}

function adviceFor(config: Config, error: unknown): string {
  if (errorCode(error) === "SQLITE_BUSY")
    return "A Linkdesk server or another command has the SQLite store open, so nothing was copied. Stop that process and try again.";
  const cause = errorCode(error).startsWith("SQLITE_")
    ? storeAdvice(config, error)
    : postgresAdvice(error).replaceAll("LINKDESK_DATABASE_URL", "POSTGRES_URL");
  return `The copy failed. It is safe to try again. ${cause}`;
}

/** Copies the SQLite store of `config` into an empty Postgres database, in one transaction. */
export async function copyStore(config: Config, postgresUrl: string): Promise<Copied> {
  const opened: Db[] = [];
  try {
    const source = openSqlite(dataFile(config, "linkdesk.sqlite"));
    opened.push(source);
    const target = openPostgres(postgresUrl, { queryMs: 5 * MINUTE, idleTransactionMs: MINUTE });
    opened.push(target);
    return await copy(config, source, target);
  } catch (error) {
    throw error instanceof OperatorError ? error : new OperatorError(adviceFor(config, error));
  } finally {
    await Promise.all(opened.map((db) => db.destroy()));
  }
}
