import type { LinkChoice } from "@/lib/links/types";
import type { NextStep, Remedy } from "@/lib/result";
import { type Account, isBanned } from "./account";

/** The type that most often helps an account in this state, or null where no link does. */
export function suggestedType(account: Account, now: number): LinkChoice | null {
  if (account.deleted || account.sso || !account.email || isBanned(account, now)) return null;
  if (account.confirmedAt === null) return account.invitedAt === null ? "magiclink" : "invite";
  return account.providers.length === 0 || account.providers.includes("email") ? "recovery" : "magiclink";
}

/** What an admin can do for this account. An SSO account has no password to reset. */
export function remediesFor(account: Account, now: number): (NextStep & { do: Remedy })[] {
  const all = [
    isBanned(account, now) && ({ do: "lift_ban", label: "Lift the ban…" } as const),
    account.factors.length > 0 && ({ do: "remove_authenticator", label: "Remove the authenticator…" } as const),
    !account.sso && account.email !== "" && ({ do: "force_reset", label: "Force a reset…" } as const),
  ];
  return all.filter((remedy) => remedy !== false);
}
