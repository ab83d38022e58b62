import type { Account } from "@/lib/domain/account/account";
import { type LinkChoice, typesIn } from "@/lib/domain/link/types";
import type { Policy } from "@/lib/domain/policy/policy";
import { may, type Role } from "@/lib/domain/staff/roles";

/** Whoever generates a signup link knows the account's password, even if they never see the link. */
export function mayMake(
  role: Role,
  type: LinkChoice,
  { supportTypes, sendOnly }: Pick<Policy, "supportTypes" | "sendOnly">,
): boolean {
  if (may(role, "links.any_type")) return true;
  return typesIn(type).every((each) => supportTypes.includes(each)) && !(sendOnly && type === "signup");
}

/**
 * If someone has signed in, for example by phone, the password is theirs, so only admins may discard it and end their
 * sessions. An anonymous account could not set a new one.
 */
export function mayDiscardPassword({ confirmedAt, lastSignInAt, anonymous }: Account, role: Role): boolean {
  return confirmedAt === null && !anonymous && (may(role, "accounts.set_password") || lastSignInAt === null);
}
