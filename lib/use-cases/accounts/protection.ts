import type { Account } from "@/lib/domain/account/account";
import { fitsMetadata } from "@/lib/domain/policy/metadata-rule";
import type { Policy } from "@/lib/domain/policy/policy";
import { may } from "@/lib/domain/staff/roles";
import { mailbox } from "@/lib/domain/text/email";
import { fitsWildcard } from "@/lib/domain/text/wildcard";
import type { Adapters, Context } from "@/lib/use-cases/context";

/** Tells which emails and accounts are protected from one actor. */
export interface Protection {
  email(email: string): boolean;
  /** An account that could not be read counts as protected if the project protects any accounts by their metadata. */
  account(account: Account | undefined): boolean;
}

/** A session with one of these roles is as powerful as the project's service key. */
const ADMIN_ROLES = ["service_role", "supabase_admin", "supabase_auth_admin", "postgres"];

/** Checks the protections that depend on the GoTrue user itself, and not on its email. */
export function isProtectedUser(policy: Policy, account: Account): boolean {
  return ADMIN_ROLES.includes(account.role) || fitsMetadata(policy.protectedMetadata, account.appMetadata);
}

export const UNPROTECTED: Protection = { email: () => false, account: () => false };

export async function protectionAgainstActor(context: Context, policy: Policy): Promise<Protection> {
  return may(context.actor.role, "accounts.protected") ? UNPROTECTED : projectProtection(context, policy);
}

/** Gives a sentence for each rule that protects an email. */
async function emailRules({ db }: Adapters, policy: Policy): Promise<(email: string) => string[]> {
  const staff = new Set((await db.selectFrom("staff").select("email").execute()).map(({ email }) => mailbox(email)));
  const listed = new Set(policy.protectedAddresses.map(mailbox));
  const patterns = policy.protectedAddresses.filter((each) => each.includes("*"));
  return (email) => {
    const inbox = mailbox(email);
    const fits = (pattern: string): boolean => fitsWildcard(pattern, email) || fitsWildcard(pattern, inbox);
    const domains = policy.protectedDomains.filter(
      (domain) => fits(`*@${domain}`) || fits(`*.${domain.replace(/^\./, "")}`),
    );
    return [
      ...(staff.has(inbox) ? ["it is a staff member’s email"] : []),
      ...(listed.has(inbox) ? ["it is on the list of protected addresses"] : []),
      ...patterns.filter(fits).map((pattern) => `it matches ${pattern}`),
      ...domains.map((domain) => `it is in the domain ${domain}`),
    ].map((why) => `${email} is protected: ${why}.`);
  };
}

/** For an approver: every protection of these emails and this account, one sentence each. */
export async function protectionsInWords(
  adapters: Adapters,
  policy: Policy,
  emails: string[],
  account: Account | undefined,
): Promise<string[]> {
  const ofEmails = emails.flatMap(await emailRules(adapters, policy));
  if (!account) return ofEmails;
  const metadata = policy.protectedMetadata.filter((rule) => fitsMetadata([rule], account.appMetadata));
  const role = `The account is protected: it has the database role ${account.role}, so its session is as powerful as the project’s secret key.`;
  return [
    ...ofEmails,
    ...(ADMIN_ROLES.includes(account.role) ? [role] : []),
    ...metadata.map((rule) => `The account is protected: its app metadata has ${rule}.`),
  ];
}

/** The project's protections, regardless of who is asking. */
export async function projectProtection(adapters: Adapters, policy: Policy): Promise<Protection> {
  const rulesFor = await emailRules(adapters, policy);
  const isProtectedEmail = (email: string): boolean => rulesFor(email).length > 0;
  return {
    email: isProtectedEmail,
    account: (account) =>
      account
        ? isProtectedEmail(account.email) || isProtectedUser(policy, account)
        : policy.protectedMetadata.length > 0,
  };
}
