import { randomBytes } from "node:crypto";
import { randomPassword } from "../formats/password";
import { type Stamp, withClock } from "../formats/stamp";
import { type Account, newAccount, type Slot } from "./account";
import { confirm } from "./account-changes";
import type { Tables } from "./call";
import { issueChangeToken, issueToken } from "./issue-token";
import { signInWith } from "./use-up-token";

export interface Customer {
  id: string;
  email: string;
  fullName: string;
  daysOld: number;
}

/** What is known about a link without its token. */
export interface PastLink {
  accountId: string;
  email: string;
  /** The type that `generate_link` was called with. */
  type: string;
  newEmail: string | null;
  stamp: Stamp;
  /** In milliseconds, or null if the link was not used. */
  usedAt: number | null;
}

export function ago<T>(minutes: number, work: () => T): T {
  return withClock(() => Date.now() - minutes * 60_000, work);
}

export function addCustomer(tables: Tables, { id, email, fullName, daysOld }: Customer): Account {
  return ago(daysOld * 24 * 60, () => {
    const fields = { id, email, password: randomPassword(), userMetadata: { full_name: fullName } };
    const account = tables.accounts.add(newAccount(fields));
    confirm(tables, account);
    tables.sessions.start(account, "password");
    return account;
  });
}

/** Issues a token that nobody knows, with the link's own stamp. */
function issueAgain(tables: Tables, account: Account, { type, newEmail, stamp }: PastLink): Slot {
  const hash = (): string => randomBytes(28).toString("hex");
  if (newEmail) {
    issueChangeToken(tables, account, "changeCurrent", hash(), newEmail);
    issueChangeToken(tables, account, "changeNew", hash(), newEmail);
    account.sentAt.change = stamp;
    return "changeNew";
  }
  const slot = type === "invite" || type === "signup" ? "confirmation" : "recovery";
  issueToken(tables, account, slot, hash());
  account.sentAt[slot] = stamp;
  if (type === "invite") account.invitedAt = stamp;
  return slot;
}

/** Restore links oldest first. If the link created its account, the account is created again with the same id. */
export function restoreLink(tables: Tables, link: PastLink): void {
  const { accountId: id, email, type, stamp, usedAt } = link;
  const token = withClock(
    () => Math.floor(stamp / 1000),
    () => {
      const password = type === "invite" ? "" : randomPassword();
      const account = tables.accounts.row(id) ?? tables.accounts.add(newAccount({ id, email, password }));
      return { account, slot: issueAgain(tables, account, link) };
    },
  );
  if (usedAt === null) return;
  withClock(
    () => usedAt,
    () => signInWith(tables, token, ""),
  );
}
