import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { writeSetting } from "@/lib/adapters/store/settings";
import type { Db } from "@/lib/adapters/store/schema/tables";
import type { Wish } from "@/lib/domain/approval/approval";
import { loosenings } from "@/lib/domain/policy/loosening";
import type { Policy } from "@/lib/domain/policy/policy";
import { fail, ok, type Problem, type Result } from "@/lib/domain/result/result";
import { may } from "@/lib/domain/staff/roles";
import { approvalNeeded, coverOf, findApproval, spendApproval } from "@/lib/use-cases/approvals/use-approval";
import { checkRoutes } from "@/lib/use-cases/checks/check-routes";
import { storedVerdicts } from "@/lib/use-cases/checks/recheck";
import type { Context } from "@/lib/use-cases/context";
import { defaultsFor, openProject, type Project, serverOf, toProject } from "@/lib/use-cases/projects/project";
import { recordRefusal, refusalOf } from "@/lib/use-cases/record/audited";
import { lostStanding } from "@/lib/use-cases/record/standing";

const NEEDS_MAIL = {
  code: "mail_unset",
  message: "Send-only links and notices to owners need mail. Set SMTP_URL and SMTP_FROM first, or turn both off.",
};
const STALE = {
  code: "policy_stale",
  message:
    "Not saved: the project's server or policy has changed since this page was opened. Open Settings in a new tab, and make your changes there.",
};

const ALONE = {
  code: "second_admin_needed",
  field: "adminsNeedApproval",
  message: "This needs two admins who have set up their sign-in, or nobody could approve. Add one under Staff first.",
};

async function lacksSecondAdmin(trx: Db): Promise<Problem | null> {
  const staff = await trx.selectFrom("staff").selectAll().where("disabled_at", "is", null).execute();
  const able = staff.filter((row) => may(row.role, "approvals.answer") && (row.password_hash ?? row.oidc_subject));
  return able.length < 2 ? ALONE : null;
}

/** It covers the loosening alone, so the rest of the form may still change. */
function wishToLoosen(project: Project, loosened: string[]): Wish {
  const [first = "", ...more] = loosened;
  return {
    project: project.id,
    covers: coverOf(project, "policy", loosened),
    what: `loosen the policy (${first}${more.length > 0 ? `, and ${more.length} more` : ""})`,
    reason: "",
    facts: [],
    notes: more.length > 0 ? loosened.map((each) => `${each}.`) : [],
  };
}

/** Stands for the server and policy that an admin has before their eyes. */
export function basisOf(project: Project): string {
  return createHash("sha256")
    .update(JSON.stringify([serverOf(project), project.policy]))
    .digest("base64url");
}

function differences(policy: Policy, from: Policy): [keyof Policy, unknown][] {
  return (Object.entries(policy) as [keyof Policy, unknown][]).filter(
    ([name, value]) => !isDeepStrictEqual(value, from[name]),
  );
}

/** For the record: what a list gained and lost, or any other value and what it was. */
function recorded(name: string, now: unknown, before: unknown): [string, string][] {
  if (name === "publishableKey") return [[name, !now ? "removed" : before ? "replaced" : "added"]];
  if (!Array.isArray(now) || !Array.isArray(before))
    return [
      [name, JSON.stringify(now)],
      [`${name}Was`, JSON.stringify(before)],
    ];
  const only = (sign: string, list: unknown[], other: unknown[]): string[] =>
    list.filter((each) => !other.includes(each)).map((each) => `${sign} ${each}`);
  return [[name, [...only("added", now, before), ...only("removed", before, now)].join(", ")]];
}

/** Saving also confirms the policy for the server that the project now points at. Returns the new basis. */
export async function savePolicy(
  context: Context,
  { project: id, basis, ...changes }: Partial<Policy> & { project: string; basis: string },
): Promise<Result<string>> {
  const opened = await openProject(context, id);
  if (!opened.ok) return opened;
  const project = opened.value;
  const event = { by: context.actor, action: "policy.save", project: id } as const;
  // A field that a caller leaves out stays as it is.
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const policy: Policy = { ...project.policy, ...Object.fromEntries(given) };
  if ((policy.sendOnly || policy.notifyOwner) && !project.mailer) return recordRefusal(context, event, NEEDS_MAIL);

  if (basisOf(project) !== basis) return recordRefusal(context, event, STALE);

  const loosened = loosenings(project.policy, policy);
  const wish = project.policy.adminsNeedApproval && loosened.length > 0 ? wishToLoosen(project, loosened) : undefined;
  const approval = wish && (await findApproval(context, wish.covers));
  if (wish && !approval) return recordRefusal(context, event, approvalNeeded(context, wish));

  // Checked first and stored together, so that no link is made between a wrong setting and its verdict.
  const before = await storedVerdicts(context, project);
  const { verdicts } = await checkRoutes(context, { ...project, policy }, before, (subject) => subject !== "siteUrl");
  project.probes.forget();
  return context.trail.write(async (trx, append) => {
    const saved = await trx.selectFrom("policies").selectAll().where("project", "=", id).executeTakeFirst();
    const problem =
      (await lostStanding(trx, context.actor, "policy.edit")) ??
      (basisOf(toProject(context, project, saved)) === basis ? null : STALE) ??
      (policy.adminsNeedApproval && !project.policy.adminsNeedApproval ? await lacksSecondAdmin(trx) : null) ??
      (approval && (await spendApproval(trx, append, context.actor, approval)));
    if (problem) {
      append(refusalOf(event, problem));
      return fail(problem);
    }
    // Only what differs, so that a default such as the sandbox's own address stays current.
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
    await writeSetting(trx, `routes:${id}`, JSON.stringify(verdicts));
    const changed = differences(policy, project.policy).flatMap(([name, value]) =>
      recorded(name, value, project.policy[name]),
    );
    append({
      ...event,
      outcome: "ok",
      detail: { server: row.auth_url, ...Object.fromEntries(changed), loosened: loosened.length > 0 || undefined },
    });
    return ok(basisOf(toProject(context, project, row)));
  });
}
