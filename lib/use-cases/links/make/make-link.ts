import type { Db } from "@/lib/adapters/store/schema/tables";
import type { LinkRequest } from "@/lib/domain/link/schema";
import { changesEmail } from "@/lib/domain/link/types";
import type { EventFacts } from "@/lib/domain/audit-log/event";
import { problemFor } from "@/lib/domain/result/problem-for";
import type { Problem, Result } from "@/lib/domain/result/result";
import { mayDiscardPassword } from "@/lib/domain/rules/allowed";
import type { Facts } from "@/lib/domain/rules/facts";
import { passesProtection } from "@/lib/domain/rules/approval-reasons";
import { rules } from "@/lib/domain/rules/rules";
import { may } from "@/lib/domain/staff/roles";
import type { MadeLinks } from "@/lib/domain/views/made-links";
import { withAccountLock } from "@/lib/use-cases/accounts/account-lock";
import { type Protection, protectionFor, protectionOf, UNPROTECTED } from "@/lib/use-cases/accounts/protection";
import { claimApproval } from "@/lib/use-cases/approvals/use-approval";
import type { Context } from "@/lib/use-cases/context";
import { notifyOwner } from "@/lib/use-cases/links/send/notify-owner";
import { watchEmail } from "@/lib/use-cases/links/track/watch-links";
import { onApp } from "@/lib/use-cases/projects/app-url";
import { openProject, type Project } from "@/lib/use-cases/projects/project";
import { missingReason } from "@/lib/use-cases/projects/reason";
import { rulesPolicyOf } from "@/lib/use-cases/projects/rules-policy";
import { audited, logRefusal } from "@/lib/use-cases/audit-log/audited";
import { lostAuthorization } from "@/lib/use-cases/audit-log/authorization";
import { gatherFacts, type Search } from "./gather-facts";
import { generate, type Recheck } from "./generate";
import { approvalOfLink, outgrownStop, scopeOfLink, settling, underApproval } from "./link-approval";
import { readOldHalf } from "./old-half";
import { countLink } from "./rate-limits";
import { withEmail } from "./resolve-id";

/** A bulk row's or an API call's own record, kept in the transactions of the link's intent and outcome. */
export interface RowHooks {
  claim: (trx: Db) => Promise<Problem | null>;
  finish?: (trx: Db, linkId: number) => Promise<void>;
}

/** What can be refused without asking GoTrue, and so holds when GoTrue or its search is down. */
function refusalUpFront(protection: Protection, project: Project, request: LinkRequest, known: Facts): Problem | null {
  if (request.replacePassword && !may(known.role, "accounts.set_password"))
    return { code: "forbidden", message: "Only an admin may replace a password. Ask one." };
  if (project.policy.sendOnly && !may(known.role, "links.always_see") && !project.mailer) {
    return problemFor("mail_unset", "send-only project");
  }
  const protectedAddress = [request.email, request.newEmail].find((email) => email && protection.address(email));
  return (
    rules({ ...known, protectedAddress }, { ...request, redirectTo: "" }, rulesPolicyOf(project)).stops[0] ??
    (request.lostMailbox && !request.checked ? problemFor("caller_unchecked") : null) ??
    missingReason(project, request.reason)
  );
}

/** A program must not even end a protected account's earlier link, as one that is withheld does. */
function searchFor({ actor }: Context, { policy }: Project, { run, approval, forced }: LinkRequest): Search {
  if (actor.token && policy.protectedMetadata.length > 0) return "always";
  // An approval is checked against the account, in the same way as when it was asked for.
  if (approval && !forced) return "always";
  return run ? "never" : "unless it only signs in";
}

/** The way of every link, from any screen. The project has been opened for the actor. */
export async function makeLinkIn(
  context: Context,
  project: Project,
  given: LinkRequest,
  row?: RowHooks,
): Promise<Result<MadeLinks>> {
  const whole: LinkRequest = {
    ...given,
    // A lost mailbox always has both halves made again.
    type: given.lostMailbox ? "email_change" : given.type,
    redirectTo: await onApp(project, given.redirectTo),
  };
  const approval = await approvalOfLink(context, project, whole);
  const asked = approval ? underApproval(whole, approval) : whole;
  const { type, email, newEmail, reason, run } = asked;
  const event: EventFacts = {
    by: context.actor,
    action: `link.${type}`,
    project: project.id,
    accountId: given.byId ? given.accountId : undefined,
    accountEmail: email,
    reason,
    detail: { newEmail, run, approval: asked.approval },
  };
  const known: Facts = { now: Date.now(), role: context.actor.role, past: [] };
  const passes = passesProtection(known.role, asked, project.policy);
  const protection = passes ? UNPROTECTED : await protectionOf(context, project.policy);
  // An approval opens one account, and shows no other.
  const unseen =
    approval || may(known.role, "accounts.protected") ? await protectionFor(context, project.policy) : protection;
  const refusal = refusalUpFront(protection, project, asked, known);
  if (refusal) return logRefusal(context, event, refusal);

  const made = await withAccountLock(context, project, newEmail ? [email, newEmail] : email, async () => {
    const [facts, oldHalf] = await Promise.all([
      gatherFacts(context, project, asked, known, unseen, searchFor(context, project, asked)),
      type === "email_change" ? readOldHalf(project.gotrue) : undefined,
      watchEmail(context, project, email),
    ]);
    if (!facts.ok) return logRefusal(context, event, facts.problem, "failed");
    const { account } = facts.value;
    const request =
      account && mayDiscardPassword(account, known.role)
        ? asked
        : { ...asked, discardPassword: false, replacePassword: false };
    const about = { ...event, accountId: account?.id ?? event.accountId };
    const beyondApproval: Recheck = async (now, replied) =>
      approval ? outgrownStop(approval, await scopeOfLink(context, project, request, now, replied)) : null;
    const stop = rules(facts.value, request, rulesPolicyOf(project)).stops[0] ?? (await beyondApproval(facts.value));
    if (stop) return logRefusal(context, about, stop);
    return audited(
      context,
      about,
      async () => {
        const outcome = await generate(context, project, request, facts.value, oldHalf, beyondApproval, row?.finish);
        return approval ? settling(context, approval, outcome) : outcome;
      },
      async (trx) =>
        // Whoever was disabled while this waited has had their links revoked without this one.
        (row ? null : await lostAuthorization(trx, context.actor, "links.make")) ??
        (await countLink(context, trx, request)) ??
        (await row?.claim(trx)) ??
        (approval ? claimApproval(trx, approval) : null),
    );
  });
  const notice = made.ok && (project.policy.notifyOwner || changesEmail(type)) && notifyOwner(context, made.value.id);
  // A waiting customer must not wait for the mail server; a run must not outrun it.
  if (run) await notice;
  return made;
}

export async function makeLink(context: Context, request: LinkRequest): Promise<Result<MadeLinks>> {
  const project = await openProject(context, request.project);
  if (!project.ok) return project;
  const addressed = await withEmail(context, project.value, request);
  return addressed.ok ? makeLinkIn(context, project.value, addressed.value) : addressed;
}
