import type { LinkChoice } from "@/lib/links/types";
import { type Account, isBanned } from "./account";

/** The type that most often helps an account in this state, or null where no link does. */
export function suggestedType(account: Account, now: number): LinkChoice | null {
  if (account.deleted || account.sso || !account.email || isBanned(account, now)) return null;
  if (account.confirmedAt === null) return account.invitedAt === null ? "magiclink" : "invite";
  return account.providers.length === 0 || account.providers.includes("email") ? "recovery" : "magiclink";
}
