import type { Lookup } from "./use-lookup";
import { failureKindOf } from "@/lib/domain/result/failures";
import { NO_PHONE_SEARCH } from "@/lib/domain/text/phone";
import type { EmailCheck } from "@/lib/domain/views/account";

function noOwner({ claim, changesUnseen }: EmailCheck): string {
  if (claim?.by === "sign_in") return "Another account uses this email for a linked sign-in, such as Google.";
  if (claim?.by === "former") return "An account used to have this email, but now has a different one.";
  if (claim?.by === "unexplained")
    return "Another account uses this email. Supabase does not say which account, or how.";
  return changesUnseen
    ? "Supabase found no account with this email. An account may be changing to it, and an invitation would break that change. Before you invite the customer, ask whether they had another email."
    : "Supabase found no account with this email.";
}

function nothingFound({ check, email, text, phone }: Lookup): string {
  if (phone)
    return "No account that you have access to has this phone number. Ask the customer for their email address.";
  if (check?.exists)
    return "An account has this email, but the search does not show it. You can still generate the link.";
  if (email) return check ? noOwner(check) : "The search did not find this email.";
  if (/^[0-9a-f]{8}-[0-9a-f-]*$/i.test(text)) return "Part of an account id cannot be searched. Paste the whole id.";
  return "No account has a matching email or full name. Other details cannot be searched here.";
}

/** The text that is shown while the lookup has no account to show. */
export function lookupStatus(lookup: Lookup): string {
  const { state, problem, check, phone } = lookup;
  if (phone === "not searched") return NO_PHONE_SEARCH;
  if (state === "idle")
    return "Type all or part of an email, a name or an account id. The account appears here, with the link below it.";
  if (state === "searching") return "Searching… You do not need to wait.";
  if (check?.protectedAddress) return "Only admins can see this account.";
  if (!problem) return nothingFound(lookup);
  return failureKindOf(problem)
    ? "The search failed. You can still generate the link. Linkdesk checks the account when you do."
    : problem.message;
}
