import type { Account, Identity } from "./account";
import { failure } from "../formats/refusal";

const MAX_ACCOUNTS = 200_000;

/** Each look-up takes the error message that its route gives for an unreadable row. */
export class Accounts {
  private readonly ids = new Map<string, Account>();
  /** One index for all audiences. SSO accounts stay out of it, so they may share an email with any other account. */
  private readonly emailIndex = new Map<string, Account>();
  private readonly phones = new Map<string, Account>();
  /** Who was ever left with an identity that has this email; `isTaken` checks that the identity still has it. */
  private readonly linked = new Map<string, Account[]>();
  private readonly limit: number;

  constructor(limit = MAX_ACCOUNTS) {
    this.limit = limit;
  }

  add(account: Account, failureMessage = "Database error saving new user"): Account {
    if (this.ids.size >= this.limit)
      throw failure(`The sandbox is full at ${this.limit} accounts. Reset the sandbox to create more accounts.`);
    this.checkMove(account, account.email, failureMessage);
    this.checkPhone(account, account.phone, failureMessage);
    this.ids.set(account.id, account);
    this.move(account, account.email);
    this.setPhone(account, account.phone);
    return account;
  }

  remove(account: Account): void {
    this.ids.delete(account.id);
    this.phones.delete(account.phone);
    if (!account.sso) this.emailIndex.delete(account.email);
  }

  byId(id: string, failureMessage: string): Account | undefined {
    return readable(this.ids.get(id.toLowerCase()), failureMessage);
  }

  /** As the database has it, whether or not GoTrue can read it. */
  row(id: string): Account | undefined {
    return this.ids.get(id);
  }

  hasOther(email: string, account: Account): boolean {
    return (this.emailIndex.get(email) ?? account) !== account;
  }

  byEmail(email: string, audience: string, failureMessage: string): Account | undefined {
    const account = this.emailIndex.get(email.toLowerCase());
    return account?.audience === audience ? readable(account, failureMessage) : undefined;
  }

  hasPhone(phone: string, audience: string): boolean {
    return this.phones.get(phone)?.audience === audience;
  }

  /** Unlike `byEmail`, this counts the linked sign-ins of every account but the asker's. */
  isTaken(email: string, audience: string, asker?: Account): boolean {
    const failureMessage = "Database error checking email";
    const holder = this.linked
      .get(email)
      ?.filter((account) => account !== asker && account.audience === audience && this.ids.has(account.id))
      .find(({ identities }) => identities.some(({ data }) => data.email === email));
    return Boolean(readable(holder, failureMessage) ?? this.byEmail(email, audience, failureMessage));
  }

  link(account: Account, identity: Identity): void {
    account.identities.push(identity);
    this.noteIdentity(account, String(identity.data.email));
  }

  /** As an update of `auth.users.email` in SQL does. */
  moveWithoutIdentity(account: Account, email: string): void {
    this.checkMove(account, email, "Error updating user");
    this.noteIdentity(account, account.email);
    this.move(account, email);
  }

  private noteIdentity(account: Account, email: string): void {
    this.linked.set(email, [...(this.linked.get(email) ?? []), account]);
  }

  oldestFirst(): Account[] {
    return [...this.ids.values()];
  }

  /** Only the database's unique index guards a move, so a clash comes out as a Postgres error. */
  checkMove(account: Account, email: string, failureMessage: string): void {
    if (account.sso || !this.hasOther(email, account)) return;
    throw duplicate(failureMessage, "users_email_partial_key", `(email)=(${email})`);
  }

  move(account: Account, email: string): void {
    if (!account.sso) {
      this.emailIndex.delete(account.email);
      if (email) this.emailIndex.set(email, account);
    }
    account.email = email;
  }

  checkPhone(account: Account, phone: string, failureMessage: string): void {
    if ((this.phones.get(phone) ?? account) === account) return;
    throw duplicate(failureMessage, "users_phone_key", `(phone)=(${phone})`);
  }

  setPhone(account: Account, phone: string): void {
    this.phones.delete(account.phone);
    if (phone) this.phones.set(phone, account);
    account.phone = phone;
  }
}

export function readable<Found extends Account | undefined>(account: Found, failureMessage: string): Found {
  if (account?.broken) throw failure(failureMessage);
  return account;
}

function duplicate(failureMessage: string, index: string, key: string): Error {
  const message = `duplicate key value violates unique constraint "${index}"`;
  return failure(failureMessage, { postgres: { code: "23505", message, detail: `Key ${key} already exists.` } });
}
