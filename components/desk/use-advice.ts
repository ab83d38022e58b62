import { useQuery } from "@tanstack/react-query";
import { type Lookup, useEmailCheck } from "@/components/account/use-lookup";
import { redirectRead } from "@/components/data/account-reads";
import { useNow } from "@/components/data/use-now";
import { useSettled } from "@/components/data/use-settled";
import { isPath, parseRedirect, redirectToProbe } from "@/lib/domain/link/redirect";
import { fieldsToSend, type ApprovalReason, type LinkForm } from "@/lib/domain/link/schema";
import type { CheckedRedirect } from "@/lib/domain/link/server";
import type { Facts } from "@/lib/domain/rules/facts";
import { type Findings, rules } from "@/lib/domain/rules/rules";
import { emailIn } from "@/lib/domain/text/email";
import type { DeskProject } from "@/lib/domain/views/project";

export interface RedirectCheck {
  typed: string;
  /** The redirect once typing has paused, if it is a valid one. */
  settled: string | null;
  /** Null when GoTrue does not say. */
  landing: CheckedRedirect | null | undefined;
}

/** Waits longer than a search does, since GoTrue allows only so many of these. */
export function useRedirectCheck(project: string, typed: string): RedirectCheck {
  const paused = useSettled(typed.trim(), 600);
  const settled = paused !== null && parseRedirect(paused).ok ? paused : null;
  const query = useQuery({
    // Only the server knows the app that a path is on.
    ...redirectRead(project, settled && isPath(settled) ? settled : redirectToProbe(settled ?? "")),
    enabled: settled !== null,
    staleTime: 30_000,
  });
  const landing = settled === null ? undefined : query.isError ? null : query.data;
  return { typed, settled, landing };
}

/** Empty until it is known. */
function wholeRedirect({ settled, landing }: RedirectCheck): string {
  return (settled && isPath(settled) ? landing?.asked : settled) ?? "";
}

/** What the rules say so far. The server decides after the click, on a fresh record. */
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
  const target = useEmailCheck(project.id, sent.newEmail ?? "");
  const { check, view } = lookup;
  const claim = target?.claim;
  const facts: Facts = {
    ...check,
    now,
    role: project.role,
    account: view?.account,
    past: view?.past ?? [],
    sso: lookup.sso,
    protectedAddress:
      lookup.problem?.code === "protected"
        ? (lookup.email ?? "This account")
        : (check?.protectedAddress ?? target?.protectedAddress),
    newEmailTaken: newEmail !== lookup.email && target?.exists,
    // The account's own change, or its own linked sign-in, is no obstacle; without the account that cannot be told.
    newEmailClaim: view && !(claim?.by === "change" && claim.id === view.account.id) ? claim : undefined,
    redirect: redirect.landing ?? undefined,
  };
  const metadata = sent.metadata?.trim() ? {} : undefined;
  const redirectTo = wholeRedirect(redirect);
  return rules(facts, { ...sent, email: lookup.email ?? "", newEmail, metadata, redirectTo, lifted }, project);
}
