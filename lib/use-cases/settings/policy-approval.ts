import type { Db } from "@/lib/adapters/store/schema/tables";
import type { ApprovalRequest } from "@/lib/domain/approval/approval";
import { changesEmail } from "@/lib/domain/link/types";
import { loosenings } from "@/lib/domain/policy/loosening";
import type { Policy } from "@/lib/domain/policy/policy";
import { problemFor } from "@/lib/domain/result/problem-for";
import type { Problem } from "@/lib/domain/result/result";
import { may } from "@/lib/domain/staff/roles";
import { scopeDigest } from "@/lib/use-cases/approvals/use-approval";
import type { Project } from "@/lib/use-cases/projects/project";
import { listTokens } from "@/lib/use-cases/tokens/list-tokens";

const field = "adminsNeedApproval";

/** Why "Admins need approval too" cannot be switched on now, if that is asked. */
export async function cannotSwitchOn(trx: Db, project: Project, next: Policy): Promise<Problem | null> {
  if (project.policy.adminsNeedApproval || !next.adminsNeedApproval) return null;
  const staff = await trx.selectFrom("staff").selectAll().where("disabled_at", "is", null).execute();
  if (staff.filter((row) => may(row.role, "approvals.answer") && (row.password_hash ?? row.oidc_subject)).length < 2)
    return { ...problemFor("second_admin_needed"), field };
  const moving = (await listTokens(trx)).filter(
    (token) => token.project === project.id && token.expiresAt > Date.now() && token.types.some(changesEmail),
  );
  if (moving.length === 0) return null;
  return { ...problemFor("unapproved_tokens", moving.map(({ name }) => name).join(", ")), field };
}

/**
 * Returns undefined if the change needs no approval. The request covers only the settings that are loosened, so the
 * rest of the form may still change.
 */
export function requestToLoosen(project: Project, next: Policy): ApprovalRequest | undefined {
  const loosened = loosenings(project.policy, next);
  const [first, ...more] = loosened;
  if (!project.policy.adminsNeedApproval || !first) return undefined;
  return {
    project: project.id,
    covers: scopeDigest(project, "policy", loosened),
    what: `loosen the policy (${first}${more.length > 0 ? `, and ${more.length} more` : ""})`,
    reason: "",
    facts: [],
    warnings: loosened.map((each) => `${each}.`),
    notes: [],
  };
}
