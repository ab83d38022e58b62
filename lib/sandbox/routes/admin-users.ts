import { newAccount } from "../state/account";
import {
  confirm,
  confirmPhone,
  hardDelete,
  removeFactor,
  setBan,
  setEmail,
  setPassword,
  setPhone,
  softDelete,
} from "../state/account-changes";
import { accountJson, factorJson } from "../state/account-json";
import { parseEmail, parsePhone } from "../formats/email";
import { parseBanDuration } from "../formats/ban-duration";
import { parseFields, type JsonObject } from "../formats/body";
import type { Call } from "../state/call";
import { merged, storable } from "../formats/metadata";
import { checkStrength, MAX_PASSWORD_BYTES, randomPassword } from "../formats/password";
import { accountInPath, factorInPath } from "./path-ids";
import { emailExists, invalid, Refusal } from "../formats/refusal";
import { now } from "../formats/stamp";

interface UserFields {
  audience: string;
  email: string;
  phone: string;
  role: string;
  password: string | undefined;
  confirmed: boolean;
  phoneConfirmed: boolean;
  ban: number | undefined;
  appMetadata: JsonObject | undefined;
  userMetadata: JsonObject | undefined;
}

export function getUser(call: Call): Response {
  return Response.json(accountJson(accountInPath(call)));
}

export function createUser(call: Call): Response {
  const fields = userFields(call, (email, audience) => {
    if (call.accounts.isTaken(email, audience)) throw emailExists();
  });
  const { email, phone, audience } = fields;
  if (!email && !phone) throw invalid("Cannot create a user without either an email or phone");
  if (call.accounts.hasPhone(phone, audience))
    throw new Refusal(422, "phone_exists", "Phone number already registered by another user");
  // This is the one route that takes a weak password.
  const password = fields.password || randomPassword();
  if (Buffer.byteLength(password) > MAX_PASSWORD_BYTES) throw invalid("bcrypt: password length exceeds 72 bytes");

  const failureMessage = "Database error creating new user";
  const account = newAccount({
    audience,
    email,
    phone,
    password,
    userMetadata: storable(fields.userMetadata ?? {}, failureMessage),
  });
  account.appMetadata = storable(merged(account.appMetadata, fields.appMetadata), failureMessage);
  call.accounts.add(account, failureMessage);
  if (fields.role) account.role = fields.role;
  if (fields.confirmed) confirm(call, account);
  if (fields.phoneConfirmed) confirmPhone(call, account);
  if (fields.ban !== undefined) setBan(account, fields.ban);
  // Postgres computes confirmed_at, and GoTrue does not read the new row back.
  return Response.json({ ...accountJson(account), confirmed_at: undefined });
}

export function updateUser(call: Call): Response {
  const account = accountInPath(call);
  const fields = userFields(call);
  const failureMessage = "Error updating user";
  if (fields.password !== undefined) checkStrength(fields.password, call.settings.passwordMinLength);
  if (fields.email) call.accounts.checkMove(account, fields.email, failureMessage);
  call.accounts.checkPhone(account, fields.phone, failureMessage);
  const appMetadata = storable(merged(account.appMetadata, fields.appMetadata), failureMessage);
  storable(merged(account.userMetadata, fields.userMetadata), failureMessage);

  if (fields.role) account.role = fields.role;
  if (fields.confirmed) confirm(call, account);
  if (fields.phoneConfirmed) confirmPhone(call, account);
  if (fields.password !== undefined) setPassword(call, account, fields.password);
  if (fields.email) setEmail(call, account, fields.email, fields.confirmed);
  if (fields.phone) setPhone(call, account, fields.phone, fields.phoneConfirmed);
  if (fields.ban !== undefined) setBan(account, fields.ban);
  account.appMetadata = appMetadata;
  account.userMetadata = merged(account.userMetadata, fields.userMetadata);
  account.updatedAt = now();
  return Response.json(accountJson(account));
}

export function deleteUser(call: Call): Response {
  const account = accountInPath(call);
  if (parseFields(call.body || "{}", "adminUserDeleteParams").flag("should_soft_delete")) softDelete(call, account);
  else hardDelete(call, account);
  return Response.json({});
}

export function listUserFactors(call: Call): Response {
  return Response.json(accountInPath(call).factors.map(factorJson));
}

export function deleteUserFactor(call: Call): Response {
  const account = accountInPath(call);
  const factor = factorInPath(call, account);
  removeFactor(call, account, factor);
  return Response.json(factorJson(factor));
}

/** GoTrue judges the email before it looks at any other field. */
function userFields(call: Call, checkEmail?: (email: string, audience: string) => void): UserFields {
  const { text, optionalText, flag, object } = parseFields(call.body, "AdminUserParams");
  const email = text("email") && parseEmail(text("email"));
  const audience = text("aud") || call.audience;
  checkEmail?.(email, audience);
  return {
    audience,
    email,
    role: text("role").trim(),
    password: optionalText("password"),
    confirmed: flag("email_confirm"),
    phoneConfirmed: flag("phone_confirm"),
    appMetadata: object("app_metadata"),
    userMetadata: object("user_metadata"),
    phone: text("phone") && parsePhone(text("phone")),
    ban: parseBanDuration(text("ban_duration")),
  };
}
