import { type Account, linkedProviders } from "@/lib/domain/account/account";
import { factorName, mainFactorType, nameOfAllFactors } from "@/lib/domain/account/factor-names";
import { metadataBytes } from "@/lib/domain/link/metadata";
import { changesEmail, createsAccount, leadsToPassword, slotOf } from "@/lib/domain/link/types";
import { may } from "@/lib/domain/staff/roles";
import { mayDiscardPassword } from "./allowed";
import type { Facts, Maybe, RulesPolicy, RulesRequest } from "./facts";
import { expectedLanding, landingNotes } from "./landing-notes";
import { note, type Note } from "./notes";
import { pendingLink } from "./pending";

type Notes = Maybe<Note>[];

/** Encoded as base64 with the rest of the token, this much metadata fills the 16 kB of headers that Node.js accepts. */
const RISKY_METADATA_BYTES = 10_000;

const givesPassword = ({ type, confirmOnly }: RulesRequest): boolean => type === "signup" && !confirmOnly;

function unconfirmedNotes(
  account: Account,
  { past, role, secureChange, newHalfOnly }: Facts,
  request: RulesRequest,
): Notes {
  const { type, replacePassword, discardPassword, forced, metadata } = request;
  const inUse = account.lastSignInAt !== null;
  const ownInvite = past.some((link) => link.type === "invite" && link.createdAccount);
  // Null if no stranger can have chosen the password.
  const mayDiscard = discardPassword || forced || (ownInvite && !inUse) ? null : mayDiscardPassword(account, role);
  const signup = replacePassword ? note("password_replaced") : note("password_ignored", mayDiscard);
  const hasOldLink =
    secureChange !== false && (type === "email_change" ? newHalfOnly === false : type === "email_change_current");
  return [
    changesEmail(type) && note("old_address_unproved", account.email, hasOldLink ? "new address" : "nobody"),
    !changesEmail(type) && account.newEmail && note("leaving_unproved", account.email),
    givesPassword(request) ? signup : mayDiscard !== null && note("unknown_password", mayDiscard, inUse),
    discardPassword && !replacePassword && note("password_discarded"),
    metadata && type === "invite" && note("metadata_ignored"),
    metadata && type === "signup" && note("metadata_merged"),
  ];
}

function pendingNotes(account: Account, facts: Facts, { type, newEmail }: RulesRequest, policy: RulesPolicy): Notes {
  const { past, now, reply } = facts;
  const slot = slotOf(type);
  const same = pendingLink(account, slot, past, policy, now);
  const change = pendingLink(account, "emailChange", past, policy, now);
  const replaced = same && note("replaces_link", same, now, Boolean(reply));
  // Confirming an account, or changing its email, invalidates its links of every kind.
  const others = (["confirmation", "recovery"] as const)
    .filter((other) => other !== slot && (account.confirmedAt === null || slot === "emailChange"))
    .flatMap((other) => pendingLink(account, other, past, policy, now) ?? [])
    .map((other) => note("ends_other_link", other, now));
  if (slot !== "emailChange")
    return [replaced, ...others, change && note("ends_email_change", account.newEmail ?? "", change)];
  if (account.newEmail && newEmail && account.newEmail !== newEmail)
    return [note("change_corrected", account.newEmail), ...others];
  if (type === "email_change" || facts.secureChange === false || facts.settings?.autoconfirm)
    return [replaced, ...others];
  const otherHalfOnly = change?.own && change.own.type !== type && change.own.type !== "email_change";
  return [!otherHalfOnly && replaced, change && note("change_restarts"), ...others];
}

function signInNotes(account: Account, { role }: Facts, { type }: RulesRequest): Notes {
  const { factors, providers, anonymous } = account;
  const main = mainFactorType(factors);
  const factor = main === "phone" ? "second factor (phone)" : factorName(main);
  const removable = may(role, "accounts.restore") ? nameOfAllFactors(factors) : null;
  const linked = linkedProviders(account).join(", ");
  return [
    factors.length > 0 &&
      (leadsToPassword(type) ? note("needs_authenticator", factor, removable) : note("second_factor", factor)),
    // A finished email change makes the account permanent.
    anonymous && !changesEmail(type) && note("still_anonymous"),
    linked &&
      (changesEmail(type)
        ? note("linked_sign_in_stays", linked)
        : !providers.includes("email") && note("linked_sign_in", linked)),
  ];
}

function accountNotes(account: Account, facts: Facts, request: RulesRequest, policy: RulesPolicy): Notes {
  const tokenBytes = metadataBytes(account.userMetadata) + metadataBytes(account.appMetadata);
  return [
    ...pendingNotes(account, facts, request, policy),
    ...(account.confirmedAt === null ? unconfirmedNotes(account, facts, request) : []),
    ...signInNotes(account, facts, request),
    tokenBytes > RISKY_METADATA_BYTES && !expectedLanding(facts, request, policy).route && note("metadata_large"),
    facts.sso && note("sso_twin"),
  ];
}

function changeNotes(
  { secureChange, settings, searchFailed, reply, newHalfOnly }: Facts,
  { type, lostMailbox }: RulesRequest,
): Notes {
  const unchecked = searchFailed && note("change_unchecked");
  if (lostMailbox || newHalfOnly) return [unchecked];
  if (secureChange === false) return [unchecked, type === "email_change" && note("one_link_only")];
  if (settings?.autoconfirm) return [unchecked, note("either_link_moves")];
  // Before staff click Generate, a fact that is unknown may simply still be loading.
  if (!settings || !secureChange) return [unchecked, reply && note("links_needed_unknown")];
  if (type === "email_change_new") return [unchecked, note("new_link_moves")];
  return [unchecked, type === "email_change_current" && note("other_link_needed")];
}

function claimNote({ claim }: Facts, { separateAccount }: RulesRequest): Maybe<Note> {
  if (claim?.by === "former") return note("separate_account", claim.by, claim.email);
  if (claim?.by === "unexplained") return separateAccount && note("separate_account", claim.by);
  return claim?.by === "unknown" && note("claim_unchecked");
}

function newAccountNotes(facts: Facts, request: RulesRequest): Notes {
  const { account, searchFailed, sso, settings, reply, similarEmail } = facts;
  const unsearched = searchFailed || (reply && sso === undefined && settings?.saml);
  return [
    !account && claimNote(facts, request),
    similarEmail && note("similar_email", similarEmail),
    unsearched && note("sso_unchecked"),
  ];
}

/** Any other role may be the project's own. Only its database knows whether such a role exists. */
function roleNote({ account, reply }: Facts): Maybe<Note> {
  const role = (reply?.accountRole ?? account?.role)?.trim();
  return (role === "" || role === "anon") && note("role_unusable", role);
}

export function notesFor(facts: Facts, request: RulesRequest, policy: RulesPolicy): Notes {
  const { account, exists, settings } = facts;
  const { type } = request;
  return [
    ...(account ? accountNotes(account, facts, request, policy) : []),
    ...(changesEmail(type) ? changeNotes(facts, request) : []),
    facts.newEmailSso && request.newEmail && note("sso_twin_new", request.newEmail),
    ...(createsAccount(type) && !exists ? newAccountNotes(facts, request) : []),
    roleNote(facts),
    (leadsToPassword(type) || type === "signup") && settings?.emailEnabled === false && note("email_sign_in_off"),
    ...landingNotes(facts, request, policy),
  ];
}
