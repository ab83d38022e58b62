import { sql } from "kysely";
import type { Config } from "@/lib/adapters/config/config";
import { dataFile, prepareDataFolder } from "@/lib/adapters/config/data-folder";
import { OperatorError } from "@/lib/adapters/config/operator-error";
import { storeAdvice } from "./advice";
import { migrate } from "./migrate";
import type { Db, Engine } from "./schema/tables";

export interface Store {
  db: Db;
  engine: Engine;
}

/** Loads only the driver in use. */
async function connect(config: Config): Promise<Store> {
  if (config.databaseUrl)
    return { engine: "postgres", db: (await import("./postgres")).openPostgres(config.databaseUrl) };
  prepareDataFolder(config);
  return { engine: "sqlite", db: (await import("./sqlite")).openSqlite(dataFile(config, "linkdesk.sqlite")) };
}

/** `begin` fills a new store, in the transaction that creates it. */
export async function openStore(config: Config, begin: (trx: Db) => Promise<void>): Promise<Store> {
  let store: Store | undefined;
  try {
    store = await connect(config);
    await migrate(store.db, store.engine, begin);
    // This comes last because it rewrites the file's header, and a store that was refused must stay untouched.
    if (store.engine === "sqlite") await sql`pragma journal_mode = wal`.execute(store.db);
    return store;
  } catch (error) {
    await store?.db.destroy();
    if (error instanceof OperatorError) throw error;
    throw new OperatorError(`Cannot open the store. ${storeAdvice(config, error)}`);
  }
}
