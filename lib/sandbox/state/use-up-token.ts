import { providerMetadata, type Account } from "./account";
import { confirm, setEmail, setPassword } from "./account-changes";
import type { Call, Tables } from "./call";
import type { FoundToken } from "./find-token";
import { merged } from "../formats/metadata";
import { randomPassword } from "../formats/password";
import type { Session } from "./sessions";
import { now } from "../formats/stamp";

/** Gives no session for the first of an email change's two links. */
export function useUpToken(call: Call, { account, slot }: FoundToken): Session | undefined {
  if (isFirstHalf(call, { account, slot })) {
    account.changeHalfDone = true;
    account.updatedAt = now();
    account.tokens[slot] = undefined;
    call.tokenRows.remove(account, slot);
    return undefined;
  }
  return signInWith(call, { account, slot }, call.request.headers.get("user-agent") ?? "");
}

/** Does what the token was issued for, and starts a session. */
export function signInWith(tables: Tables, { account, slot }: FoundToken, agent: string): Session {
  if (slot === "confirmation") acceptSignup(tables, account);
  else if (slot === "recovery") recover(tables, account);
  else finishChange(tables, account);

  account.appMetadata = merged(account.appMetadata, providerMetadata(account.identities));
  return tables.sessions.start(account, "otp", agent);
}

export function isFirstHalf({ settings }: Call, { account, slot }: FoundToken): boolean {
  const changes = slot === "changeCurrent" || slot === "changeNew";
  return (
    changes && settings.secureEmailChange && !settings.autoconfirm && !account.changeHalfDone && account.email !== ""
  );
}

function acceptSignup(tables: Tables, account: Account): void {
  // It is this password, not the confirmation, that removes an accepted invite's stamp.
  if (account.invitedAt && !account.password) setPassword(tables, account, randomPassword());
  confirm(tables, account);
  for (const { data } of account.identities) if (data.email === account.email) data.email_verified = true;
}

function recover(tables: Tables, account: Account): void {
  delete account.tokens.recovery;
  tables.tokenRows.removeAll(account);
  if (!account.confirmedAt) confirm(tables, account);
}

function finishChange(tables: Tables, account: Account): void {
  const email = account.newEmail ?? account.email;
  tables.accounts.checkMove(account, email, "Error confirm email");
  setEmail(tables, account, email, true);
  delete account.newEmail;
  delete account.tokens.changeCurrent;
  delete account.tokens.changeNew;
  account.changeHalfDone = false;
  tables.tokenRows.removeAll(account);
  if (!account.confirmedAt) confirm(tables, account);
}
