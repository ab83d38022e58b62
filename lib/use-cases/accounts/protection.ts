import type { Account } from "@/lib/domain/account/account";
import { fitsMetadata } from "@/lib/domain/policy/metadata-rule";
import type { Policy } from "@/lib/domain/policy/policy";
import { may } from "@/lib/domain/staff/roles";
import { mailbox } from "@/lib/domain/text/address";
import { fitsWildcard } from "@/lib/domain/text/wildcard";
import type { Adapters, Context } from "@/lib/use-cases/context";

/** Says what is closed to one actor. */
export interface Protection {
  address(email: string): boolean;
  /** An account that could not be read counts as protected wherever its metadata might say so. */
  account(account: Account | undefined): boolean;
}

/** A session of these roles is as good as the project's own key. */
const ADMIN_ROLES = ["service_role", "supabase_admin", "supabase_auth_admin", "postgres"];

/** What only the account's own record tells. */
export function protectsByRecord(policy: Policy, account: Account): boolean {
  return ADMIN_ROLES.includes(account.role) || fitsMetadata(policy.protectedMetadata, account.appMetadata);
}

export const UNPROTECTED: Protection = { address: () => false, account: () => false };

export async function protectionFor(context: Context, policy: Policy): Promise<Protection> {
  return may(context.actor.role, "accounts.protected") ? UNPROTECTED : protectionOf(context, policy);
}

/** Whoever asks. */
export async function protectionOf({ db }: Adapters, policy: Policy): Promise<Protection> {
  const staff = await db.selectFrom("staff").select("email").execute();
  const listed = new Set([...policy.protectedAddresses, ...staff.map(({ email }) => email)].map(mailbox));
  const patterns = [
    ...policy.protectedAddresses.filter((each) => each.includes("*")),
    ...policy.protectedDomains.flatMap((domain) => [`*@${domain}`, `*.${domain.replace(/^\./, "")}`]),
  ];
  const address = (email: string): boolean =>
    listed.has(mailbox(email)) ||
    patterns.some((pattern) => fitsWildcard(pattern, email) || fitsWildcard(pattern, mailbox(email)));
  return {
    address,
    account: (account) =>
      account ? address(account.email) || protectsByRecord(policy, account) : policy.protectedMetadata.length > 0,
  };
}
