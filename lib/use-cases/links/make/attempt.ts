import type { Db } from "@/lib/adapters/store/schema/tables";
import type { Trace } from "@/lib/domain/account/trace";
import type { Approval } from "@/lib/domain/approval/approval";
import type { EventFacts } from "@/lib/domain/audit-log/event";
import type { LinkRequest } from "@/lib/domain/link/schema";
import type { Problem, Result } from "@/lib/domain/result/result";
import { passesProtection } from "@/lib/domain/rules/approval-reasons";
import type { Facts } from "@/lib/domain/rules/facts";
import { type Protection, projectProtection, UNPROTECTED } from "@/lib/use-cases/accounts/protection";
import type { Context } from "@/lib/use-cases/context";
import { onApp } from "@/lib/use-cases/projects/app-url";
import type { Project } from "@/lib/use-cases/projects/project";
import { approvalOfLink, underApproval } from "./link-approval";
import type { OldHalfPlan } from "./old-half";

/** Lets a bulk row or an API call write its own state in the same transactions as the link's intent and outcome. */
export interface CallerHooks {
  /** Runs under the account's lock, once the rules have passed, and may refuse. */
  check?: (facts: Facts) => Promise<Problem | null>;
  /** Runs with the intent, and may still refuse. */
  claim: (trx: Db) => Promise<Problem | null>;
  /** Runs with the outcome of a link that is given to the caller. */
  finish?: (trx: Db, linkId: number) => Promise<void>;
}

/** One attempt to generate a link: what every step is given. */
export interface Attempt {
  context: Context;
  project: Project;
  request: LinkRequest;
  /** The actor's approval for exactly this request, if they have one. */
  approval: Approval | undefined;
  /** What is protected from this link. Nothing is, where the actor's role or approval lifts protection. */
  protection: Protection;
  hooks: CallerHooks | undefined;
}

/** An attempt whose account has been read, under its lock. */
export interface InformedAttempt extends Attempt {
  facts: Facts;
  /** What the database connection showed of the earlier links for this email. */
  traces: Trace[];
  /** What could be done with the old half. It is fetched only for the type `email_change`. */
  oldHalfPlan: Result<OldHalfPlan> | undefined;
}

/** Completes the request, and finds any approval for it. */
export async function beginAttempt(
  context: Context,
  project: Project,
  typed: LinkRequest,
  hooks: CallerHooks | undefined,
): Promise<Attempt> {
  const completed: LinkRequest = {
    ...typed,
    // A lost mailbox always has both links generated, so that an earlier one in that mailbox stops working.
    type: typed.lostMailbox ? "email_change" : typed.type,
    redirectTo: await onApp(project, typed.redirectTo),
  };
  const approval = await approvalOfLink(context, project, completed);
  const request = approval ? underApproval(completed, approval) : completed;
  const passes = passesProtection(context.actor.role, request, project.policy);
  const protection = passes ? UNPROTECTED : await projectProtection(context, project.policy);
  return { context, project, request, approval, protection, hooks };
}

export function emailsOf({ email, newEmail }: Pick<LinkRequest, "email" | "newEmail">): string[] {
  return newEmail ? [email, newEmail] : [email];
}

/** What the audit log says of this attempt, whatever becomes of it. */
export function eventOf({ context, project, request, facts }: Attempt & { facts?: Facts }): EventFacts {
  const { type, email, newEmail, reason, run, again, approvalId, byId, accountId } = request;
  return {
    by: context.actor,
    action: `link.${type}`,
    project: project.id,
    // Any other id in the request is only the browser's hint.
    accountId: facts?.account?.id ?? (byId ? accountId : undefined),
    accountEmail: email,
    reason,
    detail: { newEmail, run, again, approval: approvalId },
  };
}
