import {
  isBanned,
  linkedProviders,
  providerName,
  sameStamp,
  signedInSince,
  stampTime,
} from "@/lib/domain/account/account";
import { nameOfAllFactors } from "@/lib/domain/account/factor-names";
import type { SignInFacts } from "@/lib/domain/account/sign-in-facts";
import { askAdmin, STOPS } from "@/lib/domain/rules/stops";
import { may } from "@/lib/domain/staff/roles";
import { ago, DAY, moment } from "@/lib/domain/text/time";
import { type DiagnosisFacts, prepare, type Rule } from "./facts";

/** After this long, an unfinished email change has most likely been forgotten. */
const CHANGE_MATTERS_MS = 30 * DAY;

export const banned: Rule = ({ account, role, now }) => {
  if (!isBanned(account, now)) return null;
  return {
    cause: "banned",
    message: `The customer cannot sign in, because the account is banned until ${moment(account.bannedUntil)}.`,
    step: STOPS.banned(account, may(role, "accounts.restore")).steps[0],
  };
};

export const companySso: Rule = ({ account }) => {
  if (!account.sso) return null;
  return {
    cause: "sso",
    message: "This account signs in only through company SSO. Passwords and links do not work for it.",
    step: STOPS.sso_only(account.email).steps[0],
  };
};

/** Someone who has signed in since the change began knows that the old email still counts. */
export const unfinishedChange: Rule = ({ account, past, halfDone, now }) => {
  const { newEmail, stamps } = account;
  const stamp = stamps.emailChange;
  if (!newEmail || stamp === null || signedInSince(account, stamp)) return null;
  if (now - stampTime(stamp) > CHANGE_MATTERS_MS || past.some(({ revokedStamp }) => sameStamp(revokedStamp, stamp)))
    return null;
  const lostMailbox = past.some((link) => link.lostMailbox && sameStamp(link.stamp, stamp));
  // In these two cases Linkdesk confirms the old email's half itself, and the customer gets only one link.
  const hasOneLink = lostMailbox || account.confirmedAt === null;
  const progress = halfDone && !hasOneLink ? "only one of its two links was used" : "it is not finished";
  const values = { type: "email_change", newEmail, ...(lostMailbox && { lostMailbox }) };
  return {
    cause: "email_change",
    message: `An email change to ${newEmail} began ${ago(stampTime(stamp), now)}, but ${progress}. The customer cannot sign in with the new email until the change is complete.`,
    step: { label: "Prepare the change again", do: "fill", values },
  };
};

/** A guest, or someone who signs in by phone or through another service, needs no confirmed email. */
function needsConfirmedEmail({ account }: DiagnosisFacts): boolean {
  const hasOtherWay = account.anonymous || account.phone !== null || linkedProviders(account).length > 0;
  // The email that an unconfirmed account is leaving may be a stranger's, so no link should go there.
  return account.confirmedAt === null && !account.newEmail && !(hasOtherWay && account.lastSignInAt !== null);
}

export const neverAccepted: Rule = (facts) => {
  const { account, past, now } = facts;
  if (!needsConfirmedEmail(facts) || account.invitedAt === null) return null;
  const revoked = past.some(({ revokedStamp }) => sameStamp(revokedStamp, account.stamps.confirmation));
  return {
    cause: "invited",
    message: revoked
      ? "Staff revoked the customer’s invitation, so they cannot sign in. Find out why before you invite them again."
      : `The customer was invited ${ago(account.invitedAt, now)} and has not accepted, so they cannot sign in yet.`,
    step: prepare("invite"),
  };
};

export const neverConfirmed: Rule = (facts) => {
  if (!needsConfirmedEmail(facts)) return null;
  return {
    cause: "unconfirmed",
    message:
      "The customer never confirmed their email, so Supabase refuses their password. Using a sign-in link confirms the email.",
    step: prepare("magiclink"),
  };
};

/** GoTrue compares a customer's new password with the old hash, and fails on that too. An admin's reset skips it. */
export const uncheckablePassword: Rule = ({ account, signIn, role }) => {
  if (!signIn?.hasPassword || signIn.passwordCheckable) return null;
  return {
    cause: "uncheckable_password",
    message:
      "The password is stored in a format that Supabase cannot check, most likely from an import. An admin must force a reset, because an ordinary reset link may also fail.",
    step: may(role, "accounts.restore")
      ? { label: "Force a reset…", do: "force_reset", accountId: account.id }
      : askAdmin(`Supabase cannot check the imported password of ${account.email}. Can you force a reset?`),
  };
};

/** An account that has signed in without a password or another service uses links or codes, and misses nothing. */
export const noPassword: Rule = ({ account, signIn }) => {
  const providers = linkedProviders(account).map(providerName).join(" or ");
  if (!signIn || signIn.hasPassword || account.anonymous || (!providers && account.lastSignInAt !== null)) return null;
  return {
    cause: "no_password",
    message: providers
      ? `This account has no password. The customer signs in with ${providers}. If they want a password too, a reset link lets them set one.`
      : "This account has no password and has never signed in. A reset link lets the customer set a password.",
    step: prepare("recovery"),
  };
};

/** Each way of signing in to a session is listed with that session's start. */
function lastSignInPassedFactor({ signIns }: SignInFacts): boolean {
  return signIns.some(({ at, method }) => at === signIns[0]?.at && /^(totp|mfa\/)/.test(method));
}

export const secondFactor: Rule = ({ account, signIn, role }) => {
  if (account.factors.length === 0 || (signIn && lastSignInPassedFactor(signIn))) return null;
  const factor = nameOfAllFactors(account.factors);
  const seen = signIn?.signIns.length
    ? `The customer did not use their ${factor} at their last sign-in.`
    : `The app may also ask the customer for their ${factor}.`;
  return {
    cause: "second_factor",
    message: `${seen} If they have lost it, an admin must remove it before a link can help.`,
    step: may(role, "accounts.restore")
      ? { label: `Remove the ${factor}…`, do: "remove_authenticator", accountId: account.id }
      : askAdmin(`${account.email} may have lost their ${factor}. Can you check who is asking, and remove it?`),
  };
};
