import type { Account } from "./account";

/** How an index found an account. A scan does not tell. */
export type FoundBy = "own" | "linked" | "moving" | "start" | "phone";

/** An account as a line in a list. */
export type Match = Pick<Account, "id" | "email" | "name" | "sso" | "deleted"> & { by?: FoundBy };

export function toMatch({ id, email, name, sso, deleted, by }: Match, isProtected: boolean): Match {
  return { id, email, name: isProtected ? null : name, sso, deleted, ...(by && { by }) };
}

/**
 * Sorts out the accounts that have exactly this address. A scan does not say which are SSO accounts, but GoTrue never
 * finds those by address: so one that a scan shows while `exists` is false is one.
 */
export function ownerAmong<T extends Match>(
  accounts: T[],
  email: string,
  exists: boolean | undefined,
): { account?: T; sso: boolean } {
  const exact = accounts.filter((account) => account.email === email && !account.deleted);
  if (exists === false && exact.some(({ by }) => by !== "own")) return { sso: true };
  return { account: exact.find(({ sso }) => !sso), sso: exact.some(({ sso }) => sso) };
}
