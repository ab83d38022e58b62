import { createHash } from "node:crypto";
import { newEmailIdentity, newPhoneIdentity, type Account, type Factor } from "./account";
import type { Tables } from "./call";
import { merged } from "../formats/metadata";
import { hashPassword } from "../formats/password";
import type { Session } from "./sessions";
import { now } from "../formats/stamp";

/**
 * Confirming deletes every token row but clears only one column, so a recovery link stops working while its code still
 * works.
 */
export function confirm({ tokenRows }: Tables, account: Account): void {
  delete account.tokens.confirmation;
  account.confirmedAt = now();
  account.userMetadata = merged(account.userMetadata, { email_verified: true });
  tokenRows.removeAll(account);
}

export function setPassword({ tokenRows, sessions }: Tables, account: Account, password: string, keep?: Session): void {
  account.password = hashPassword(password);
  account.tokens = {};
  account.sentAt = {};
  tokenRows.removeAll(account);
  sessions.endAll(account, keep);
}

export function setEmail({ accounts }: Tables, account: Account, email: string, verified: boolean): void {
  let identity = account.identities.find(({ provider }) => provider === "email");
  if (!identity) account.identities.push((identity = newEmailIdentity(account.id, email)));
  identity.data = { ...identity.data, email, email_verified: verified };
  if (verified) account.anonymous = false;
  accounts.move(account, email);
}

export function confirmPhone({ tokenRows }: Tables, account: Account): void {
  delete account.tokens.confirmation;
  account.phoneConfirmedAt = now();
  tokenRows.removeAll(account);
}

export function setPhone({ accounts }: Tables, account: Account, phone: string, verified: boolean): void {
  let identity = account.identities.find(({ provider }) => provider === "phone");
  if (!identity) account.identities.push((identity = newPhoneIdentity(account.id, phone)));
  identity.data = { ...identity.data, phone, phone_verified: verified };
  if (verified) account.anonymous = false;
  accounts.setPhone(account, phone);
}

export function setBan(account: Account, microseconds: number): void {
  if (microseconds === 0) delete account.bannedUntil;
  else account.bannedUntil = now() + microseconds;
}

export function removeFactor({ sessions }: Tables, account: Account, factor: Factor): void {
  account.factors = account.factors.filter((each) => each !== factor);
  for (const session of sessions.of(account).filter(({ factorId }) => factorId === factor.id)) {
    delete session.factorId;
    session.methods = session.methods.filter(({ method }) => method !== "totp");
  }
}

export function hardDelete({ accounts, tokenRows, sessions }: Tables, account: Account): void {
  tokenRows.removeAll(account);
  sessions.endAll(account);
  accounts.remove(account);
}

/** The row stays, with digests in place of its emails; even an empty new email gets one. */
export function softDelete({ accounts, tokenRows, sessions }: Tables, account: Account): void {
  if (account.deletedAt) return;
  const digest = (text: string): string =>
    createHash("sha256")
      .update(account.id + text)
      .digest("base64url");
  accounts.move(account, digest(account.email));
  if (account.phone) accounts.setPhone(account, digest(account.phone).slice(0, 15));
  account.newEmail = digest(account.newEmail ?? "");
  account.identities = account.identities.map((each) => ({ ...each, data: {}, providerId: digest(each.providerId) }));
  delete account.password;
  account.tokens = {};
  account.appMetadata = {};
  account.userMetadata = {};
  account.factors = [];
  account.deletedAt = account.updatedAt = now();
  tokenRows.removeAll(account);
  sessions.endAll(account);
}
