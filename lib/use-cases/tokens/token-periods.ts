import type { Db } from "@/lib/adapters/store/schema/tables";
import { actsAs } from "@/lib/domain/api/token";

/** The time in which a name in the audit log stood for one token. A later token may take the name over. */
export interface TokenPeriod {
  staff: string;
  from: number;
  /** Null while no later token has the name. */
  until: number | null;
}

/** Includes tokens that were revoked or have expired. */
export async function tokenPeriods(
  db: Db,
  which: { name: string; created_at?: number } | { shown_to: string },
): Promise<TokenPeriod[]> {
  const tokens = await db
    .selectFrom("api_tokens")
    .select(({ selectFrom }) => [
      "name",
      "created_at",
      selectFrom("api_tokens as later")
        .select("later.created_at")
        .whereRef("later.name", "=", "api_tokens.name")
        .whereRef("later.created_at", ">", "api_tokens.created_at")
        .orderBy("later.created_at")
        .limit(1)
        .as("until"),
    ])
    .where(({ and }) => and(which))
    .execute();
  return tokens.map(({ name, created_at, until }) => ({ staff: actsAs(name), from: created_at, until }));
}
