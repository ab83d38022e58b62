import { ok, type Result } from "@/lib/domain/result/result";
import type { HandedOut } from "@/lib/domain/staff/handed-out-words";
import { endTestsOf } from "@/lib/use-cases/app-test/end-tests-of";
import { cancelRunsOf } from "@/lib/use-cases/bulk/cancel-runs-of";
import type { Context } from "@/lib/use-cases/context";
import { allProjects } from "@/lib/use-cases/projects/project";
import type { ActorWithSession } from "@/lib/use-cases/audit-log/authorization";
import { disableStaff } from "@/lib/use-cases/staff/change-staff";

/**
 * Disables a staff member, and then ends the work that they left open. Their links are a step of their own, since
 * customers may still need them. `withSandbox` is false in a terminal: the sandbox lives inside the running Linkdesk.
 */
export async function offboard(
  context: Context<ActorWithSession>,
  member: Parameters<typeof disableStaff>[1],
  withSandbox = true,
): Promise<Result<HandedOut>> {
  const disabled = await disableStaff(context, member);
  if (!disabled.ok) return disabled;
  const runsCancelled = await cancelRunsOf(context, member.email);
  const projects = (await allProjects(context)).filter(({ sandbox }) => withSandbox || !sandbox);
  return ok({ ...disabled.value, runsCancelled, ...(await endTestsOf(context, projects, member.email)) });
}
