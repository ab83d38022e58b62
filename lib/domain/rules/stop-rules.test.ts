import { expect, test } from "vitest";
import { EMAIL, findings, NEW_EMAIL, NOW, replyWith, SITE } from "@/test/rule-cases";
import { wayIn } from "./stop-rules";

const nobody = { account: null, exists: false };
const mover = { by: "change", email: "old@example.com", sure: true };
const sendOnly = { account: { confirmedAt: null }, policy: { sendOnly: true } };
const only = (...supportTypes) => ({ policy: { supportTypes } });
const to = (redirectTo, redirect) => ({ request: { redirectTo }, redirect });
const dropped = (lands = SITE) => ({ kept: false, lands, unusable: false });
const badSite = { kept: false, lands: "my_app://home", unusable: true };
const routed = { policy: { confirmRoute: `${SITE}/auth/confirm` } };
const elsewhere = "https://other.example.com/";

test.each([
  ["", "recovery", { exists: true }],
  ["", "recovery", { account: null }],
  ["", "invite", nobody],
  ["no_account", "magiclink", nobody],
  ["no_account", "email_change", { ...nobody, settings: undefined }],
  ["address_pending", "invite", { ...nobody, claim: mover }],
  ["address_linked", "invite", { ...nobody, claim: { by: "sign_in" } }],
  ["protected", "invite", { ...nobody, claim: { by: "protected" } }],
  ["sso_only", "invite", { ...nobody, sso: true }],
  ["other_audience", "magiclink", { exists: false, account: { audience: "partners" } }],
  ["not_found_by_address", "magiclink", { exists: false }],
  ["already_confirmed", "invite", {}],
  ["already_confirmed", "signup", { settings: undefined }],
  ["", "invite", { account: { confirmedAt: null } }],
  ["banned", "recovery", { account: { bannedUntil: NOW + 1 } }],
  ["", "recovery", { account: { bannedUntil: NOW - 1 } }],
  ["anonymous", "recovery", { account: { anonymous: true } }],
  ["", "magiclink", { account: { anonymous: true } }],
  ["deleted", "recovery", { account: { deleted: true } }],
  ["address_moved", "recovery", { account: { email: NEW_EMAIL } }],
  ["address_moved", "recovery", { ...nobody, movedTo: NEW_EMAIL }],
  ["", "invite", { ...nobody, movedTo: NEW_EMAIL }],
  ["no_address", "recovery", { account: { email: "" } }],
  ["", "recovery", { reply: replyWith() }],
  ["other_account", "recovery", { reply: replyWith({ asAsked: false }) }],
  ["created_account", "magiclink", { reply: replyWith({ asAsked: false, createdAccount: true }) }],
  ["", "invite", { account: null, reply: replyWith({ createdAccount: true }) }],
  ["protected", "recovery", { protectedAddress: EMAIL }],
  ["", "recovery", { protectedAddress: EMAIL, role: "admin" }],
  ["protection_unchecked", "email_change", { protectionUnchecked: true }],

  ["type_not_allowed", "recovery", only("magiclink")],
  ["", "recovery", { ...only(), role: "admin" }],
  ["type_not_allowed", "email_change", only("email_change_new")],
  ["type_not_allowed", "signup", sendOnly],
  ["", "signup", { account: null }],
  ["", "invite", sendOnly],
  ["unproved_move", "email_change", sendOnly],
  ["unproved_move", "email_change_current", { ...sendOnly, secureChange: undefined }],
  ["unproved_move", "email_change_new", sendOnly],
  ["new_half_alone", "email_change_new", { ...sendOnly, account: {} }],
  ["moves_alone", "email_change_current", { ...sendOnly, account: {}, settings: { autoconfirm: true } }],
  ["", "email_change", { ...sendOnly, account: {}, settings: undefined }],
  ["moves_alone", "email_change", { ...sendOnly, account: {}, settings: undefined, reply: replyWith() }],
  ["moves_alone", "email_change", { ...sendOnly, account: {}, secureChange: undefined, reply: replyWith() }],
  ["", "email_change", { policy: {}, request: { lifted: ["moves_alone"] } }],
  ["moves_alone", "email_change_new", { ...sendOnly, secureChange: false }],
  ["", "email_change_new", { ...sendOnly, role: "admin" }],
  ["", "email_change", { ...sendOnly, role: "admin" }],
  ["moves_alone", "email_change", { ...sendOnly, secureChange: false }],
  ["", "email_change", { ...sendOnly, account: {} }],
  ["moves_alone", "email_change", { policy: { sendOnly: false }, request: { lifted: [] } }],

  ["new_email_taken", "email_change", { newEmailTaken: true }],
  ["", "recovery", { newEmailTaken: true, request: { newEmail: NEW_EMAIL } }],
  ["new_email_pending", "email_change", { newEmailClaim: mover }],
  ["protected", "email_change", { newEmailClaim: { by: "protected" } }],
  ["new_email_linked", "email_change", { newEmailClaim: { by: "sign_in" } }],
  ["new_email_linked", "email_change", { newEmailClaim: { by: "sign_in" }, account: null }],
  ["", "email_change", { newEmailClaim: { by: "sign_in" }, account: { linkedAddresses: [NEW_EMAIL] } }],
  ["secure_change_off", "email_change_current", { secureChange: false }],
  ["", "email_change_current", {}],

  ["redirect_wildcard", "recovery", to(`${SITE}/*`, { kept: true, lands: `${SITE}/*` })],
  ["redirect_wildcard", "recovery", to("https://*.example.com/reset")],
  ["redirect_wildcard", "recovery", to("http://localhost:*/**")],
  ["redirect_wildcard", "recovery", to("myapp://**")],
  ["redirect_wildcard", "recovery", to(`${SITE}/{reset,welcome}`)],
  ["redirect_wildcard", "recovery", to(`${SITE}/reset?*`)],
  ["", "recovery", to(`${SITE}/find?q=a*`)],
  ["", "recovery", to(`${SITE}/%2A`)],
  ["redirect_malformed", "recovery", to("my_app://reset")],
  ["redirect_incomplete", "recovery", to("/reset")],
  ["", "recovery", to(elsewhere)],
  ["", "recovery", to(elsewhere, { kept: true, lands: elsewhere })],
  ["redirect_dropped", "recovery", to(elsewhere, dropped())],
  ["site_url_unusable", "recovery", to("", badSite)],
  ["site_url_unusable", "recovery", { ...to(elsewhere, badSite), ...routed }],
  ["", "recovery", { ...to("", badSite), ...routed }],
  ["site_url_unusable", "recovery", { reply: replyWith({ redirectTo: badSite.lands }) }],
  ["", "recovery", { reply: replyWith({ redirectTo: badSite.lands }), ...routed }],
])("%#: the stop is %j for %s", (code, type, situation) => {
  expect(findings(type, situation).stops.map((stop) => stop.code)).toEqual(code ? [code] : []);
});

test.each([
  [/example\.com\. Check/, {}],
  [/example\.com\. Check/, { settings: { saml: true }, sso: false }],
  [/There may be a company/, { settings: { saml: true } }],
  [/linked sign-in/, { claim: { by: "unknown" } }],
])("%#: no_account claims only what is known: %s", (words, facts) => {
  expect(findings("recovery", { ...nobody, ...facts }).stops[0].message).toMatch(words);
});

test.each([
  [["Switch to password reset"], "invite", {}],
  [["Switch to password reset"], "invite", { ...only(), role: "admin" }],
  [["Switch to sign-in link"], "invite", only("invite", "magiclink")],
  [["Switch to sign-in link"], "invite", { account: { anonymous: true } }],
  [["Switch to sign-in link"], "invite", { settings: { emailEnabled: false } }],
  [["Copy a note for an admin"], "invite", only("invite")],
  [["Invite them instead", "Edit the email"], "recovery", nobody],
  [["Use grace@example.com", "Invite them instead"], "recovery", { ...nobody, similarEmail: "grace@example.com" }],
  [["Edit the email"], "recovery", { ...nobody, ...only("recovery") }],
  [["Generate the email change links again", "Look up that account"], "email_change", { ...nobody, claim: mover }],
  [[`Use ${SITE}/reset`], "recovery", to("/reset", { kept: true, lands: SITE })],
  [["Edit the redirect", `Use ${SITE}/`], "recovery", to(`${SITE}/**`)],
  [["Edit the redirect"], "recovery", to("https://*.example.com/**")],
  [["Edit the redirect"], "recovery", to("myapp://**")],
  [["Complete the redirect"], "recovery", to("/reset", dropped())],
  [["Edit the redirect", "Use the Site URL"], "recovery", to(elsewhere, dropped())],
  [["Edit the redirect"], "recovery", to(elsewhere, dropped("http://localhost:3000"))],
  [
    ["Edit the redirect", "Use the Site URL"],
    "recovery",
    { ...to(elsewhere, dropped("http://localhost:3000")), policy: { production: false } },
  ],
])("%#: the steps offered are %j", (labels, type, situation) => {
  expect(findings(type, situation).stops[0].steps.map(({ label }) => label)).toEqual(labels);
});

test("an account that only Supabase's refusal tells of is offered a password reset", () => {
  expect(wayIn({ role: "support" }, { supportTypes: ["recovery"] })).toBe("recovery");
});
