import type { Db } from "./schema/tables";

type Name =
  | "data_key_check"
  | "passwords_off"
  | "webhook"
  | "first_admin_welcomed"
  | "demo_start"
  | "audit_log_intact_at"
  | `${"routes" | "routes_pause" | "dismissed" | "app_test" | "refusals"}:${string}`;
type Turn = "record_verified" | "demo_start" | `routes_${"checked" | "retried"}:${string}`;

export async function readSetting(db: Db, name: Name | Turn): Promise<string | undefined> {
  return (await db.selectFrom("settings").select("value").where("name", "=", name).executeTakeFirst())?.value;
}

export async function writeSetting(db: Db, name: Name, value: string): Promise<void> {
  await db
    .insertInto("settings")
    .values({ name, value })
    .onConflict((conflict) => conflict.column("name").doUpdateSet({ value }))
    .execute();
}

/** Returns true for only one caller among all instances, once `everyMs` have passed since the last turn. */
export async function takeTurn(db: Db, name: Turn, everyMs: number): Promise<boolean> {
  const last = await readSetting(db, name);
  const now = Date.now();
  if (last !== undefined && Math.abs(now - Number(last)) < everyMs) return false;
  const value = String(now);
  const taken = await db
    .insertInto("settings")
    .values({ name, value })
    .onConflict((conflict) =>
      conflict
        .column("name")
        .doUpdateSet({ value })
        .where("settings.value", "=", last ?? ""),
    )
    .returning("name")
    .executeTakeFirst();
  return taken !== undefined;
}
