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

/** Append only. A released migration never changes; a store's format is the number of them that it has had. */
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

async function formatOf(db: Versioned, engine: Engine): Promise<number> {
  const table =
    engine === "sqlite"
      ? sql`select 1 from sqlite_master where name = 'migrations'`
      : sql`select 1 from pg_tables where schemaname = 'linkdesk' and tablename = 'migrations'`;
  if ((await table.execute(db)).rows.length === 0) return 0;
  const { version = 0 } =
    (await db.selectFrom("migrations").select("version").orderBy("version", "desc").limit(1).executeTakeFirst()) ?? {};
  if (version <= MIGRATIONS.length) return version;
  throw new OperatorError(
    `The store was written by a newer Linkdesk (format ${version}; this one knows up to ${MIGRATIONS.length}) and was left untouched. Upgrade Linkdesk, or restore an older backup.`,
  );
}

async function takeTurn(db: Versioned, engine: Engine): Promise<void> {
  if (engine === "sqlite") return void (await sql`begin immediate`.execute(db));
  await sql`begin`.execute(db);
  await sql`select pg_advisory_xact_lock(${sql.lit(POSTGRES_LOCK)})`.execute(db);
  // Asked first: "if not exists" alone needs the right to create schemas.
  const schema = await sql`select 1 from pg_namespace where nspname = 'linkdesk'`.execute(db);
  if (schema.rows.length === 0) await sql`create schema linkdesk`.execute(db);
}

/** All or nothing, one process at a time. Kysely's migrator promises neither on SQLite. `begin` fills a new store. */
export async function migrate(store: Db, engine: Engine, begin: (trx: Db) => Promise<void>): Promise<void> {
  await (store as unknown as Versioned).connection().execute(async (db) => {
    if ((await formatOf(db, engine)) === MIGRATIONS.length) return;
    try {
      await takeTurn(db, engine);
      await db.schema
        .createTable("migrations")
        .ifNotExists()
        .addColumn("version", "integer", (column) => column.primaryKey())
        .addColumn("applied_at", "bigint", (column) => column.notNull())
        .execute();
      let version = await formatOf(db, engine);
      const isNew = version === 0;
      for (const step of MIGRATIONS.slice(version)) {
        await step(db as Kysely<unknown>, engine);
        await db.insertInto("migrations").values({ version: ++version, applied_at: Date.now() }).execute();
      }
      if (isNew) await begin(db as unknown as Db);
      await sql`commit`.execute(db);
    } catch (error) {
      await sql`rollback`.execute(db).catch(() => undefined);
      throw error;
    }
  });
}
