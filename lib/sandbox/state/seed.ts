import { newTotpSecret } from "../formats/totp";
import {
  type Account,
  newAccount,
  newFactor,
  newPasskey,
  newSocialIdentity,
  newSsoAccount,
  providerMetadata,
} from "./account";
import { confirm, setBan } from "./account-changes";
import { Accounts } from "./accounts";
import type { Tables } from "./call";
import { issueChangeToken, issueToken, newCode, tokenHash } from "./issue-token";
import { addCustomer, ago, type Customer } from "./past";
import { FOREIGN_HASH, randomPassword } from "../formats/password";
import { SAMPLE_ACCOUNTS, type SampleAccount } from "./samples";
import { Sessions } from "./sessions";
import { SECOND } from "../formats/stamp";
import { TokenRows } from "./token-rows";
import { signInWith } from "./use-up-token";

const YEAR = 365 * 86_400 * SECOND;
const SLACK_PREVIEW = "Slackbot-LinkExpanding 1.0";

/** One for all samples, so that Linkdesk can show its code. */
export const SAMPLE_TOTP_SECRET = newTotpSecret();

export function addSampleAuthenticator(account: Account): void {
  account.factors.push({ ...newFactor("Authenticator app"), secret: SAMPLE_TOTP_SECRET, verified: true });
}

export function seededTables(otpLength: number): Tables {
  const tables = { accounts: new Accounts(), tokenRows: new TokenRows(), sessions: new Sessions() };
  for (const sample of SAMPLE_ACCOUNTS) addSample(tables, sample, otpLength);
  return tables;
}

function signUpWithGoogle({ accounts }: Tables, account: Account): void {
  delete account.password;
  accounts.link(account, newSocialIdentity("google", account.email));
  account.identities = account.identities.filter(({ provider }) => provider === "google");
  account.appMetadata = providerMetadata(account.identities);
  account.lastSignInAt = account.createdAt;
}

/** A customer of long standing, who asked the app for a reset link a few minutes ago and pasted it into Slack. */
function addLockedOut(tables: Tables, customer: Omit<Customer, "daysOld">, otpLength: number): void {
  const account = addCustomer(tables, { ...customer, daysOld: 210 });
  ago(14, () => issueToken(tables, account, "recovery", tokenHash(account.email, newCode(otpLength))));
  ago(12, () => signInWith(tables, { account, slot: "recovery" }, SLACK_PREVIEW));
}

function addSample(tables: Tables, { id, email, fullName, phone, state }: SampleAccount, otpLength: number): void {
  if (state === "locked out") return addLockedOut(tables, { id, email, fullName }, otpLength);
  const fields = { id, email, phone, userMetadata: { full_name: fullName } };
  if (state === "sso") {
    tables.accounts.add(newSsoAccount(fields));
    return;
  }
  // Nobody knows these passwords, since the sandbox's sign-in route is open to anyone who can reach it.
  const account = tables.accounts.add(newAccount({ ...fields, password: state === "invited" ? "" : randomPassword() }));
  if (state === "unconfirmed" || state === "invited") {
    const sentAt = issueToken(tables, account, "confirmation", tokenHash(email, newCode(otpLength)));
    if (state === "invited") account.invitedAt = sentAt;
    return;
  }
  confirm(tables, account);
  const newToken = (): string => tokenHash(email, newCode(otpLength));
  if (state === "banned") setBan(account, YEAR);
  if (state === "google") signUpWithGoogle(tables, account);
  if (state === "imported") account.password = FOREIGN_HASH;
  if (state === "forgot") issueToken(tables, account, "recovery", newToken());
  if (state === "previewed") tables.sessions.start(account, "otp", SLACK_PREVIEW);
  if (state === "changing") {
    // The current email's link has been used, and the new one's has not.
    issueChangeToken(tables, account, "changeNew", newToken(), "changed@example.com");
    account.changeHalfDone = true;
  }
  if (state === "authenticator") {
    addSampleAuthenticator(account);
    account.passkeys.push(newPasskey("Laptop"));
  }
}
