import { freshEmail, PASSWORD } from "./client";

// The requests of api-drop-in.test.ts. A body is a function of the test's emails. `sent` adds a query, headers, a method or a path.

export const reset = (more) => (emails) => ({ type: "recovery", email: emails.known, ...more });
const invite = (more) => (emails) => ({ type: "invite", email: emails.fresh, ...more });
const signup = (password) => invite({ type: "signup", password });
const of = (type, account, more) => (emails) => ({ type, email: emails[account], ...more });
const change = (type, to) => (emails) => ({ type, email: emails.known, new_email: emails[to] });
const text = (body) => () => body;
const followedBy = (bodyFor, fields) => (emails) =>
  JSON.stringify(bodyFor(emails)).replace(/}$/, `,${fields(emails)}}`);
const padded = (bytes) => reset({ padding: "x".repeat(bytes) });

const SITE = "https://app.example.com";
const A = "https://shop.example.com/a";
const B = "https://shop.example.com/b";
const FOREIGN = "https://other.example.com/";

/** Both servers give this status and code, in the same shape: [name, answer, body, sent]. */
export const SAME = [
  ["a reset", "200", reset()],
  ["a magic link", "200", of("magiclink", "known")],
  ["an invitation", "200", invite({ data: { team: "red" } })],
  ["a signup with a password of 72 bytes", "200", signup("é".repeat(36))],
  ["an email change, current half", "200", change("email_change_current", "fresh")],
  ["an email change, new half", "200", change("email_change_new", "fresh")],
  ["a signup without a password for an unconfirmed account", "200", of("signup", "unconfirmed")],
  ["a signup with an empty password for an unconfirmed account", "200", of("signup", "unconfirmed", { password: "" })],
  ["a signup without a password for a confirmed account", "422 email_exists", of("signup", "known")],
  ["a signup without a password for an unknown email", "400 validation_failed", signup(null)],
  ["a signup for a confirmed account", "422 email_exists", of("signup", "known", { password: PASSWORD })],
  ["an invitation for a confirmed account", "422 email_exists", of("invite", "known")],
  ["a reset for an unknown email", "404 user_not_found", of("recovery", "fresh")],
  ["a change of an unknown email", "404 user_not_found", of("email_change_new", "fresh", { new_email: freshEmail() })],
  ["a change to an email that is taken", "422 email_exists", change("email_change_new", "unconfirmed")],
  ["a change without a new email", "400 validation_failed", of("email_change_new", "known")],
  ["a short password", "422 weak_password", signup("abcde")],
  ["a short password that is a part of the error's code", "422 weak_password", signup("pass")],
  ["a password of one letter", "422 weak_password", signup("e")],
  ["a password of 73 bytes", "400 validation_failed", signup(`${"é".repeat(36)}a`)],
  ["an invalid email", "400 validation_failed", reset({ email: "nonsense" })],
  ["a type in upper case", "400 validation_failed", reset({ type: "Recovery" })],
  ["a type with a space", "400 validation_failed", reset({ type: "recovery " })],
  ["a type that only staff have", "400 validation_failed", change("email_change", "fresh")],
  ["no type", "400 validation_failed", reset({ type: null })],
  ["an empty object", "400 validation_failed", text("{}")],
  ["an empty body", "400 bad_json", text("")],
  ["a list", "400 bad_json", text("[]")],
  ["a form", "400 bad_json", text("type=recovery")],
  ["text after the object", "400 bad_json", (emails) => `${JSON.stringify(reset()(emails))}{}`],
  ["a new email that the type does not use", "200", reset({ new_email: "nonsense" })],
  ["an unknown field", "200", invite({ app_metadata: { plan: "pro" } })],
  ["names in another case", "200", ({ known }) => ({ Type: "recovery", EMAIL: known })],
  ["the same email twice", "200", followedBy(reset(), ({ known }) => `"email":"${known}"`)],
  ["an email and then null", "200", followedBy(reset(), () => '"Email":null')],
  ["another content type", "200", reset(), { headers: { "content-type": "text/plain" } }],
  ["a body in chunks", "200", reset(), { chunked: true }],
  ["no key", "401 no_authorization", reset(), { headers: { authorization: "" } }],
  ["another method", "405", text(undefined), { method: "GET" }],
];

/** Each key is a row of the table "Other status or code" in docs/api.md, which says what to expect: [body, sent]. */
export const OTHER_STATUS = {
  "`magiclink` for an unknown email": [[of("magiclink", "fresh")]],
  "A banned account": [[of("recovery", "banned")]],
  "A redirect that is not on the allow list": [
    [reset({ redirect_to: FOREIGN })],
    [reset(), { query: `?redirect_to=${FOREIGN}` }],
    [reset({ redirect_to: FOREIGN }), { query: `?redirect_to=${B}` }],
  ],
  "A redirect with a wildcard, such as `https://shop.example.com/*`": [
    [reset({ redirect_to: "https://shop.example.com/*" })],
  ],
  "A new account for an email that cannot exist, such as `ada@example`": [
    [({ fresh }) => ({ type: "invite", email: fresh.replace(".com", "") })],
  ],
  "A `new_email` that cannot exist": [
    [({ known, fresh }) => ({ type: "email_change_new", email: known, new_email: fresh.replace(".com", "") })],
  ],
  "An email that mail software may deliver elsewhere, such as `ada%example.org@…`": [
    [({ fresh }) => ({ type: "invite", email: fresh.replace("@", "%example.org@") })],
  ],
  "`email` or `new_email` sent twice, with different values": [
    [followedBy(invite(), () => `"email":"${freshEmail()}"`)],
    [followedBy(invite(), () => `"Email":"${freshEmail()}"`)],
    [followedBy(invite(), () => `"\\u0065mail":"${freshEmail()}"`)],
    [followedBy(change("email_change_new", "fresh"), () => `"new_email":"${freshEmail()}"`)],
  ],
  "`new_email` that equals `email`": [[change("email_change_new", "known")]],
  "An unknown `email` together with a missing or invalid `new_email`": [[of("email_change_new", "fresh")]],
  "A password over 72 bytes for an unconfirmed account": [[of("signup", "unconfirmed", { password: "a".repeat(73) })]],
  "`data` that exceeds the [limits on metadata](settings.md#limits)": [[invite({ data: { a: "x".repeat(5000) } })]],
  "A value of the wrong JSON type, or a number that is too large": [
    [reset({ type: 7 })],
    [reset({ email: ["a@example.com"] })],
    [reset({ redirect_to: 7 })],
    [signup(12345678)],
    [invite({ data: '{"a":1}' })],
    [invite({ data: ["a"] })],
    [followedBy(invite(), () => '"data":{"a":[1e999]}')],
  ],
  "A value of the wrong JSON type, in a field that the link's type does not use": [
    [reset({ password: 7, new_email: 7, data: 7 })],
  ],
  'A byte order mark, `"data": []` or `"redirect_to": false`': [
    [(emails) => `\ufeff${JSON.stringify(reset()(emails))}`],
    [invite({ data: [] })],
    [reset({ redirect_to: false })],
  ],
  "A body that is just `null`": [[text("null")]],
  "A body between 64 kB and 1 MB": [[padded(70_000)], [padded(70_000), { chunked: true }]],
  "A body over 1 MB": [[padded(1_050_000)], [padded(1_050_000), { chunked: true }]],
  "A wrong key or token": [[reset(), { headers: { authorization: "Bearer wrong" } }]],
  "A key or token sent only in the header `apikey`": [[reset(), { keyIn: "apikey" }]],
  "Any other route of GoTrue": [[text(undefined), { method: "GET", path: "/settings" }]],
};

/** The same table's rows for a project without secure email change. */
export const OTHER_STATUS_IF_STRICT = {
  "`email_change_current` while secure email change is off": [[change("email_change_current", "fresh")]],
};

const redirect = (reply) => reply.redirect_to;
const metadata = (reply) => reply.user_metadata;
const hashIsInLink = (reply) => reply.action_link.includes(reply.hashed_token);

/** Both servers keep this redirect: [name, redirect, body, sent]. */
export const SAME_REDIRECT = [
  ["in the body", A, reset({ redirect_to: A })],
  ["in the query", A, reset(), { query: `?redirect_to=${A}` }],
  ["in both", A, reset({ redirect_to: A }), { query: `?redirect_to=${B}` }],
  ["empty in the body", B, reset({ redirect_to: "" }), { query: `?redirect_to=${B}` }],
  ["twice in the query", A, reset(), { query: `?redirect_to=${A}&redirect_to=${B}` }],
  ["twice in the body", B, followedBy(reset({ redirect_to: A }), () => `"redirect_to":"${B}"`)],
  ["under a name in another case", A, reset({ Redirect_To: A })],
];

/** Each key is a row of the table "Other result": [what to read, GoTrue's, Linkdesk's, body, sent]. */
export const OTHER_RESULT = {
  "`hashed_token` of `email_change_new`": [hashIsInLink, false, true, change("email_change_new", "fresh")],
  "`null` values and `email_verified` at the top level of `data`": [
    metadata,
    { a: null, email_verified: true },
    {},
    invite({ data: { a: null, email_verified: true } }),
  ],
  "`data` sent twice": [
    metadata,
    { a: 1, b: 2 },
    { b: 2 },
    followedBy(invite({ data: { a: 1 } }), () => '"Data":{"b":2}'),
  ],
  "A redirect that is a path, such as `/welcome`": [
    redirect,
    SITE,
    `${SITE}/welcome`,
    reset({ redirect_to: "/welcome" }),
  ],
  "A redirect that starts with a space": [redirect, SITE, A, reset({ redirect_to: ` ${A}` })],
  "The headers `Referer`, `redirect_to` and `X-JWT-AUD`": [redirect, A, SITE, reset(), { headers: { referer: A } }],
};
