import { type Account, type Claim, DEFAULT_AUDIENCE, isBanned } from "@/lib/domain/account/account";
import {
  absoluteForm,
  hasUnlistableHost,
  hasWildcard,
  isAbsolute,
  isLoopback,
  landingFault,
  malformation,
  withoutWildcard,
} from "@/lib/domain/link/redirect";
import { changesEmail, createsAccount } from "@/lib/domain/link/types";
import type { Problem } from "@/lib/domain/result/result";
import { may } from "@/lib/domain/staff/roles";
import { whyNoMailbox } from "@/lib/domain/text/no-mailbox";
import { mayMake } from "./allowed";
import type { Facts, Maybe, RulesPolicy, RulesRequest } from "./facts";
import { reasonsForApproval, seesLinks, whyOneLinkMoves } from "./approval-reasons";
import { expectedLanding } from "./landing-notes";
import { stop } from "./stops";

/** Something else has the email, although it is no account's own. */
function claimStop(claim: Claim, { type, email, separateAccount }: RulesRequest): Maybe<Problem> {
  if (claim.by === "change") return stop("address_pending", email, claim);
  if (claim.by === "protected") return stop("protected", email, "by another account");
  if (claim.by === "sign_in") return stop("address_linked", email, { holder: claim.email });
  if (claim.by === "former") return !createsAccount(type) && claim.email && stop("address_moved", claim.email);
  if (claim.by === "unknown" || (createsAccount(type) && separateAccount)) return null;
  return stop("address_linked", email, { cause: "unknown", mayGoOn: createsAccount(type) });
}

function mailboxStop(email: string): Maybe<Problem> {
  const fault = whyNoMailbox(email);
  return fault && stop("no_mailbox", email, fault);
}

/** GoTrue finds no account by this email, but the email may still be in use. */
function unfoundStop(facts: Facts, request: RulesRequest): Maybe<Problem> {
  const { account, sso, claim, settings, movedTo, changesUnseen, similarEmail } = facts;
  const { type, email } = request;
  if (sso) return stop("sso_only", email);
  if (account?.audience === DEFAULT_AUDIENCE) return stop("not_found_by_address", account.id);
  if (account) return stop("other_audience", account.id, account.audience);
  const claimed = claim && claimStop(claim, request);
  if (claimed) return claimed;
  if (createsAccount(type)) return mailboxStop(email);
  if (movedTo) return stop("address_moved", movedTo);
  const mayBeSso = sso === undefined && settings?.saml;
  const unless = claim?.by === "unknown" ? "sign_in" : mayBeSso ? "sso" : undefined;
  return stop("no_account", email, unless, changesUnseen, similarEmail);
}

/** The type of link that lets a confirmed account sign in. */
export function wayIn({ account, role, settings }: Facts, policy: RulesPolicy): "recovery" | "magiclink" {
  const passwordHelps = !account?.anonymous && settings?.emailEnabled !== false;
  return passwordHelps && mayMake(role, "recovery", policy) ? "recovery" : "magiclink";
}

function stateStop(account: Account, facts: Facts, { type, email }: RulesRequest, policy: RulesPolicy): Maybe<Problem> {
  if (isBanned(account, facts.now)) return stop("banned", account, may(facts.role, "accounts.restore"));
  if (type === "recovery") return account.anonymous && stop("anonymous", account.id);
  return account.confirmedAt !== null && createsAccount(type) && stop("already_confirmed", email, wayIn(facts, policy));
}

function accountStop(facts: Facts, request: RulesRequest, policy: RulesPolicy): Maybe<Problem> {
  const { account, exists, reply } = facts;
  const { type, email } = request;
  if (reply?.createdAccount && !createsAccount(type)) return stop("created_account", email);
  if (reply && !reply.asAsked) return stop("other_account");
  if (account?.deleted) return stop("deleted");
  if (account?.email === "") return stop("no_address");
  if (account && account.email !== email) return stop("address_moved", account.email);
  if (exists === false) return unfoundStop(facts, request);
  return account && stateStop(account, facts, request, policy);
}

function newEmailStop({ account, newEmailTaken, newEmailClaim: claim }: Facts, newEmail: string): Maybe<Problem> {
  if (newEmailTaken) return stop("new_email_taken", newEmail);
  if (claim?.by === "change") return stop("new_email_pending", newEmail, claim.email);
  if (claim?.by === "protected") return stop("protected", newEmail, "by another account");
  const isOfIdentity = claim !== undefined && claim.by !== "unknown";
  // An account may move to the email of one of its own identities.
  return isOfIdentity && !account?.linkedAddresses.includes(newEmail) && stop("new_email_linked", newEmail);
}

function spellingStop({ redirect }: Facts, redirectTo: string): Maybe<Problem> {
  if (hasWildcard(redirectTo)) return stop("redirect_wildcard", withoutWildcard(redirectTo));
  const fault = malformation(redirectTo);
  if (fault) return stop("redirect_malformed", fault);
  if (!redirectTo || isAbsolute(redirectTo)) return null;
  return stop("redirect_incomplete", redirect?.kept ? absoluteForm(redirectTo, redirect.lands) : undefined);
}

function landingStop(facts: Facts, request: RulesRequest, policy: RulesPolicy): Maybe<Problem> {
  const { redirect, reply } = facts;
  const { redirectTo } = request;
  // A confirm route does its own redirecting, after the sign-in.
  const landsOnSite = !expectedLanding(facts, request, policy).route;
  if (reply)
    return landsOnSite && !isAbsolute(reply.redirectTo) && stop("site_url_unusable", landingFault(reply.redirectTo));
  const mistyped = spellingStop(facts, redirectTo);
  if (mistyped) return mistyped;
  if (!redirect || redirect.kept) return null;
  if (redirect.unusable)
    return (
      (landsOnSite || redirectTo) && stop("site_url_unusable", redirect.lands ? landingFault(redirect.lands) : null)
    );
  const siteWillDo = !(policy.production && isLoopback(redirect.lands));
  return stop("redirect_dropped", redirect.lands, hasUnlistableHost(redirectTo), siteWillDo);
}

function moveStop(facts: Facts, request: RulesRequest, policy: RulesPolicy): Problem {
  const why = whyOneLinkMoves(facts, request);
  if (why === "unconfirmed") return stop("unproved_move", request.email);
  if (seesLinks(facts.role, policy)) return stop("moves_alone", "links seen");
  if (why === "new link alone") return stop("new_half_alone");
  return stop("moves_alone", why === "autoconfirm" || why === "secure change off" ? why : "unknown");
}

export function stopsFor(facts: Facts, request: RulesRequest, policy: RulesPolicy): Maybe<Problem>[] {
  const { type, newEmail } = request;
  const reasons = reasonsForApproval(facts, request, policy);
  const closed = reasons.includes("protected") && facts.protectedAddress;
  // No other stop may reveal anything about a protected account.
  const ofAccount = closed
    ? stop("protected", closed, may(facts.role, "accounts.protected") ? "by admins too" : undefined)
    : accountStop(facts, request, policy);
  const saysMove = reasons.includes("moves_alone") && !reasons.includes("type") && !ofAccount;
  return [
    reasons.includes("type") && stop("type_not_allowed", type),
    reasons.includes("lost_mailbox") && stop("lost_mailbox"),
    ofAccount,
    reasons.includes("protected") && facts.protectionUnchecked && stop("protection_unchecked"),
    reasons.includes("email_change") && stop("change_needs_approval"),
    changesEmail(type) && newEmail && newEmailStop(facts, newEmail),
    facts.secureChange === false && type === "email_change_current" && stop("secure_change_off"),
    saysMove && moveStop(facts, request, policy),
    landingStop(facts, request, policy),
  ];
}
