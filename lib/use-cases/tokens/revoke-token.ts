import type { Append } from "@/lib/adapters/chain/audit-log";
import type { Db } from "@/lib/adapters/store/schema/tables";
import type { EventActor } from "@/lib/domain/audit-log/event";
import { ok, refuse, type Result } from "@/lib/domain/result/result";
import type { Context } from "@/lib/use-cases/context";

/** Returns the names of the tokens that it revoked. */
export async function revokeTokens(
  trx: Db,
  append: Append,
  by: EventActor,
  which: { name: string; created_at?: number } | { shown_to: string },
): Promise<string[]> {
  const ended = await trx
    .updateTable("api_tokens")
    .set({ revoked_at: Date.now() })
    .where(({ and }) => and(which))
    .where("revoked_at", "is", null)
    .returning(["name", "project"])
    .execute();
  for (const { name, project } of ended)
    append({ by, action: "token.revoke", outcome: "ok", project, detail: { token: name } });
  return ended.map(({ name }) => name).toSorted();
}

/**
 * `createdAt` identifies the token that the page showed, so that an outdated page cannot revoke a newer one of that
 * name.
 */
export function revokeToken(
  { auditLog, actor }: Context<EventActor>,
  { name, createdAt }: { name: string; createdAt?: number },
): Promise<Result<null>> {
  return auditLog.write(async (trx, append) => {
    const ended = await revokeTokens(trx, append, actor, { name, ...(createdAt && { created_at: createdAt }) });
    return ended.length > 0
      ? ok(null)
      : refuse(
          "token_not_found",
          `There is no token named ${name}, or it was already revoked. Check the list of tokens.`,
        );
  });
}
