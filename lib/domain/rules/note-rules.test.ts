import { expect, test } from "vitest";
import { findings, NEW_EMAIL, NOW, replyWith, SITE, stampOf } from "@/test/rule-cases";

const stamp = stampOf(1000);
const unconfirmed = (account, request) => ({ account: { confirmedAt: null, ...account }, request });
const inUse = { lastSignInAt: NOW - 5000 };
const ownInvite = { type: "invite", createdAccount: true, stamp: 1, revokedStamp: null };
const reset = { stamps: { recovery: stamp } };
const invitation = { stamps: { confirmation: stamp } };
const moving = { newEmail: NEW_EMAIL, stamps: { emailChange: stamp } };
const madeHere = (type) => ({ account: moving, past: [{ type, stamp, staff: "qa@example.com", revokedStamp: null }] });
const factors = (...types) => ({ account: { factors: types.map((type) => ({ type })) } });
const sized = (bytes) => JSON.stringify({ a: "x".repeat(bytes) });
const large = { account: { userMetadata: sized(6000), appMetadata: sized(6000) } };
const routed = { policy: { confirmRoute: `${SITE}/auth/confirm` } };
const to = (redirectTo) => ({ request: { redirectTo } });
const nobody = { account: null, exists: false };
const saml = { settings: { saml: true }, reply: replyWith() };
const emailOff = { account: null, settings: { emailEnabled: false } };

test.each([
  ["", "recovery", {}],
  ["", "recovery", { settings: undefined, secureChange: undefined, reply: replyWith() }],
  ["", "email_change", {}],

  ["unknown_password", "magiclink", unconfirmed()],
  ["", "magiclink", { ...unconfirmed(), past: [{ type: "recovery" }, ownInvite] }],
  ["unknown_password", "magiclink", { ...unconfirmed(inUse), past: [ownInvite] }],
  ["unknown_password", "magiclink", { ...unconfirmed(), past: [{ ...ownInvite, createdAccount: false }] }],
  ["unknown_password", "magiclink", { ...unconfirmed(), past: [{ ...ownInvite, type: "signup" }] }],
  ["", "recovery", unconfirmed({}, { forced: true })],
  ["password_discarded", "invite", unconfirmed({}, { discardPassword: true })],
  ["password_ignored", "signup", unconfirmed()],
  ["password_replaced", "signup", unconfirmed({}, { replacePassword: true, discardPassword: true })],
  ["metadata_ignored unknown_password", "invite", unconfirmed({}, { metadata: "{}" })],
  ["metadata_merged password_ignored", "signup", unconfirmed({}, { metadata: "{}" })],
  ["old_address_unproved unknown_password", "email_change", unconfirmed({ newEmail: NEW_EMAIL })],
  ["leaving_unproved unknown_password", "magiclink", unconfirmed({ newEmail: NEW_EMAIL })],

  ["replaces_link", "magiclink", { account: reset }],
  ["replaces_link unknown_password", "invite", unconfirmed(invitation)],
  ["ends_other_link unknown_password", "invite", unconfirmed(reset)],
  ["ends_other_link unknown_password", "recovery", unconfirmed(invitation)],
  ["", "invite", { account: reset }],
  ["ends_other_link", "email_change", { account: reset }],
  ["ends_email_change", "recovery", { account: moving }],
  ["change_corrected", "email_change", { account: { ...moving, newEmail: "typo@example.com" } }],
  ["replaces_link", "email_change", { account: moving }],
  ["replaces_link", "email_change", { account: moving, request: { newEmail: undefined } }],
  ["replaces_link", "email_change_new", { account: moving, secureChange: false }],
  ["either_link_moves replaces_link", "email_change_new", { account: moving, settings: { autoconfirm: true } }],
  ["change_restarts replaces_link", "email_change_new", { account: moving, settings: undefined }],
  ["change_restarts new_link_moves replaces_link", "email_change_new", madeHere("email_change")],
  ["change_restarts new_link_moves replaces_link", "email_change_new", madeHere("email_change_new")],
  ["change_restarts new_link_moves", "email_change_new", madeHere("email_change_current")],
  ["other_link_needed", "email_change_current", {}],
  ["one_link_only", "email_change", { secureChange: false }],
  ["change_unchecked", "email_change", { searchFailed: true }],
  ["links_needed_unknown", "email_change", { settings: undefined, reply: replyWith() }],
  ["links_needed_unknown", "email_change", { secureChange: undefined, reply: replyWith() }],
  ["sso_twin_new", "email_change", { newEmailSso: true }],
  ["similar_email", "invite", { ...nobody, similarEmail: "grace@example.com" }],

  ["needs_authenticator", "recovery", factors("totp")],
  ["second_factor", "magiclink", factors("totp")],
  ["still_anonymous", "magiclink", { account: { anonymous: true } }],
  ["", "email_change", { account: { anonymous: true } }],
  ["linked_sign_in", "recovery", { account: { providers: ["google"] } }],
  ["", "recovery", { account: { providers: ["email", "google"] } }],
  ["linked_sign_in_stays", "email_change", { account: { providers: ["email", "google"] } }],
  ["metadata_large", "recovery", large],
  ["", "recovery", { ...large, ...routed }],
  ["sso_twin", "recovery", { sso: true }],
  ["email_sign_in_off", "recovery", emailOff],
  ["email_sign_in_off", "invite", emailOff],
  ["email_sign_in_off", "signup", emailOff],
  ["", "magiclink", emailOff],

  ["claim_unchecked", "invite", { ...nobody, claim: { by: "unknown" } }],
  ["", "invite", { ...nobody, claim: { by: "sign_in" } }],
  ["", "recovery", { ...nobody, claim: { by: "unknown" }, searchFailed: true }],
  ["", "invite", { account: null, exists: true, claim: { by: "unknown" }, searchFailed: true }],
  ["sso_unchecked", "invite", { ...nobody, searchFailed: true }],
  ["sso_unchecked", "invite", { ...nobody, ...saml }],
  ["", "invite", { ...nobody, ...saml, sso: false }],
  ["", "invite", { ...nobody, ...saml, reply: undefined }],

  ["redirect_differs", "recovery", { ...to(`${SITE}/reset`), reply: replyWith() }],
  ["", "recovery", { ...to(SITE), reply: replyWith(), ...routed }],
  ["", "recovery", routed],
  ["site_url_next", "recovery", { ...routed, redirect: { lands: "", unusable: true } }],
  ["site_url_next", "recovery", { ...routed, reply: replyWith({ redirectTo: "my_app://home" }) }],
  ["redirect_fragment", "recovery", to(`${SITE}/#/reset`)],
  ["", "recovery", { ...to(`${SITE}/#/reset`), ...routed }],
  ["redirect_local", "recovery", { redirect: { kept: true, lands: "http://localhost:3000" } }],
  ["", "recovery", { ...to("http://localhost:3000"), policy: { production: false } }],
  ["route_unused", "recovery", { policy: { wrongRoutes: ["confirmRoute"] } }],
  ["password_not_set", "recovery", { policy: { passwordPage: "fails" } }],
  [
    "needs_authenticator password_not_set",
    "recovery",
    { account: { factors: [{ type: "phone" }] }, policy: { passwordPage: "works" } },
  ],
  ["link_host", "recovery", { reply: replyWith({ doubtfulBase: "http://kong/verify" }) }],
])("%#: the notes are %j for %s", (codes, type, situation) => {
  expect(findings(type, situation).noted.toSorted().join(" ")).toBe(codes);
});

test.each([
  [/is unconfirmed\. The link confirms it/, "magiclink", unconfirmed()],
  [/is in use/, "magiclink", unconfirmed(inUse)],
  [/goes to the new email instead/, "email_change_current", unconfirmed()],
  [/Send nothing there, and check/, "email_change_new", unconfirmed()],
  [/Send nothing there, and check/, "email_change", { ...unconfirmed(), secureChange: false }],
  [/is still pending/, "recovery", { account: reset }],
  [/no longer works/, "recovery", { account: reset, reply: replyWith() }],
  [/to new@example\.com is still pending/, "recovery", { account: moving }],
  [/their second factor \(phone\)/, "recovery", { ...factors("phone"), policy: { passwordPage: undefined } }],
  [/their authenticator/, "recovery", factors("phone", "totp")],
  [/their security key/, "recovery", { ...factors("recovery_code", "webauthn"), policy: { passwordPage: undefined } }],
  [/their recovery codes/, "magiclink", factors("recovery_code")],
  [/their second factor\./, "magiclink", factors("a_later_kind")],
  [/google, github/, "recovery", { account: { providers: ["google", "github"] } }],
])("%#: the first note says %s", (words, type, situation) => {
  expect(findings(type, situation).notes[0].message).toMatch(words);
});

test.each([
  [["discard_password"], "magiclink", unconfirmed()],
  [["discard_password"], "magiclink", { ...unconfirmed(inUse), role: "admin" }],
  [undefined, "magiclink", unconfirmed(inUse)],
  [undefined, "magiclink", { ...unconfirmed({ anonymous: true }), role: "admin" }],
  [["fill"], "email_change_new", {}],
  [[], "email_change_new", { policy: { supportTypes: ["email_change_new"] } }],
  [[], "email_change", { settings: undefined, reply: replyWith() }],
])("%#: the first note offers %j", (steps, type, situation) => {
  expect(findings(type, situation).notes[0].steps?.map((step) => step.do)).toEqual(steps);
});
