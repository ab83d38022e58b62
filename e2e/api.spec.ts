import { createClient } from "@supabase/supabase-js";
import { addToken, run } from "../test/command";
import { freshEmail, PASSWORD } from "../test/contract/client";
import { sendAllThenRead } from "../test/blocking-client";
import { linkIn } from "../test/smtp";
import { noteSecrets } from "../test/used-secrets";
import { expect, test } from "./fixtures";
import { button, expectFinished, field } from "./screen";

const ALL = "magiclink,recovery,invite,signup,email_change_current,email_change_new";
const LINK = "/auth/v1/admin/generate_link";

// Realtime is never used, but its client wants a WebSocket class, which Node 20 lacks.
const adminOf = (desk, token, global) =>
  createClient(`${desk.url}/api/projects/default`, token, { global, realtime: { transport: EventTarget } }).auth.admin;

async function post(desk, path, body, headers, project = "default") {
  const response = await fetch(`${desk.url}/api/projects/${project}${path}`, {
    method: "POST",
    headers,
    body: JSON.stringify(body),
  });
  return { status: response.status, headers: response.headers, body: await response.json() };
}
const bearer = (token, more) => ({ authorization: `Bearer ${token}`, ...more });

test("Supabase's client makes all six types, and link, hash and code each get the customer in", async ({
  desk,
  api,
}) => {
  const admin = adminOf(desk, await addToken(desk.options, "six", ALL));
  async function made(params) {
    const { data, error } = await admin.generateLink(params);
    expect(error).toBeNull();
    return data;
  }
  const ways = [
    ({ properties }) => api.open(properties),
    ({ properties }, type) => api.sendHash(type, properties.hashed_token),
    ({ properties }, type, email) => api.enterCode(type, email, properties.email_otp),
  ];
  for (const redeem of ways) {
    for (const type of ["magiclink", "recovery", "invite", "signup"]) {
      const email = ["invite", "signup"].includes(type) ? freshEmail() : (await api.create()).email;
      const data = await made({ type, email, password: type === "signup" ? PASSWORD : undefined });
      expect([data.user.email, data.properties.verification_type]).toEqual([email, type]);
      expect(await redeem(data, type, email), type).toBe("session");
    }
    const { id, email } = await api.create();
    const newEmail = freshEmail("new");
    const current = await made({ type: "email_change_current", email, newEmail });
    const next = await made({ type: "email_change_new", email, newEmail });
    expect(await redeem(current, "email_change", email)).toBe("half done");
    expect(await redeem(next, "email_change", newEmail)).toBe("session");
    expect((await api.user(id)).email).toBe(newEmail);
  }
});

test("a reply has GoTrue's fields, the redirect, the metadata, the notes and its reason on record", async ({
  desk,
  api,
}) => {
  const token = await addToken(desk.options, "shape", ALL);
  const email = freshEmail();
  const redirectTo = "https://shop.example.com/welcome";
  const admin = adminOf(desk, token, { headers: { "X-Linkdesk-Reason": "#4821 café" } });
  const { data } = await admin.generateLink({ type: "invite", email, options: { redirectTo, data: { team: "red" } } });
  expect([data.properties.redirect_to, data.user.user_metadata.team]).toEqual([redirectTo, "red"]);

  // As Ruby's client writes it.
  const again = await post(
    desk,
    LINK,
    { type: "invite", email, password: null, data: null, redirect_to: null },
    bearer(token),
  );
  expect(again.body.linkdesk.notes.map(({ code }) => code)).toEqual(["replaces_link", "no_password_page"]);
  const bare = await api.link("invite", email);
  expect(Object.keys(again.body).sort()).toEqual([...Object.keys(bare), "linkdesk"].sort());
  expect(desk.sql("select staff, reason from events where account_email = ? and outcome = 'ok'", email)).toEqual([
    { staff: "token:shape", reason: "#4821 café" },
    { staff: "token:shape", reason: "shape" },
  ]);
});

test("stops come back as errors that the client reads, and a mistyped magic link creates nobody", async ({
  desk,
  api,
}) => {
  const admin = adminOf(desk, await addToken(desk.options, "stops", "magiclink,invite"));
  const user = await api.create();
  const banned = await api.create({ ban_duration: "1h" });
  const guarded = await api.create();
  const nobody = freshEmail();
  desk.setPolicy({ protectedAddresses: [guarded.email] });
  for (const [params, status, code] of [
    [{ type: "magiclink", email: nobody }, 404, "user_not_found"],
    [{ type: "invite", email: user.email }, 422, "email_exists"],
    [{ type: "magiclink", email: banned.email }, 422, "user_banned"],
    [{ type: "magiclink", email: guarded.email }, 403, "protected"],
    [{ type: "recovery", email: user.email }, 403, "type_not_allowed"],
    [
      { type: "magiclink", email: user.email, options: { redirectTo: "https://other.example.com" } },
      422,
      "redirect_dropped",
    ],
    [{ type: "magiclink", email: "nonsense" }, 400, "validation_failed"],
  ])
    expect((await admin.generateLink(params)).error).toMatchObject({
      status,
      code,
      message: expect.stringMatching(/ .*\.$/),
    });
  expect((await api.search(nobody)).body.users).toEqual([]);
  for (const call of [admin.listUsers(), admin.deleteUser(user.id), admin.createUser({ email: nobody })])
    expect((await call).error).toMatchObject({ status: 404, code: "not_found" });
});

test("send mails once for one key, returns no secret, and the limit answers 429", async ({ desk, api, smtp }) => {
  const token = await addToken(desk.options, "macro", "recovery", "--send-only", "--per-hour", "3");
  const { email } = await api.create();
  const send = (key, project) =>
    post(desk, "/send", { type: "recovery", email, reason: 4821 }, bearer(token, { "idempotency-key": key }), project);
  const replies = await Promise.all([send("a"), send("a"), send("a")]);
  expect(replies.map(({ status, body }) => [status, body.to])).toEqual(Array(3).fill([200, email]));
  expect(JSON.stringify(replies)).not.toMatch(/[0-9a-f]{56}|token=|\b\d{6}\b/);
  expect(smtp.to(email)).toHaveLength(1);
  expect(await api.open({ action_link: linkIn(smtp.to(email)[0]) })).toBe("session");

  expect((await post(desk, LINK, { type: "recovery", email }, bearer(token))).body.error_code).toBe("send_only");
  expect((await send("b", "sandbox")).body.error_code).toBe("project_forbidden");
  const limited = await send("c");
  expect(limited.status).toBe(429);
  expect(Number(limited.headers.get("retry-after"))).toBeGreaterThan(3500);
  expect((await run(["token", "list"], desk.options)).stdout).toMatch(
    /^macro\tdefault\trecovery \(send-only\).*last used/m,
  );
  await run(["token", "revoke", "macro"], desk.options);
  expect((await send("a")).body).toMatchObject({ code: 401, error_code: "token_revoked" });
});

test("the scanner-safe link comes on request, and never inside the user @feeds-leak-search", async ({ desk, api }) => {
  const token = await addToken(desk.options, "safe", "recovery");
  const { email } = await api.create();
  desk.setPolicy({ continuePageUrl: "https://app.example.com/continue.html" });
  const admin = adminOf(desk, token, { headers: { "X-Linkdesk-Link": "safe" } });
  const { user, properties } = (await admin.generateLink({ type: "recovery", email })).data;
  expect(properties.action_link).toMatch(/^https:\/\/app\.example\.com\/continue\.html#/);
  expect(JSON.stringify(user)).not.toContain(properties.hashed_token);
});

test("a body of unstated length is read, up to a limit", async ({ desk, api }) => {
  const token = await addToken(desk.options, "chunks", "recovery");
  const { email } = await api.create();
  const chunked = async (body) =>
    (
      await fetch(`${desk.url}/api/projects/default${LINK}`, {
        method: "POST",
        headers: bearer(token),
        body: new Blob([JSON.stringify(body)]).stream(),
        duplex: "half",
      })
    ).status;
  expect(await chunked({ type: "recovery", email })).toBe(200);
  expect(await chunked({ type: "recovery", email, more: "x".repeat(100_000) })).toBe(413);
});

test("a client that sends megabytes before it reads anything still gets the JSON error", async ({ desk }) => {
  const token = await addToken(desk.options, "large", "recovery");
  const body = "x".repeat(20_000_000);
  for (const [header, framed] of [
    [`content-length: ${body.length}`, body],
    ["transfer-encoding: chunked", `${body.length.toString(16)}\r\n${body}\r\n0\r\n\r\n`],
  ]) {
    const reply = await sendAllThenRead(desk.url, "/api/projects/default/send", token, header, framed);
    expect(reply).toMatch(/^HTTP\/1.1 413 .*"error_code":"request_too_large"/s);
  }
});

test("an admin makes a token under Staff, sees its last use, and it ends when they are disabled @feeds-leak-search", async ({
  ownDesk,
  env,
  page,
  api,
}) => {
  const desk = await ownDesk(env);
  const { email } = await api.create();
  await desk.enter(page, "admin", "/staff");
  await button(page, "New token").click();
  await field(page, "Name").fill("Mail-pipeline");
  await field(page, "Password reset").check();
  await expectFinished(page, "token-form");
  await button(page, "Create token").click();
  const token = await field(page, "Token").inputValue();
  noteSecrets(token);
  expect(token).toMatch(/^linkdesk_/);
  await expect(field(page, "URL")).toHaveValue(`${desk.url}/api/projects/default`);
  const call = async () => (await post(desk, LINK, { type: "recovery", email }, bearer(token))).status;
  expect(await call()).toBe(200);
  await button(page, "Done").click();
  await expect(page.getByRole("row", { name: /mail-pipeline/ })).toContainText("UTC");
  expect(await page.content()).not.toContain(token);
  await expectFinished(page, "tokens");

  await desk.enter(page, "admin:second", "/staff");
  await button(page.getByRole("row", { name: /^admin@/ }), "Disable").click();
  await expect(page.getByLabel(/API tokens that they have seen: mail-pipeline/)).toBeChecked();
  await button(page.getByRole("dialog"), "Disable").click();
  await expect(page.getByRole("dialog")).toContainText("are revoked: mail-pipeline");
  expect(await call()).toBe(401);
});

test("revoking a token offers to revoke its pending links, on the Staff page and by command", async ({
  ownDesk,
  env,
  page,
  api,
}) => {
  const desk = await ownDesk(env);
  async function linkBy(name) {
    const token = await addToken(desk.options, name, "recovery");
    return (await post(desk, LINK, { type: "recovery", email: (await api.create()).email }, bearer(token))).body;
  }
  const leaked = await linkBy("leaked");
  const retired = await linkBy("retired");
  await desk.enter(page, "admin", "/staff");
  await button(page.getByRole("row", { name: /^leaked/ }), "Revoke").click();
  await field(page, "Also revoke its pending links").check();
  await expectFinished(page, "token-revoke");
  await button(page, "Revoke token").click();
  await expect(page.getByRole("dialog")).toContainText("Revoked 1 link.");
  await expectFinished(page, "token-revoked");
  await button(page, "Done").click();
  expect(await api.open(leaked)).toBe("otp_expired");

  await button(page.getByRole("row", { name: /^retired/ }), "Revoke").click();
  await button(page, "Revoke token").click();
  await expect(page.getByRole("row", { name: /^(retired|leaked)/ })).toHaveCount(0);
  const revoke = (name) => run(["token", "revoke", name, "--revoke-links"], desk.options);
  expect(await revoke("retired")).toMatchObject({ code: 0, stdout: expect.stringContaining("Revoked 1 link.") });
  expect(await api.open(retired)).toBe("otp_expired");
  expect((await revoke("never-made")).code).toBe(1);
});
