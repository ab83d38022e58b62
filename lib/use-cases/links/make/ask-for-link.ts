import type { Account } from "@/lib/domain/account/account";
import { type Approval, askedLink, type Wish } from "@/lib/domain/approval/approval";
import type { LinkRequest } from "@/lib/domain/link/schema";
import { LINKS_IN_WORDS } from "@/lib/domain/record/describe";
import { fail, refuse, type Result } from "@/lib/domain/result/result";
import { groundInWords, groundsFor } from "@/lib/domain/rules/grounds";
import { rules } from "@/lib/domain/rules/rules";
import { moment } from "@/lib/domain/text/time";
import { protectionFor, protectionOf } from "@/lib/use-cases/accounts/protection";
import { askApproval } from "@/lib/use-cases/approvals/ask-approval";
import type { Context } from "@/lib/use-cases/context";
import { onApp } from "@/lib/use-cases/projects/app-url";
import { openProject } from "@/lib/use-cases/projects/project";
import { rulesPolicyOf } from "@/lib/use-cases/projects/rules-policy";
import { gatherFacts } from "./gather-facts";
import { coverOfLink } from "./link-approval";
import { withAddress } from "./resolve-id";

/** These are the asker's to mend, and tell nothing of the account. */
const ABOUT_THE_FORM = /^(redirect_|site_url_)/;

function factsOf(request: LinkRequest, account: Account | undefined): Wish["facts"] {
  const { metadata, redirectTo } = askedLink(request);
  const password = request.replacePassword
    ? "Replaced with one that they know"
    : request.discardPassword
      ? "Discarded"
      : request.password && "They choose it";
  const all = {
    Name: account?.name,
    "Last sign-in": account && (account.lastSignInAt === null ? "Never" : moment(account.lastSignInAt)),
    "Lands on": redirectTo,
    Password: password,
    "User metadata": metadata,
  };
  return Object.entries(all).flatMap(([name, value]) => (value ? [[name, value] as [string, string]] : []));
}

/** Runs the rules as they would run with the approval, so that nobody waits for one that cannot help. */
export async function askForLink(context: Context, given: LinkRequest): Promise<Result<Approval>> {
  const opened = await openProject(context, given.project);
  if (!opened.ok) return opened;
  const addressed = await withAddress(context, opened.value, given);
  if (!addressed.ok) return addressed;

  const project = opened.value;
  // As typed, since the form finds its request by it.
  const link = askedLink(addressed.value);
  const request = { ...addressed.value, type: link.type, redirectTo: await onApp(project, link.redirectTo) };
  const policy = rulesPolicyOf(project);
  const known = { now: Date.now(), role: context.actor.role, past: [] };
  const read = await gatherFacts(
    context,
    project,
    request,
    known,
    await protectionFor(context, project.policy),
    "always",
  );
  if (!read.ok) return read;
  const protection = await protectionOf(context, project.policy);
  const listed = [request.email, request.newEmail].find((email) => email && protection.address(email));
  const facts = { ...read.value, protectedAddress: listed ?? read.value.protectedAddress };

  const grounds = groundsFor(facts, request, policy);
  const { stops, notes } = rules(facts, { ...request, lifted: grounds }, policy);
  const told = stops.find(({ code }) => !grounds.includes("protected") || ABOUT_THE_FORM.test(code));
  if (told) return fail(told);
  if (grounds.length === 0) return refuse("approval_needless", "This link needs no approval. Press Generate link.");

  const move = link.newEmail && `, to ${link.newEmail}${link.lostMailbox ? ", without the old mailbox" : ""}`;
  return askApproval(context, {
    project: project.id,
    covers: coverOfLink(project, request),
    what: `make ${LINKS_IN_WORDS[link.type]} for ${link.email}${move}`,
    reason: request.reason,
    accountId: facts.account?.id ?? (facts.exists === false ? null : undefined),
    accountEmail: link.email,
    facts: factsOf(request, facts.account),
    notes: [
      ...grounds.map((ground) => groundInWords(ground, facts)),
      ...stops.map(({ message }) => `The desk would still stop this link. ${message}`),
      ...notes.map(({ message }) => message),
    ],
    link,
    grounds,
  });
}
