import { randomUUID } from "node:crypto";
import { parseFields } from "../formats/body";
import { encodeQuery, parseUrl } from "../formats/go-url";
import { invalid, Refusal } from "../formats/refusal";
import { now, SECOND, unixSeconds } from "../formats/stamp";
import { totpAccepts } from "../formats/totp";
import { hasAuthenticator, newFactor } from "../state/account";
import { removeFactor } from "../state/account-changes";
import type { Call } from "../state/call";
import { requireSession, sessionJson } from "./bearer";
import { factorInPath } from "./path-ids";

const MAX_FACTORS = 10;
const MAX_OPEN_CHALLENGES = 10;
const CHALLENGE_LIFETIME = 300 * SECOND;

export async function enrollFactor(call: Call): Promise<Response> {
  const { account, factorId } = await requireSession(call);
  const { text } = parseFields(call.body, "EnrollFactorParams");
  const type = text("factor_type");
  const name = text("friendly_name");
  if (type === "phone") throw new Refusal(422, "mfa_phone_enroll_not_enabled", "MFA enroll is disabled for Phone");
  if (type === "webauthn")
    throw new Refusal(422, "mfa_webauthn_enroll_not_enabled", "MFA enroll is disabled for WebAuthn");
  if (type !== "totp") throw invalid("factor_type needs to be totp, phone, or webauthn");
  if (account.factors.some((factor) => factor.name === name)) {
    throw new Refusal(
      422,
      "mfa_factor_name_conflict",
      `A factor with the friendly name "${name}" for this user already exists`,
    );
  }
  if (account.factors.length >= MAX_FACTORS) {
    throw new Refusal(
      422,
      "too_many_enrolled_mfa_factors",
      "Maximum number of verified factors reached, unenroll to continue",
    );
  }
  if (hasAuthenticator(account) && !factorId)
    throw new Refusal(403, "insufficient_aal", "AAL2 required to enroll a new factor");

  const factor = newFactor(name);
  account.factors.push(factor);
  const { id, secret } = factor;
  const issuer = text("issuer") || (parseUrl(call.settings.siteUrl)?.hostname ?? "");
  const uri = `otpauth://totp/${issuer}:${account.email}?${encodeQuery({ algorithm: "SHA1", digits: 6, issuer, period: 30, secret })}`;
  return Response.json({ id, type, friendly_name: name, totp: { qr_code: "", secret, uri } });
}

export async function challengeFactor(call: Call): Promise<Response> {
  const factor = factorInPath(call, (await requireSession(call)).account);
  const challenge = { id: randomUUID(), createdAt: now() };
  factor.challenges = [...factor.challenges, challenge].slice(-MAX_OPEN_CHALLENGES);
  factor.lastChallengedAt = challenge.createdAt;
  return Response.json({
    id: challenge.id,
    type: "totp",
    expires_at: unixSeconds(challenge.createdAt + CHALLENGE_LIFETIME),
  });
}

export async function verifyFactor(call: Call): Promise<Response> {
  const session = await requireSession(call);
  const { account } = session;
  const factor = factorInPath(call, account);
  const { text } = parseFields(call.body, "VerifyFactorParams");
  const challenge = factor.challenges.find(({ id }) => id === text("challenge_id"));
  if (!challenge) throw new Refusal(422, "mfa_factor_not_found", "MFA factor with the provided challenge ID not found");
  if (now() > challenge.createdAt + CHALLENGE_LIFETIME) {
    const message = `MFA challenge ${challenge.id} has expired, verify against another challenge or create a new challenge.`;
    throw new Refusal(422, "mfa_challenge_expired", message);
  }
  if (!totpAccepts(factor.secret, text("code")))
    throw new Refusal(422, "mfa_verification_failed", "Invalid TOTP code entered");

  factor.challenges = factor.challenges.filter((each) => each !== challenge);
  factor.verified = true;
  account.factors = account.factors.filter(({ verified }) => verified);
  session.factorId = factor.id;
  session.methods = [
    { method: "totp", timestamp: unixSeconds(now()) },
    ...session.methods.filter(({ method }) => method !== "totp"),
  ];
  call.sessions.rotate(session);
  for (const other of call.sessions.of(account)) if (!other.factorId) call.sessions.end(other);
  return Response.json(await sessionJson(call, session));
}

export async function unenrollFactor(call: Call): Promise<Response> {
  const { account, factorId } = await requireSession(call);
  const factor = factorInPath(call, account);
  if (factor.verified && !factorId)
    throw new Refusal(422, "insufficient_aal", "AAL2 required to unenroll verified factor");
  removeFactor(call, account, factor);
  return Response.json({ id: factor.id });
}
