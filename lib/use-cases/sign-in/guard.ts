import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import { type Actor, may, type Permission, projectsOf } from "@/lib/domain/staff/roles";
import type { Adapters } from "@/lib/use-cases/context";
import { logRefusal } from "@/lib/use-cases/audit-log/audited";
import { staffOfSession } from "./sessions";

export interface Caller {
  sessionId: string | undefined;
  ip: string | null;
  /** False for a page's background reads, which must not keep an idle session alive. */
  active: boolean;
}

/** The only way to turn a request into an actor. */
export async function guard(
  adapters: Adapters,
  { sessionId, ip, active }: Caller,
  permission: Permission,
): Promise<Result<Actor>> {
  const staff = sessionId ? await staffOfSession(adapters, sessionId, active) : undefined;
  if (!staff) return fail(problemFor("signed_out", "before the request"));

  if (permission !== "self" && staff.method === "password" && !staff.totp_secret && adapters.config.requireTotp) {
    return fail(problemFor("enrolment_needed"));
  }

  const actor: Actor = { id: staff.id, email: staff.email, role: staff.role, projects: projectsOf(staff), ip };
  if (may(actor.role, permission)) return ok(actor);
  return logRefusal(
    adapters,
    { by: actor, action: "access.refuse", detail: { permission } },
    { code: "forbidden", message: `The ${actor.role} role may not do this. Ask an admin.` },
  );
}
