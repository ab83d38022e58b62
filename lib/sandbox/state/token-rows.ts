import type { Account, Slot } from "./account";

const SLOTS: readonly Slot[] = ["confirmation", "recovery", "changeCurrent", "changeNew"];

/** GoTrue's one_time_tokens table: at most one row for each account and slot. A link works only while it has a row. */
export class TokenRows {
  private readonly owners = new Map<string, Account>();
  private readonly hashes = new Map<string, string>();

  put(account: Account, slot: Slot, hash: string): void {
    this.remove(account, slot);
    this.hashes.set(`${slot} ${account.id}`, hash);
    this.owners.set(`${slot} ${hash}`, account);
  }

  has(account: Account, slot: Slot): boolean {
    return this.hashes.has(`${slot} ${account.id}`);
  }

  owner(hash: string, slots: readonly Slot[]): Account | undefined {
    return slots.map((slot) => this.owners.get(`${slot} ${hash}`)).find(Boolean);
  }

  remove(account: Account, slot: Slot): void {
    const key = `${slot} ${this.hashes.get(`${slot} ${account.id}`)}`;
    if (this.owners.get(key) === account) this.owners.delete(key);
    this.hashes.delete(`${slot} ${account.id}`);
  }

  removeAll(account: Account): void {
    for (const slot of SLOTS) this.remove(account, slot);
  }
}
