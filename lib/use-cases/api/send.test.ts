import { expect, onTestFinished, test } from "vitest";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { addStaff } from "@/lib/use-cases/staff/add-staff";
import { disableStaff } from "@/lib/use-cases/staff/change-staff";
import { addToken } from "@/lib/use-cases/tokens/add-token";
import { guardToken } from "@/lib/use-cases/tokens/guard-token";
import { revokeToken } from "@/lib/use-cases/tokens/revoke-token";
import { linkRequest } from "@/test/approvals";
import { actor, openAgain, openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { answer, isSearch } from "@/test/gateway";
import { linkIn, startSmtp } from "@/test/smtp";
import { generateLink } from "./generate-link";
import { sendByApi } from "./send";

const smtp = await startSmtp();

describeEachEngine("on %s", async (engine) => {
  const desk = await openDesk({ engine, env: smtp.env });
  const { api } = desk;
  let count = 0;
  const add = (more, by = TERMINAL) =>
    addToken(desk.as(by), { name: `t${++count}`, project: "default", types: ["recovery"], ...more });
  const program = async (more) => (await guardToken(desk, (await add(more)).value, "192.0.2.9")).value;
  const send = (by, email, idempotencyKey = null, on = desk) =>
    sendByApi(on.as(by), linkRequest("recovery", email), { idempotencyKey, body: "{}" });
  const generate = (by, ...link) => generateLink(desk.as(by), linkRequest(...link));

  test("one key, at once and on two instances, is one link and one mail", async () => {
    const { email } = await api.create();
    const by = await program();
    const other = await openAgain(desk.settings);
    onTestFinished(() => other.db.destroy());
    const instances = engine === "sqlite" ? [desk, desk, desk] : [desk, other, desk, other];
    const answers = await Promise.all(instances.map((on) => send(by, email, "ticket-1", on)));
    answers.push(await send(by, email, "ticket-1", other));
    expect(new Set(answers.map(({ value }) => value.linkdesk.link_id)).size).toBe(1);
    expect(answers.filter(({ value }) => !value.repeated)).toHaveLength(1);
    expect([desk.gateway.linkCalls().length, smtp.to(email).length]).toEqual([1, 1]);
    expect(await api.open({ action_link: linkIn(smtp.to(email)[0]) })).toBe("session");

    expect((await send(by, (await api.create()).email, "ticket-1")).problem.code).toBe("idempotency_key_reused");
    expect((await send(await program(), email, "ticket-1")).value.repeated).toBe(false);
  });

  test.each([
    ["fr", "Réinitialisez votre mot de passe", []],
    ["pt-BR", "Redefina sua senha", []],
    [undefined, "Reset your password", [/no messages in Dutch/]],
    ["it", "Reset your password", [/no messages in Italian/]],
    [7, "Reset your password", [/is not a known language/]],
  ])("the caller's language %j goes before the account's Dutch", async (language, subject, notes) => {
    const { email } = await api.create({ user_metadata: { locale: "nl" } });
    const call = { idempotencyKey: null, body: JSON.stringify({ language }) };
    const { value } = await sendByApi(desk.as(await program()), linkRequest("recovery", email), call);
    expect(smtp.to(email)[0].subject).toBe(subject);
    expect(
      value.linkdesk.notes.filter(({ code }) => code === "language_missing").map(({ message }) => message),
    ).toEqual(notes.map((pattern) => expect.stringMatching(pattern)));
  });

  test("a caller is told when the project's own English message stands in for their language", async () => {
    const { email } = await api.create();
    await desk.setPolicy({ templates: { recovery: { subject: "Ours", body: "{{link}}" } } });
    const call = { idempotencyKey: null, body: '{"language": "fr"}' };
    const { value } = await sendByApi(desk.as(await program()), linkRequest("recovery", email), call);
    expect(value.linkdesk.notes.at(-1).code).toBe("not_translated");
  });

  test("a key is free again after a mail that surely did not go, and never after one that may have", async () => {
    const { email } = await api.create();
    const by = await program();
    await smtp.close();
    expect((await send(by, email, "ticket-2")).problem.code).toBe("mail_unreachable");
    expect((await send(by, email, "ticket-2")).problem.code).toBe("mail_unreachable");
    expect(desk.gateway.linkCalls()).toHaveLength(1);
    await smtp.reopen();
    expect((await send(by, email, "ticket-2")).ok).toBe(true);
    await desk.db.updateTable("api_sends").set({ answer: null }).execute();
    expect((await send(by, email, "ticket-2")).problem.code).toBe("send_unknown");
    expect(smtp.to(email)).toHaveLength(1);
  });

  test("the hourly limit counts refusals, is exact, and spares a repeat", async () => {
    const { email } = await api.create();
    const by = await program({ perHour: 3 });
    await send(by, email, "ticket-3");
    const calls = await Promise.all([1, 2, 3, 4].map(() => generate(by, "recovery", "nobody@example.com")));
    expect(calls.map(({ problem }) => problem.code)).toEqual([
      "no_account",
      "no_account",
      "rate_limited",
      "rate_limited",
    ]);
    expect(Math.round(calls[3].problem.waitMs / 60_000)).toBe(60);
    expect((await send(by, email, "ticket-3")).value.repeated).toBe(true);
  });

  test("a protected account is looked up first, and its earlier link lives on", async () => {
    const vip = await api.create({ app_metadata: { tier: "vip" } });
    const by = await program();
    const earlier = await api.link("recovery", vip.email);
    await desk.setPolicy({ protectedMetadata: ["tier=vip"] });
    expect((await send(by, vip.email)).problem.code).toBe("protected");
    expect((await generate(by, "recovery", vip.email)).problem.code).toBe("protected");
    desk.gateway.intercept(isSearch, () => answer(500, {}));
    expect((await generate(by, "recovery", vip.email)).problem.code).toBe("protection_unchecked");
    expect([desk.gateway.linkCalls(), smtp.to(vip.email)]).toEqual([[], []]);
    expect(await api.open(earlier)).toBe("session");
  });

  test("send-only, by its own terms or its project's, shows no link and chooses no password", async () => {
    const { email } = await api.create();
    const full = await program({ types: ["recovery", "signup"] });
    expect((await add({ sendOnly: true, types: ["signup"] })).problem.field).toBe("types");
    expect((await generate(await program({ sendOnly: true }), "recovery", email)).problem.code).toBe("send_only");
    await desk.setPolicy({ sendOnly: true });
    expect((await add({ types: ["email_change_new"] })).problem.field).toBe("types");
    expect((await generate(full, "recovery", email)).problem.code).toBe("send_only");
    const signup = linkRequest("signup", "new@example.com", { password: "a long password" });
    expect((await sendByApi(desk.as(full), signup, { idempotencyKey: null })).problem.code).toBe("type_not_allowed");
    expect(desk.gateway.linkCalls()).toEqual([]);
    expect((await send(full, email)).ok).toBe(true);
  });

  test("a token ends at once when revoked, also for a call under way, and when it expires", async () => {
    const { email } = await api.create();
    const by = await program();
    expect(Math.round((by.token.expiresAt - Date.now()) / 86_400_000)).toBe(90);
    await revokeToken(desk.as(TERMINAL), { name: by.token.name });
    expect((await generate(by, "recovery", email)).problem.code).toBe("token_revoked");
    const token = (await add({ name: "old" })).value;
    await desk.db.updateTable("api_tokens").set({ expires_at: Date.now() }).where("name", "=", "old").execute();
    expect((await guardToken(desk, token, "192.0.2.9")).problem.code).toBe("token_expired");
    expect((await add({ name: "old" })).ok).toBe(true);
    expect((await add({ name: "old" })).problem.code).toBe("token_exists");
  });

  test("wrong tokens are throttled, and shut out no right one", async () => {
    const token = (await add()).value;
    const codes = [];
    for (let guess = 0; guess < 22; guess++)
      codes.push((await guardToken(desk, `guess ${guess}`, "192.0.2.66")).problem.code);
    expect(codes).toEqual([...Array(20).fill("token_unknown"), "throttled", "throttled"]);
    expect((await guardToken(desk, token, "192.0.2.66")).ok).toBe(true);
    expect(desk.logged.filter((line) => line.includes("192.0.2.66"))).toHaveLength(20);
  });

  test("disabling a member revokes the tokens that they were shown, unless told not to", async () => {
    const leaver = actor("admin", { email: "leaver@staff.example.com" });
    for (const email of [leaver.email, "stays@staff.example.com"])
      await addStaff(desk.as(TERMINAL), { email, role: "admin" });
    const theirs = (await add({ name: "theirs" }, leaver)).value;
    const other = (await add()).value;
    const works = async (token) => (await guardToken(desk, token, null)).ok;
    const disable = async (keepTokens) =>
      (await disableStaff(desk.as(TERMINAL), { email: leaver.email, keepTokens })).value;
    expect([(await disable(true)).tokensKept, await works(theirs)]).toEqual([["theirs"], true]);
    expect([(await disable()).tokensRevoked, await works(theirs), await works(other)]).toEqual([
      ["theirs"],
      false,
      true,
    ]);
  });
});
