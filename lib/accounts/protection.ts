import type { Policy } from "@/lib/projects/policy";
import { runtime } from "@/lib/runtime/current";
import type { Actor } from "@/lib/staff/roles";
import type { Account } from "./account";

/** Says what is closed to one actor. */
export interface Protection {
  address(email: string): boolean;
  /** An account that could not be read counts as protected wherever its metadata might say so. */
  account(account: Account | undefined): boolean;
}

/** The same for every spelling that reaches one inbox. */
function mailbox(email: string): string {
  const [local = "", domain = ""] = email.split("@");
  const untagged = local.replace(/(?<=.)\+.*/, "");
  return /^(gmail|googlemail)\.com$/.test(domain)
    ? `${untagged.replaceAll(".", "")}@gmail.com`
    : `${untagged}@${domain}`;
}

/** `roles=admin` matches a list that holds "admin" too. */
export function protectsByMetadata({ protectedMetadata }: Policy, { appMetadata }: Account): boolean {
  return protectedMetadata.some((match) => {
    const [path = "", ...value] = match.split("=");
    const found = path
      .split(".")
      .reduce<unknown[]>(
        (values, name) => values.flatMap((each) => Object(each)[name] ?? []),
        [JSON.parse(appMetadata)],
      );
    return found.some(
      (each) => typeof each !== "object" && String(each).toLowerCase() === value.join("=").toLowerCase(),
    );
  });
}

export async function protectionFor({ role }: Actor, policy: Policy): Promise<Protection> {
  if (role === "admin") return { address: () => false, account: () => false };
  const staff = await runtime().db.selectFrom("staff").select("email").execute();
  const listed = new Set([...policy.protectedAddresses, ...staff.map(({ email }) => email)].map(mailbox));
  const address = (email: string): boolean =>
    listed.has(mailbox(email)) ||
    policy.protectedDomains.some((domain) => email.endsWith(`@${domain}`) || email.endsWith(`.${domain}`));
  return {
    address,
    account: (account) =>
      account ? address(account.email) || protectsByMetadata(policy, account) : policy.protectedMetadata.length > 0,
  };
}
