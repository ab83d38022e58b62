import type { Account } from "@/lib/domain/account/account";
import { type Approval, askedLink, type ApprovalRequest } from "@/lib/domain/approval/approval";
import { secretInRequest } from "@/lib/domain/approval/stored-secrets";
import type { LinkRequest } from "@/lib/domain/link/schema";
import { LINKS_IN_WORDS } from "@/lib/domain/link/types";
import type { ProblemCode } from "@/lib/domain/result/codes";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import { reasonsForApproval } from "@/lib/domain/rules/approval-reasons";
import { rules } from "@/lib/domain/rules/rules";
import { moment } from "@/lib/domain/text/time";
import { protectionAgainstActor, projectProtection } from "@/lib/use-cases/accounts/protection";
import { askApproval } from "@/lib/use-cases/approvals/ask-approval";
import type { Context } from "@/lib/use-cases/context";
import { onApp } from "@/lib/use-cases/projects/app-url";
import { openProject, type Project } from "@/lib/use-cases/projects/project";
import { rulesPolicyOf } from "@/lib/use-cases/projects/rules-policy";
import { logRefusalSparingly } from "@/lib/use-cases/audit-log/sparing-refusal";
import { gatherFacts } from "./gather-facts";
import { scopeOfLink } from "./link-approval";
import { withEmail } from "./resolve-id";

/** These are the requester's to fix, and tell nothing of the account. */
const ABOUT_THE_FORM: ProblemCode[] = [
  "redirect_malformed",
  "redirect_incomplete",
  "redirect_dropped",
  "site_url_unusable",
];
/** The approver is not shown these notes, because the request's warnings already say the worst of it. */
const SAID_BY_WARNINGS: ProblemCode[] = [
  "other_link_needed",
  "new_link_moves",
  "one_link_only",
  "either_link_moves",
  "links_needed_unknown",
];

function passwordInWords({ replacePassword, discardPassword, password }: LinkRequest): string | undefined {
  if (replacePassword) return "Replaced with a password that the requester knows";
  return discardPassword ? "Discarded" : password && "Chosen by the requester";
}

function factsOf(request: LinkRequest, account: Account | undefined): ApprovalRequest["facts"] {
  const { metadata, redirectTo } = askedLink(request);
  const all = {
    Name: account?.name,
    "Last sign-in": account && (account.lastSignInAt === null ? "Never" : moment(account.lastSignInAt)),
    "Lands on": redirectTo,
    Password: passwordInWords(request),
    "User metadata": metadata,
  };
  return Object.entries(all).flatMap(([name, value]) => (value ? [[name, value] as [string, string]] : []));
}

/** Runs the rules as they would run with the approval, so that nobody waits for one that cannot help. */
async function approvalRequestFor(
  context: Context,
  project: Project,
  typed: LinkRequest,
): Promise<Result<ApprovalRequest>> {
  const secret = secretInRequest(typed);
  if (secret) return fail(secret);
  // This keeps the redirect as it was typed, since the form recognises its own request by comparing it.
  const link = askedLink(typed);
  const request = { ...typed, type: link.type, redirectTo: await onApp(project, link.redirectTo) };
  const policy = rulesPolicyOf(project);

  const hidden = await protectionAgainstActor(context, project.policy);
  const read = await gatherFacts(context, project, request, hidden, "always");
  if (!read.ok) return read;
  const protection = await projectProtection(context, project.policy);
  const listed = [request.email, request.newEmail].find((email) => email && protection.email(email));
  const facts = { ...read.value, protectedAddress: listed ?? read.value.protectedAddress };

  const reasons = reasonsForApproval(facts, request, policy);
  const { stops, notes } = rules(facts, { ...request, lifted: reasons }, policy);
  const told = stops.find(({ code }) => !reasons.includes("protected") || ABOUT_THE_FORM.includes(code));
  if (told) return fail(told);
  if (reasons.length === 0) return fail(problemFor("approval_needless"));

  const move = link.newEmail && `, to ${link.newEmail}${link.lostMailbox ? ", without the old mailbox" : ""}`;
  return ok({
    ...(await scopeOfLink(context, project, request, facts)),
    project: project.id,
    what: `generate ${LINKS_IN_WORDS[link.type]} for ${link.email}${move}`,
    reason: request.reason,
    accountEmail: link.email,
    facts: factsOf(request, facts.account),
    notes: [
      ...stops.map(({ message }) => `This link cannot be generated at the moment, even with approval. ${message}`),
      ...notes.filter(({ code }) => !SAID_BY_WARNINGS.includes(code)).map(({ message }) => message),
    ],
    link,
    grounds: reasons,
  });
}

export async function askForLink(context: Context, given: LinkRequest): Promise<Result<Approval>> {
  const project = await openProject(context, given.project);
  if (!project.ok) return project;
  const request = await withEmail(context, project.value, given);
  if (!request.ok) return request;
  const approvalRequest = await approvalRequestFor(context, project.value, request.value);
  if (approvalRequest.ok) return askApproval(context, approvalRequest.value);

  const { type, email, reason } = request.value;
  const event = {
    by: context.actor,
    action: "approval.ask",
    project: given.project,
    accountEmail: email,
    reason,
  } as const;
  const detail = { what: `generate ${LINKS_IN_WORDS[type]} for ${email}` };
  return logRefusalSparingly(context, { ...event, detail }, approvalRequest.problem);
}
