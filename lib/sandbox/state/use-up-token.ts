import { providerMetadata, type Account } from "./account";
import { confirm, setEmail, setPassword } from "./account-changes";
import type { Call } from "./call";
import type { FoundToken } from "./find-token";
import { merged } from "../formats/metadata";
import { randomPassword } from "../formats/password";
import type { Session } from "./sessions";
import { now } from "../formats/stamp";

/** Gives no session for the first of an email change's two links. */
export function useUpToken(call: Call, { account, slot }: FoundToken): Session | undefined {
  if (slot === "confirmation") acceptSignup(call, account);
  else if (slot === "recovery") recover(call, account);
  else if (isFirstHalf(call, { account, slot })) {
    account.changeHalfDone = true;
    account.updatedAt = now();
    account.tokens[slot] = undefined;
    call.tokenRows.remove(account, slot);
    return undefined;
  } else finishChange(call, account);

  account.appMetadata = merged(account.appMetadata, providerMetadata(account.identities));
  return call.sessions.start(account, "otp", call.request.headers.get("user-agent") ?? "");
}

export function isFirstHalf({ settings }: Call, { account, slot }: FoundToken): boolean {
  const changes = slot === "changeCurrent" || slot === "changeNew";
  return (
    changes && settings.secureEmailChange && !settings.autoconfirm && !account.changeHalfDone && account.email !== ""
  );
}

function acceptSignup(call: Call, account: Account): void {
  // It is this password, not the confirmation, that removes an accepted invite's stamp.
  if (account.invitedAt && !account.password) setPassword(call, account, randomPassword());
  confirm(call, account);
  for (const { data } of account.identities) if (data.email === account.email) data.email_verified = true;
}

function recover(call: Call, account: Account): void {
  delete account.tokens.recovery;
  call.tokenRows.removeAll(account);
  if (!account.confirmedAt) confirm(call, account);
}

function finishChange(call: Call, account: Account): void {
  const email = account.newEmail ?? account.email;
  call.accounts.checkMove(account, email, "Error confirm email");
  setEmail(call, account, email, true);
  delete account.newEmail;
  delete account.tokens.changeCurrent;
  delete account.tokens.changeNew;
  account.changeHalfDone = false;
  call.tokenRows.removeAll(account);
  if (!account.confirmedAt) confirm(call, account);
}
