import type { EventActor } from "@/lib/domain/audit-log/event";
import { problemFor } from "@/lib/domain/result/problem-for";
import type { Problem } from "@/lib/domain/result/result";
import type { Db } from "@/lib/adapters/store/schema/tables";
import { may, type Permission } from "@/lib/domain/staff/roles";
import type { Context } from "@/lib/use-cases/context";
import { tokenHash } from "./tokens";

/** An actor who may be signed in. Someone at the server's terminal has neither an id nor a session. */
export type ActorWithSession = EventActor & { id?: string; sessionId?: string };

export const isStaff = (context: Context<ActorWithSession>): context is Context => context.actor.id !== undefined;

const DEMOTED: Problem = {
  code: "forbidden",
  message: "Your role has just changed and no longer allows this action. Nothing was saved. Ask an admin.",
};

/** A role or session can change after the guard has checked it, so a write checks again in its own transaction. */
export async function lostAuthorization(
  trx: Db,
  { id, sessionId }: ActorWithSession,
  permission: Permission,
): Promise<Problem | null> {
  if (id === undefined) return null;
  const now = await trx.selectFrom("staff").select(["role", "disabled_at"]).where("id", "=", id).executeTakeFirst();
  if (now && now.disabled_at !== null) return problemFor("signed_out", "during a change");
  if (now && !may(now.role, permission)) return DEMOTED;
  if (sessionId === undefined) return null;
  const session = trx.selectFrom("sessions").select("hash").where("hash", "=", tokenHash(sessionId));
  return (await session.executeTakeFirst()) ? null : problemFor("signed_out", "during a change");
}
