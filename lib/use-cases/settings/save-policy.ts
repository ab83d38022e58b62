import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { writeSetting } from "@/lib/adapters/store/settings";
import { looseningDetail } from "@/lib/domain/policy/loosening";
import type { Policy } from "@/lib/domain/policy/policy";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Problem, type Result } from "@/lib/domain/result/result";
import { requireApproval, useUpApproval } from "@/lib/use-cases/approvals/use-approval";
import { checkRoutes } from "@/lib/use-cases/checks/check-routes";
import { readStoredChecks } from "@/lib/use-cases/checks/recheck";
import type { Context } from "@/lib/use-cases/context";
import { defaultsFor, openProject, type Project, serverOf, toProject } from "@/lib/use-cases/projects/project";
import { logRefusal, refusalOf } from "@/lib/use-cases/audit-log/audited";
import { type ActorWithSession, isStaff, lostAuthorization } from "@/lib/use-cases/audit-log/authorization";
import { cannotSwitchOn, requestToLoosen } from "./policy-approval";
import { withWholeUrls } from "./whole-urls";

const NEEDS_TWO_ADMINS: Problem = {
  code: "approval_needed",
  message:
    "The change was not saved, because a second admin must approve it. Make the change in Settings, and ask for approval there.",
};

/** Identifies the server and the policy that an admin's page shows, so that a save from an outdated page is refused. */
export function policyVersion(project: Project): string {
  return createHash("sha256")
    .update(JSON.stringify([serverOf(project), project.policy]))
    .digest("base64url");
}

function differences(policy: Policy, from: Policy): [keyof Policy, unknown][] {
  return (Object.entries(policy) as [keyof Policy, unknown][]).filter(
    ([name, value]) => !isDeepStrictEqual(value, from[name]),
  );
}

/** Describes a change for the audit log: what a list gained and lost, or the new and old value of anything else. */
function changeDetail(name: string, now: unknown, before: unknown): [string, string][] {
  if (name === "publishableKey" || name === "logo") return [[name, !now ? "removed" : before ? "replaced" : "added"]];
  if (!Array.isArray(now) || !Array.isArray(before))
    return [
      [name, JSON.stringify(now)],
      [`${name}Was`, JSON.stringify(before)],
    ];
  const only = (sign: string, list: unknown[], other: unknown[]): string[] =>
    list.filter((each) => !other.includes(each)).map((each) => `${sign} ${each}`);
  return [[name, [...only("added", now, before), ...only("removed", before, now)].join(", ")]];
}

export async function savePolicy(
  context: Context,
  { project: id, basis: seenVersion, ...changes }: Partial<Policy> & { project: string; basis: string },
): Promise<Result<string>> {
  const opened = await openProject(context, id);
  return opened.ok ? savePolicyIn(context, opened.value, seenVersion, changes) : opened;
}

/** Saving also confirms the policy for the server that the project now points at. Returns the policy's new version. */
export async function savePolicyIn(
  context: Context<ActorWithSession>,
  project: Project,
  seenVersion: string,
  changes: Partial<Policy>,
): Promise<Result<string>> {
  const { id } = project;
  const event = { by: context.actor, action: "policy.save", project: id } as const;
  // A field that a caller leaves out stays as it is.
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const whole = await withWholeUrls(project, { ...project.policy, ...Object.fromEntries(given) });
  if (!whole.ok) return whole;
  const policy = whole.value;
  if ((policy.sendOnly || policy.notifyOwner) && !project.mailer)
    return logRefusal(context, event, problemFor("mail_unset", "saving settings"));

  if (policyVersion(project) !== seenVersion)
    return logRefusal(context, event, problemFor("policy_stale", "saving settings"));

  const approvalRequest = requestToLoosen(project, policy);
  const approval =
    approvalRequest && (isStaff(context) ? await requireApproval(context, approvalRequest) : fail(NEEDS_TWO_ADMINS));
  if (approval && !approval.ok) return logRefusal(context, event, approval.problem);

  // The routes are checked first and the results are stored with the settings, so that no link uses an unchecked
  // setting.
  const before = await readStoredChecks(context, project);
  const { storedChecks } = await checkRoutes(
    context,
    { ...project, policy },
    before,
    (subject) => subject !== "siteUrl",
  );
  project.probes.forget();
  return context.auditLog.write(async (trx, append) => {
    const saved = await trx.selectFrom("policies").selectAll().where("project", "=", id).executeTakeFirst();
    const problem =
      (await lostAuthorization(trx, context.actor, "policy.edit")) ??
      (policyVersion(toProject(context, project, saved)) === seenVersion
        ? null
        : problemFor("policy_stale", "saving settings")) ??
      (await cannotSwitchOn(trx, project, policy)) ??
      (approval && (await useUpApproval(trx, append, context.actor, approval.value)));
    if (problem) {
      append(refusalOf(event, problem));
      return fail(problem);
    }
    // Only values that differ from the defaults are stored, so that a default such as the sandbox's URL stays current.
    const row = {
      project: id,
      auth_url: serverOf(project),
      policy: JSON.stringify(Object.fromEntries(differences(policy, defaultsFor(context, project)))),
    };
    await trx
      .insertInto("policies")
      .values(row)
      .onConflict((conflict) => conflict.column("project").doUpdateSet(row))
      .execute();
    await writeSetting(trx, `routes:${id}`, JSON.stringify(storedChecks));
    const changed = differences(policy, project.policy).flatMap(([name, value]) =>
      changeDetail(name, value, project.policy[name]),
    );
    append({
      ...event,
      outcome: "ok",
      detail: {
        server: row.auth_url,
        ...Object.fromEntries(changed),
        ...looseningDetail(project.policy, policy),
      },
    });
    return ok(policyVersion(toProject(context, project, row)));
  });
}
