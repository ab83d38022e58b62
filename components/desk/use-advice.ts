import { useEmailCheck } from "@/components/account/use-email-check";
import type { Lookup } from "@/components/account/use-lookup";
import { useNow } from "@/components/data/use-now";
import { isPath } from "@/lib/domain/link/redirect";
import { fieldsToSend, type ApprovalReason, type LinkForm } from "@/lib/domain/link/schema";
import type { Facts } from "@/lib/domain/rules/facts";
import { type Findings, rules } from "@/lib/domain/rules/rules";
import { emailIn } from "@/lib/domain/text/email";
import type { EmailCheck } from "@/lib/domain/views/account";
import type { DeskProject } from "@/lib/domain/views/project";
import type { RedirectCheck } from "./use-redirect-check";

/** The redirect as a full URL. It is empty until that is known. */
function redirectUrl({ settled, landing }: RedirectCheck): string {
  return (settled && isPath(settled) ? landing?.asked : settled) ?? "";
}

function protectedEmail(lookup: Lookup, newEmailCheck: EmailCheck | undefined): string | undefined {
  if (lookup.problem?.code === "protected") return lookup.email ?? "This account";
  return lookup.check?.protectedAddress ?? newEmailCheck?.protectedAddress;
}

/** The account's own pending change or linked sign-in is no obstacle. Without the account, we cannot tell whose it is. */
function claimOnNewEmail({ view }: Lookup, newEmailCheck: EmailCheck | undefined): Facts["newEmailClaim"] {
  if (!view) return undefined;
  const claim = newEmailCheck?.claim;
  const isOwnChange = claim?.by === "change" && claim.id === view.account.id;
  return isOwnChange ? undefined : claim;
}

/** Runs the rules on what the browser knows so far. After the click, the server reads the user again and decides. */
export function useAdvice(
  project: DeskProject,
  form: LinkForm,
  lookup: Lookup,
  redirect: RedirectCheck,
  lifted?: ApprovalReason[],
): Findings {
  const sent = fieldsToSend(form);
  const now = useNow();
  const newEmail = emailIn(sent.newEmail ?? "") ?? undefined;
  const newEmailCheck = useEmailCheck(project.id, sent.newEmail ?? "");
  const facts: Facts = {
    ...lookup.check,
    now,
    role: project.role,
    account: lookup.view?.account,
    past: lookup.view?.past ?? [],
    sso: lookup.sso,
    similarEmail: lookup.near.find(({ email, deleted }) => email && !deleted)?.email,
    protectedAddress: protectedEmail(lookup, newEmailCheck),
    newEmailTaken: newEmail !== lookup.email && newEmailCheck?.exists,
    newEmailClaim: claimOnNewEmail(lookup, newEmailCheck),
    redirect: redirect.landing ?? undefined,
  };
  const metadata = sent.metadata?.trim() ? {} : undefined;
  const redirectTo = redirectUrl(redirect);
  return rules(facts, { ...sent, email: lookup.email ?? "", newEmail, metadata, redirectTo, lifted }, project);
}
