import type { ApiTokenRow, Db } from "@/lib/adapters/store/schema/tables";
import type { ApiToken } from "@/lib/domain/api/token";
import type { LinkType } from "@/lib/domain/link/types";

export function toToken(row: ApiTokenRow): ApiToken {
  return {
    name: row.name,
    project: row.project,
    types: JSON.parse(row.types) as LinkType[],
    sendOnly: row.send_only === 1,
    perHour: row.per_hour,
    shownTo: row.shown_to,
    createdAt: row.created_at,
    expiresAt: row.expires_at,
    lastUsedAt: row.last_used_at,
  };
}

/** Includes expired tokens, so that an admin sees why a program has stopped. */
export async function listTokens(db: Db): Promise<ApiToken[]> {
  const rows = await db.selectFrom("api_tokens").selectAll().where("revoked_at", "is", null).orderBy("name").execute();
  return rows.map(toToken);
}
