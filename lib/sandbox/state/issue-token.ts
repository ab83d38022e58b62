import { createHash, randomInt } from "node:crypto";
import type { Account } from "./account";
import type { Tables } from "./call";
import { Refusal } from "../formats/refusal";
import { now, SECOND, type Stamp } from "../formats/stamp";

const MAIL_INTERVAL = 60 * SECOND;

export function newCode(length: number): string {
  return String(randomInt(10 ** length)).padStart(length, "0");
}

export function tokenHash(email: string, code: string): string {
  return createHash("sha224")
    .update(email + code)
    .digest("hex");
}

export function issueToken(
  { tokenRows }: Tables,
  account: Account,
  slot: "confirmation" | "recovery",
  hash: string,
): Stamp {
  const stamp = now();
  account.tokens[slot] = hash;
  account.sentAt[slot] = account.updatedAt = stamp;
  tokenRows.put(account, slot, hash);
  return stamp;
}

export function issueChangeToken(
  { tokenRows }: Tables,
  account: Account,
  slot: "changeCurrent" | "changeNew",
  hash: string,
  newEmail: string,
): Stamp {
  const stamp = now();
  account.tokens[slot] = hash;
  account.sentAt.change = account.updatedAt = stamp;
  account.newEmail = newEmail;
  account.changeHalfDone = false;
  // GoTrue writes a row for each filled column. That makes the other half work again, whichever email it was generated
  // for.
  for (const each of ["changeCurrent", "changeNew"] as const) {
    const kept = account.tokens[each];
    if (kept) tokenRows.put(account, each, kept);
  }
  return stamp;
}

/** A customer's own request is limited by the slot's stamp, so a link made by staff delays it too. */
export function checkMailInterval(sentAt: Stamp | undefined): void {
  const left = sentAt === undefined ? 0 : sentAt + MAIL_INTERVAL - now();
  if (left <= 0) return;
  const message = `For security purposes, you can only request this after ${Math.floor(left / SECOND)} seconds.`;
  throw new Refusal(429, "over_email_send_rate_limit", message);
}
