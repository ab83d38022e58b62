import type { Account } from "./account";
import { failure } from "./refusal";

const MAX_ACCOUNTS = 200_000;

/** Each look-up takes the message with which its route fails on an unreadable row. */
export class Accounts {
  private readonly ids = new Map<string, Account>();
  /** SSO accounts stay out of this index, so they may share an address with any other account. */
  private readonly addresses = new Map<string, Account>();
  private readonly limit: number;

  constructor(limit = MAX_ACCOUNTS) {
    this.limit = limit;
  }

  add(account: Account): Account {
    if (this.ids.size >= this.limit)
      throw failure(`The sandbox is full at ${this.limit} accounts. Reset it to make more.`);
    this.ids.set(account.id, account);
    if (!account.sso) this.addresses.set(account.email, account);
    return account;
  }

  remove(account: Account): void {
    this.ids.delete(account.id);
    if (!account.sso) this.addresses.delete(account.email);
  }

  byId(id: string, failureMessage: string): Account | undefined {
    return readable(this.ids.get(id.toLowerCase()), failureMessage);
  }

  byEmail(email: string, failureMessage: string): Account | undefined {
    return readable(this.addresses.get(email.toLowerCase()), failureMessage);
  }

  oldestFirst(): Account[] {
    return [...this.ids.values()];
  }

  /** Only the database's unique index guards a move, so a clash comes out as a Postgres error. */
  checkMove(account: Account, email: string, failureMessage: string): void {
    if (account.sso || (this.addresses.get(email) ?? account) === account) return;
    const message = 'duplicate key value violates unique constraint "users_email_partial_key"';
    throw failure(failureMessage, {
      postgres: { code: "23505", message, detail: `Key (email)=(${email}) already exists.` },
    });
  }

  move(account: Account, email: string): void {
    if (!account.sso) {
      this.addresses.delete(account.email);
      this.addresses.set(email, account);
    }
    account.email = email;
  }
}

export function readable<Found extends Account | undefined>(account: Found, failureMessage: string): Found {
  if (account?.broken) throw failure(failureMessage);
  return account;
}
