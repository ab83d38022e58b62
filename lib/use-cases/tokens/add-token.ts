import { DEFAULT_DAYS, type NewToken, SEND_ONLY_TYPES, TOKEN_PREFIX } from "@/lib/domain/api/token";
import type { ApprovalRequest } from "@/lib/domain/approval/approval";
import { changesEmail, LINK_TYPES, TYPE_LABELS } from "@/lib/domain/link/types";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Problem, refuse, type Result } from "@/lib/domain/result/result";
import { counted, DAY } from "@/lib/domain/text/time";
import { scopeDigest, requireApproval, useUpApproval } from "@/lib/use-cases/approvals/use-approval";
import type { Context } from "@/lib/use-cases/context";
import { projectsWhereAdminsNeedApproval } from "@/lib/use-cases/projects/approving-projects";
import { allProjects, type Project } from "@/lib/use-cases/projects/project";
import { logRefusal, refusalOf } from "@/lib/use-cases/audit-log/audited";
import { type ActorWithSession, isStaff, lostAuthorization } from "@/lib/use-cases/audit-log/authorization";
import { newToken, tokenHash } from "@/lib/use-cases/audit-log/tokens";
import { listTokens } from "./list-tokens";

type Terms = { [Name in keyof NewToken]-?: NonNullable<NewToken[Name]> };

function faultOf({ policy }: Project, { types, sendOnly }: Terms): Problem | null {
  const barred = sendOnly && types.find((type) => !SEND_ONLY_TYPES.includes(type));
  if (!barred) return null;
  return {
    code: "invalid_input",
    field: "types",
    message: `${policy.sendOnly ? "In this project every token is send-only. " : ""}A send-only token can only have the types ${SEND_ONLY_TYPES.join(", ")}. Remove ${barred}, because that type lets the caller choose a password or an email.`,
  };
}

function approvalRequestFor(project: Project, terms: Terms): ApprovalRequest {
  return {
    project: project.id,
    covers: scopeDigest(project, "token", terms),
    what: `create the token ${terms.name} for email changes`,
    reason: "",
    facts: [
      ["Types", terms.types.map((type) => TYPE_LABELS[type]).join("; ")],
      ["Limits", `${counted(terms.days, "day")}, ${counted(terms.perHour, "call")} an hour`],
    ],
    warnings: [
      "Anyone who has the token can change the email of any account that is not protected, without further approval.",
    ],
    notes: [],
  };
}

/**
 * Returns the token's secret, only this once. The server's terminal needs no approval, since it has the project's key.
 */
export async function addToken(context: Context<ActorWithSession>, input: NewToken): Promise<Result<string>> {
  const { actor: by, config, connections } = context;
  const project = (await allProjects(context)).find(({ id }) => id === input.project);
  if (!project)
    return refuse(
      "project_unknown",
      `There is no project named ${input.project}. Choose from: ${connections.map(({ id }) => id).join(", ")}.`,
    );
  const terms: Terms = {
    name: input.name,
    project: project.id,
    types: LINK_TYPES.filter((type) => input.types.includes(type)),
    sendOnly: Boolean(input.sendOnly) || project.policy.sendOnly,
    days: input.days ?? DEFAULT_DAYS,
    perHour: input.perHour ?? config.linksPerHour,
  };
  const fault = faultOf(project, terms);
  if (fault) return fail(fault);
  const { name, types, sendOnly, days, perHour } = terms;
  const detail = { token: name, types: types.join(", "), sendOnly, days, perHour };
  const event = { by, action: "token.add", project: project.id, detail } as const;

  const approvalRequest =
    project.policy.adminsNeedApproval && types.some(changesEmail) ? approvalRequestFor(project, terms) : null;
  const approval = approvalRequest && isStaff(context) ? await requireApproval(context, approvalRequest) : undefined;
  if (approval && !approval.ok) return logRefusal(context, event, approval.problem);

  return context.auditLog.write(async (trx, append) => {
    const now = Date.now();
    if ((await listTokens(trx)).some((token) => token.name === name && token.expiresAt > now))
      return fail({ ...problemFor("token_exists", name), field: "name" });
    const unapproved = !approvalRequest && isStaff(context) && types.some(changesEmail);
    const problem =
      (await lostAuthorization(trx, by, "tokens.manage")) ??
      (unapproved && (await projectsWhereAdminsNeedApproval(trx)).includes(project.id)
        ? problemFor("policy_stale", "adding a token")
        : null) ??
      (approval && (await useUpApproval(trx, append, by, approval.value)));
    if (problem) {
      append(refusalOf(event, problem));
      return fail(problem);
    }
    // An expired token with the same name gives way to the new one.
    await trx
      .updateTable("api_tokens")
      .set({ revoked_at: now })
      .where("name", "=", name)
      .where("revoked_at", "is", null)
      .execute();
    const token = TOKEN_PREFIX + newToken();
    await trx
      .insertInto("api_tokens")
      .values({
        hash: tokenHash(token),
        name,
        project: project.id,
        types: JSON.stringify(types),
        send_only: Number(sendOnly),
        per_hour: perHour,
        shown_to: by.email ?? "",
        created_at: now,
        expires_at: now + days * DAY,
        last_used_at: null,
        revoked_at: null,
      })
      .execute();
    append({ ...event, outcome: "ok" });
    return ok(token);
  });
}
