import { looseningDetail } from "@/lib/domain/policy/loosening";
import { DEFAULT_POLICY } from "@/lib/domain/policy/policy";
import type { EventActor } from "@/lib/domain/audit-log/event";
import type { Context } from "@/lib/use-cases/context";

/** For the server's terminal, when no second admin is left to approve. Returns the projects that had it on. */
export function stopApproving({ auditLog, actor }: Context<EventActor>, only?: string): Promise<string[]> {
  return auditLog.write(async (trx, append) => {
    const changed: string[] = [];
    for (const { project, auth_url, policy } of await trx.selectFrom("policies").selectAll().execute()) {
      const { adminsNeedApproval, ...rest } = JSON.parse(policy) as Record<string, unknown>;
      if (!adminsNeedApproval || (only && project !== only)) continue;
      await trx
        .updateTable("policies")
        .set({ policy: JSON.stringify(rest) })
        .where("project", "=", project)
        .execute();
      const loosening = looseningDetail({ ...DEFAULT_POLICY, adminsNeedApproval: true }, DEFAULT_POLICY);
      const detail = { server: auth_url, adminsNeedApproval: "false", adminsNeedApprovalWas: "true", ...loosening };
      append({ by: actor, action: "policy.save", project, outcome: "ok", detail });
      changed.push(project);
    }
    return changed;
  });
}
