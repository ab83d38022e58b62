import type { LinkRequest } from "@/lib/domain/link/schema";
import type { EventFacts } from "@/lib/domain/audit-log/event";
import type { Failure, Problem } from "@/lib/domain/result/result";
import { actingAs, type Adapters, type Context } from "@/lib/use-cases/context";
import { logRefusalSparingly } from "@/lib/use-cases/audit-log/sparing-refusal";
import { guardToken } from "@/lib/use-cases/tokens/guard-token";

/**
 * For a call that is refused before the token's hourly limit counts it. Only a request that passed its checks is quoted:
 * in any other, a password may be in the wrong field. The message is left out too, since it may quote the body.
 */
export function refuseCall(context: Context, problem: Problem, request?: LinkRequest): Promise<Failure> {
  const { actor } = context;
  const event: EventFacts = {
    by: actor,
    action: "token.refuse",
    project: actor.token?.project,
    accountEmail: request?.email,
    reason: request?.reason,
    detail: { field: problem.field, type: request?.type },
  };
  return logRefusalSparingly(context, event, problem);
}

/** For a call that is refused whatever its token. One without a token is left out, since scanners make many of those. */
export async function refuseUnreadCall(
  adapters: Adapters,
  token: string | undefined,
  ip: string | null,
  problem: Problem,
): Promise<void> {
  if (!token) return;
  try {
    const actor = await guardToken(adapters, token, ip);
    if (actor.ok) await refuseCall(actingAs(adapters, actor.value), problem);
  } catch (error) {
    adapters.logFault(error);
  }
}
