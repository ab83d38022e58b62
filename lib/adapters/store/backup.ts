import { closeSync, fsyncSync, openSync, rmSync } from "node:fs";
import { sql } from "kysely";
import { errorCode, errorText } from "@/lib/adapters/config/operator-error";
import { ok, refuse, type Result } from "@/lib/domain/result/result";
import type { Store } from "./open";

/** One consistent copy, while Linkdesk keeps writing. */
export async function backUp({ db, engine }: Store, path: string): Promise<Result<null>> {
  if (engine === "postgres")
    return refuse(
      "backup_failed",
      'Linkdesk\'s store is in Postgres. Back it up with: pg_dump --schema=linkdesk "$LINKDESK_DATABASE_URL"',
    );
  let file: number | undefined;
  try {
    file = openSync(path, "wx", 0o600);
    await sql`vacuum into ${path}`.execute(db);
    fsyncSync(file);
    return ok(null);
  } catch (error) {
    if (errorCode(error) === "EEXIST")
      return refuse("backup_failed", `${path} already exists. Choose another name, or remove it first.`);
    if (file !== undefined) rmSync(path, { force: true });
    return refuse(
      "backup_failed",
      `Cannot write ${path} (${errorCode(error) || errorText(error)}). Check that its folder exists, is writable and has free space.`,
    );
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
