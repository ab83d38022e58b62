import { type Kysely, sql } from "kysely";
import { OperatorError } from "@/lib/adapters/config/operator-error";
import { createStaff } from "./schema/migrations/001-staff";
import { createAudit } from "./schema/migrations/002-audit";
import { createLinks } from "./schema/migrations/003-links";
import { createRuns } from "./schema/migrations/004-runs";
import { addDurableState } from "./schema/migrations/005-durable-state";
import { createSearch } from "./schema/migrations/006-search";
import { addCustomerFacts } from "./schema/migrations/007-customers";
import { createApprovalsAndTokens } from "./schema/migrations/008-approvals-and-tokens";
import { addUse } from "./schema/migrations/009-use";
import type { Db, Engine } from "./schema/tables";

/**
 * Only append to this list, and never change a released migration. A store's format is the number of migrations that it
 * has had.
 */
const MIGRATIONS: ((db: Kysely<unknown>, engine: Engine) => Promise<void>)[] = [
  createStaff,
  createAudit,
  createLinks,
  createRuns,
  addDurableState,
  createSearch,
  addCustomerFacts,
  createApprovalsAndTokens,
  addUse,
];

const POSTGRES_LOCK = 0x6c696e6b;

type Versioned = Kysely<{ migrations: { version: number; applied_at: number } }>;

/** 0 for a database without a store. */
export async function formatOf(store: Db | Versioned, engine: Engine): Promise<number> {
  const db = store as Versioned;
  const table =
    engine === "sqlite"
      ? sql`select 1 from sqlite_master where name = 'migrations'`
      : sql`select 1 from pg_tables where schemaname = 'linkdesk' and tablename = 'migrations'`;
  if ((await table.execute(db)).rows.length === 0) return 0;
  const { version = 0 } =
    (await db.selectFrom("migrations").select("version").orderBy("version", "desc").limit(1).executeTakeFirst()) ?? {};
  if (version <= MIGRATIONS.length) return version;
  throw new OperatorError(
    `The store was written by a newer Linkdesk and was left untouched. It has format ${version}, and this version supports formats up to ${MIGRATIONS.length}. Upgrade Linkdesk, or restore an older backup.`,
  );
}

async function takeTurn(db: Versioned, engine: Engine): Promise<void> {
  if (engine === "sqlite") return void (await sql`begin immediate`.execute(db));
  await sql`begin`.execute(db);
  await sql`select pg_advisory_xact_lock(${sql.lit(POSTGRES_LOCK)})`.execute(db);
  // Check first, because even "if not exists" needs the right to create schemas.
  const schema = await sql`select 1 from pg_namespace where nspname = 'linkdesk'`.execute(db);
  if (schema.rows.length === 0) await sql`create schema linkdesk`.execute(db);
}

/** Runs the work in one transaction, one process at a time. Kysely's migrator guarantees neither on SQLite. */
function inTurn<T>(store: Db, engine: Engine, work: (db: Versioned, format: number) => Promise<T>): Promise<T> {
  return (store as unknown as Versioned).connection().execute(async (db) => {
    try {
      await takeTurn(db, engine);
      const result = await work(db, await formatOf(db, engine));
      await sql`commit`.execute(db);
      return result;
    } catch (error) {
      await sql`rollback`.execute(db).catch(() => undefined);
      throw error;
    }
  });
}

async function raise(db: Versioned, engine: Engine, from: number, to = MIGRATIONS.length): Promise<void> {
  await db.schema
    .createTable("migrations")
    .ifNotExists()
    .addColumn("version", "integer", (column) => column.primaryKey())
    .addColumn("applied_at", "bigint", (column) => column.notNull())
    .execute();
  for (const [index, step] of MIGRATIONS.slice(from, to).entries()) {
    await step(db as Kysely<unknown>, engine);
    await db
      .insertInto("migrations")
      .values({ version: from + index + 1, applied_at: Date.now() })
      .execute();
  }
}

/** `begin` fills a new store. */
export async function migrate(store: Db, engine: Engine, begin: (trx: Db) => Promise<void>): Promise<void> {
  if ((await formatOf(store, engine)) === MIGRATIONS.length) return;
  await inTurn(store, engine, async (db, format) => {
    await raise(db, engine, format);
    if (format === 0) await begin(db as unknown as Db);
  });
}

/**
 * Creates a store in `format`, fills it, and migrates it. If a store already exists, does nothing and returns
 * undefined.
 */
export function createFilled<T>(
  store: Db,
  engine: Engine,
  format: number,
  fill: (trx: Db) => Promise<T>,
): Promise<T | undefined> {
  return inTurn(store, engine, async (db, found) => {
    if (found > 0) return undefined;
    await raise(db, engine, 0, format);
    const filled = await fill(db as unknown as Db);
    await raise(db, engine, format);
    return filled;
  });
}
