import "server-only";
import { Kysely, SqliteDialect, type SqliteStatement } from "kysely";
import Database from "libsql";
import type { Db } from "./schema/tables";

const MAX_STATEMENTS = 200;

export function openSqlite(path: string): Db {
  const file = new Database(path);
  file.exec(
    "pragma busy_timeout = 5000; pragma synchronous = full; pragma foreign_keys = on; pragma wal_autocheckpoint = 4000",
  );

  // libsql frees a statement only when it is collected, so preparing each query again piles up memory.
  const statements = new Map<string, SqliteStatement>();
  function prepare(text: string): SqliteStatement {
    // A full disk ends the transaction by itself, and a failed rollback would hide that cause.
    if (text === "rollback" && !file.inTransaction) return prepare("select 1");
    let statement = statements.get(text);
    if (!statement) {
      if (statements.size >= MAX_STATEMENTS) statements.clear();
      statement = file.prepare(text) as unknown as SqliteStatement;
      statements.set(text, statement);
    }
    return statement;
  }
  return new Kysely({ dialect: new SqliteDialect({ database: { prepare, close: () => void file.close() } }) });
}
