import { type Account, isBanned } from "@/lib/accounts/account";
import type { Policy } from "@/lib/projects/policy";
import type { Problem } from "@/lib/result";
import type { Facts } from "./facts";
import { metadataBytes } from "./metadata";
import { note } from "./notes";
import { pendingLink } from "./pending";
import { absoluteForm, isAbsolute, isLoopback } from "./redirect";
import type { LinkRequest } from "./schema";
import { stop } from "./stops";
import { changesEmail, createsAccount, type LinkChoice, slotOf, typesIn } from "./types";

export type RulesRequest = Omit<LinkRequest, "project" | "reason" | "password">;
export type RulesPolicy = Pick<Policy, "production" | "lifetimeSeconds" | "confirmRoute" | "supportTypes" | "sendOnly">;

export interface Findings {
  stops: Problem[];
  notes: Problem[];
}

type Maybe = Problem | false | null | undefined | "";

/** In base64 beside the rest of the token, this fills the 16 kB of headers that Node accepts. */
const RISKY_METADATA_BYTES = 10_000;

/** For staff other than admins. Whoever makes a signup link knows the account's password, seen link or not. */
export function mayMake(type: LinkChoice, { supportTypes, sendOnly }: RulesPolicy): boolean {
  return typesIn(type).every((each) => supportTypes.includes(each)) && !(sendOnly && type === "signup");
}

/** Someone who has signed in, by phone say, owns the password: ending it and their sessions is for admins. */
export function mayDiscardPassword({ confirmedAt, lastSignInAt }: Account, admin: boolean): boolean {
  return confirmedAt === null && (admin || lastSignInAt === null);
}

function accountStop(
  { account, exists, sso, reply, now, admin, protectedAddress }: Facts,
  { type, email }: RulesRequest,
): Maybe {
  if (protectedAddress && !admin) return stop("protected", protectedAddress);
  if (reply?.createdAccount && !createsAccount(type)) return stop("created_account", email);
  if (reply && !reply.asAsked) return stop("other_account");
  if (account?.deleted) return stop("deleted");
  if (account && account.email !== email) return stop("address_moved", account.email);
  if (exists === false && sso) return stop("sso_only", email);
  if (exists === false) return !createsAccount(type) && stop("no_account", email);
  if (account && isBanned(account, now)) return stop("banned", account, admin);
  return createsAccount(type) && account && account.confirmedAt !== null && stop("already_confirmed", email);
}

function redirectStop({ redirect, reply }: Facts, { redirectTo }: RulesRequest): Maybe {
  if (!redirectTo || reply) return null;
  if (!isAbsolute(redirectTo)) return stop("redirect_incomplete", absoluteForm(redirectTo, redirect?.lands));
  return redirect && !redirect.kept && stop("redirect_dropped", redirect.lands);
}

function passwordNotes(
  account: Account,
  { past, admin }: Facts,
  { type, replacePassword, discardPassword }: RulesRequest,
): Maybe[] {
  if (account.confirmedAt !== null) return [];
  if (replacePassword) return [note("password_replaced")];
  const ownInvite = past.some((link) => link.type === "invite" && link.createdAccount);
  return [
    type === "signup" && note("password_ignored"),
    discardPassword
      ? note("password_discarded")
      : !ownInvite && note("unknown_password", mayDiscardPassword(account, admin)),
  ];
}

function pendingNotes(
  account: Account,
  { past, now, reply }: Facts,
  { type, newEmail }: RulesRequest,
  policy: RulesPolicy,
): Maybe[] {
  const slot = slotOf(type);
  const [same, change] = [
    pendingLink(account, slot, past, policy, now),
    pendingLink(account, "emailChange", past, policy, now),
  ];
  const replaced = same && note("replaces_link", same, now, Boolean(reply));
  if (slot !== "emailChange") {
    const other =
      account.confirmedAt === null &&
      pendingLink(account, slot === "recovery" ? "confirmation" : "recovery", past, policy, now);
    return [
      replaced,
      other && note("ends_other_link", other, now),
      change && note("ends_email_change", account.newEmail ?? ""),
    ];
  }
  if (account.newEmail && newEmail && account.newEmail !== newEmail)
    return [note("change_corrected", account.newEmail)];
  if (type === "email_change") return [replaced];
  const otherHalfOnly = change?.own && change.own.type !== type && change.own.type !== "email_change";
  return [!otherHalfOnly && replaced, change && note("change_restarts")];
}

function accountNotes(account: Account, facts: Facts, request: RulesRequest, policy: RulesPolicy): Maybe[] {
  const { type, metadata } = request;
  const social =
    account.providers.length > 0 && !account.providers.some((provider) => ["email", "phone"].includes(provider));
  return [
    ...pendingNotes(account, facts, request, policy),
    ...passwordNotes(account, facts, request),
    account.factors.length > 0 && type === "recovery" && note("needs_authenticator", facts.admin),
    account.factors.length > 0 && type === "magiclink" && note("second_factor"),
    social && type === "recovery" && note("no_password_yet", account.providers.join(", ")),
    metadata && type === "invite" && note("metadata_ignored"),
    metadata && type === "signup" && note("metadata_merged"),
    !policy.confirmRoute && metadataBytes(account.userMetadata) > RISKY_METADATA_BYTES && note("metadata_large"),
    facts.sso && note("sso_twin"),
  ];
}

function changeNotes({ secureChange, settings, searchFailed }: Facts, { type }: RulesRequest): Maybe[] {
  const unchecked = searchFailed && note("change_unchecked");
  if (secureChange === false) return [unchecked, type === "email_change" && note("one_link_only")];
  if (settings?.autoconfirm) return [unchecked, note("either_link_moves")];
  return [unchecked, type !== "email_change" && note("other_link_needed")];
}

function landingNotes({ reply, redirect }: Facts, { redirectTo }: RulesRequest, policy: RulesPolicy): Maybe[] {
  const lands = reply?.redirectTo ?? (redirectTo || redirect?.lands || "");
  return [
    reply && redirectTo && reply.redirectTo !== redirectTo && note("redirect_differs", redirectTo, reply.redirectTo),
    !policy.confirmRoute && lands.includes("#") && note("redirect_fragment"),
    policy.production && isLoopback(lands) && note("redirect_local"),
    reply?.doubtfulBase && note("link_host", reply.doubtfulBase),
  ];
}

/** Pure. It advises while staff type, decides after the click, and runs again on GoTrue's reply. */
export function rules(facts: Facts, request: RulesRequest, policy: RulesPolicy): Findings {
  const { type, newEmail } = request;
  const stops: Maybe[] = [
    !facts.admin && !mayMake(type, policy) && stop("type_not_allowed", type, request.email),
    accountStop(facts, request),
    facts.protectionUnchecked && stop("protection_unchecked", request.email),
    facts.newEmailTaken && newEmail && stop("new_email_taken", newEmail),
    facts.secureChange === false && type === "email_change_current" && stop("secure_change_off"),
    redirectStop(facts, request),
  ];
  const notes: Maybe[] = [
    ...(facts.account ? accountNotes(facts.account, facts, request, policy) : []),
    ...(changesEmail(type) ? changeNotes(facts, request) : []),
    createsAccount(type) && facts.searchFailed && !facts.exists && note("sso_unchecked"),
    (type === "recovery" || type === "signup") && facts.settings?.emailEnabled === false && note("email_sign_in_off"),
    ...landingNotes(facts, request, policy),
  ];
  const found = (list: Maybe[]): Problem[] => list.filter((each): each is Problem => Boolean(each));
  return { stops: found(stops), notes: found(notes) };
}
