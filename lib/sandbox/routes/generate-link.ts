import { randomInt } from "node:crypto";
import { newAccount, type Account } from "../state/account";
import { accountJson } from "../state/account-json";
import { parseEmail } from "../formats/email";
import { parseFields, type JsonObject } from "../formats/body";
import type { Call } from "../state/call";
import { queryEscape } from "../formats/go-url";
import { issueChangeToken, issueToken, newCode, tokenHash } from "../state/issue-token";
import { merged, storable } from "../formats/metadata";
import { checkStrength, randomPassword } from "../formats/password";
import { chooseRedirect } from "./redirect";
import { emailExists, invalid, Refusal } from "../formats/refusal";
import { formatStamp, type Stamp } from "../formats/stamp";
import { askUserCreationHook } from "./user-creation-hook";

interface Asked {
  type: string;
  email: string;
  newEmail: string;
  password: string;
  data: JsonObject;
  code: string;
}

interface Issued {
  account: Account;
  /** The type in the reply, which is not always the one asked for. */
  type: string;
  token: string;
  stamps: Record<string, Stamp>;
}

export async function generateLink(call: Call): Promise<Response> {
  const fields = parseFields(call.body, "GenerateLinkParams");
  const asked: Asked = {
    type: fields.text("type"),
    newEmail: fields.text("new_email"),
    password: fields.text("password"),
    data: fields.object("data") ?? {},
    email: parseEmail(fields.text("email")),
    code: newCode(call.settings.otpLength),
  };
  const redirect = chooseRedirect(call, fields.text("redirect_to"));
  const issued = await issue(
    call,
    asked,
    call.accounts.byEmail(asked.email, call.audience, "Database error finding user"),
  );
  // GoTrue answers with the times in its memory, which have nanoseconds that Postgres then drops.
  const nanoseconds = randomInt(1, 1000);
  const fineStamps = Object.entries(issued.stamps).map(([name, stamp]): [string, string] => [
    name,
    formatStamp(stamp, nanoseconds),
  ]);
  return Response.json({
    ...accountJson(issued.account),
    ...Object.fromEntries(fineStamps),
    action_link: actionLink(call, issued, redirect),
    email_otp: asked.code,
    // Always made from the present email, so for email_change_new it is not the token in the link.
    hashed_token: tokenHash(asked.email, asked.code),
    verification_type: issued.type,
    redirect_to: redirect,
  });
}

function issue(call: Call, asked: Asked, account: Account | undefined): Issued | Promise<Issued> {
  switch (asked.type) {
    case "signup":
      return signup(call, asked, account);
    case "invite":
      return invite(call, asked, account);
    case "magiclink":
      return account ? recovery(call, asked, account) : signup(call, { ...asked, password: randomPassword() });
    case "recovery":
      return recovery(call, asked, existing(account));
    case "email_change_current":
    case "email_change_new":
      return emailChange(call, asked, existing(account));
    default:
      throw invalid(`Invalid email action link type requested: ${asked.type}`);
  }
}

async function signup(call: Call, asked: Asked, found?: Account): Promise<Issued> {
  if (found?.confirmedAt) throw emailExists();
  if (found) found.userMetadata = storable(merged(found.userMetadata, asked.data), "Database error updating user");
  else if (!asked.password) throw invalid("Signup requires a valid password");
  else checkStrength(asked.password, call.settings.passwordMinLength);

  const account = found ?? (await create(call, asked));
  const token = tokenHash(asked.email, asked.code);
  const sentAt = issueToken(call, account, "confirmation", token);
  return { account, type: "signup", token, stamps: { confirmation_sent_at: sentAt } };
}

async function invite(call: Call, asked: Asked, found?: Account): Promise<Issued> {
  if (found?.confirmedAt) throw emailExists();
  const account = found ?? (await create(call, { ...asked, password: "" }));
  const token = tokenHash(asked.email, asked.code);
  const sentAt = issueToken(call, account, "confirmation", token);
  account.invitedAt = sentAt;
  return { account, type: "invite", token, stamps: { confirmation_sent_at: sentAt, invited_at: sentAt } };
}

function recovery(call: Call, { type, email, code }: Asked, account: Account): Issued {
  const token = tokenHash(email, code);
  return { account, type, token, stamps: { recovery_sent_at: issueToken(call, account, "recovery", token) } };
}

function emailChange(call: Call, asked: Asked, account: Account): Issued {
  const forCurrent = asked.type === "email_change_current";
  if (forCurrent && !call.settings.secureEmailChange)
    throw invalid("Enable secure email change to generate link for current email");
  const newEmail = parseEmail(asked.newEmail);
  if (call.accounts.isTaken(newEmail, account.audience, account)) throw emailExists();

  const token = tokenHash(forCurrent ? asked.email : newEmail, asked.code);
  const sentAt = issueChangeToken(call, account, forCurrent ? "changeCurrent" : "changeNew", token, newEmail);
  return { account, type: asked.type, token, stamps: { email_change_sent_at: sentAt } };
}

async function create({ accounts, audience, settings }: Call, { email, password, data }: Asked): Promise<Account> {
  const account = newAccount({ audience, email, password, userMetadata: data });
  if (settings.userCreationHook) await askUserCreationHook(settings.userCreationHook, account);
  storable(data, "Database error saving new user");
  return accounts.add(account);
}

function existing(account: Account | undefined): Account {
  if (!account) throw new Refusal(404, "user_not_found", "User with this email not found");
  return account;
}

function actionLink({ settings }: Call, { type, token }: Issued, redirect: string): string {
  const linkType = type.startsWith("email_change") ? "email_change" : type;
  // GoTrue takes a redirect without these three as already encoded, so its "+" and "%2F" are decoded once too often.
  const encoded = /[&=#]/.test(redirect) ? queryEscape(redirect) : redirect;
  return `${settings.externalUrl}/verify?token=${token}&type=${linkType}&redirect_to=${encoded}`;
}
