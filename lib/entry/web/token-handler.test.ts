import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { LINK_TYPES } from "@/lib/domain/link/types";
import { describeEvent } from "@/lib/domain/audit-log/describe";
import { apiCaller } from "@/test/api-calls";
import { freshEmail, PASSWORD } from "@/test/contract/client";
import { openDesk } from "@/test/desk";
import { startSmtp } from "@/test/smtp";

const smtp = await startSmtp();
afterAll(() => smtp.close());
const desk = await openDesk({ env: { ...smtp.env, LINKDESK_SANDBOX: "true" } });
const { api } = desk;
const reset = (email) => ({ type: "recovery", email });

describe("a token's terms", () => {
  test.each(["link", "send"])("%s: it works in its own project only", async (route) => {
    const program = await apiCaller(desk, { types: ["invite"] });
    const body = { type: "invite", email: freshEmail() };
    const elsewhere = await program[route](body, { project: "sandbox" });
    expect([elsewhere.status, elsewhere.body.error_code]).toEqual([403, "project_forbidden"]);
    expect((await program[route](body)).status).toBe(200);
  });

  test.each(LINK_TYPES)("one for %s generates no other type, whatever support may generate", async (own) => {
    const program = await apiCaller(desk, { types: [own] });
    const { email } = await api.create();
    for (const type of LINK_TYPES.filter((each) => each !== own))
      for (const call of [program.link, program.send]) {
        const { status, body } = await call({ type, email, new_email: freshEmail(), password: PASSWORD });
        expect([type, status, body.error_code]).toEqual([type, 403, "type_not_allowed"]);
      }
    expect(desk.gateway.linkCalls()).toEqual([]);
  });
});

describe("an email with other text around it", () => {
  test.each([
    (email) => `mailto:${email}?,other@example.com`,
    (email) => `<mailto:${email}|other@example.com>`,
    (email) => `Kate <${email}>`,
    (email) => ` ${email.replace("k", "\u212a")}\u200b\r\n`,
  ])("gets no link back, and /send mails only the account (%#)", async (spell) => {
    const program = await apiCaller(desk);
    const { email } = await api.create({ email: freshEmail("kate") });
    expect((await program.link(reset(spell(email)))).body.error_code).toBe("validation_failed");
    expect(desk.gateway.linkCalls()).toEqual([]);
    smtp.mails.length = 0;
    const { body } = await program.send({ ...reset(spell(email)), to: freshEmail(), new_email: freshEmail() });
    expect(body.to).toBe(email);
    expect(smtp.mails.map(({ recipients, to }) => [recipients, to.text])).toEqual([[[email], email]]);
  });

  test.each(["o'", "a!#$%&*+/=?^_`{|}~-", "=?utf-8?q?other=40example.org=2c?="])(
    "/send gives the mail server an email that starts with %s unchanged, as the only recipient",
    async (start) => {
      const { email } = await api.create({ email: freshEmail(start) });
      smtp.mails.length = 0;
      await (await apiCaller(desk)).send(reset(email));
      expect(smtp.mails.map(({ recipients }) => recipients)).toEqual([[email]]);
    },
  );
});

describe("a refused call is in the audit log", () => {
  const SECRET = "hunter2-in-the-wrong-place";
  const withKey = (key) => ({ headers: { "idempotency-key": key } });
  const refusals = async (program) =>
    (await program.events())
      .filter(({ action, outcome }) => action === "token.refuse" && outcome === "refused")
      .map(({ detail }) => JSON.parse(detail).cause);

  test.each([
    ["a body that is not JSON", "link", `password=${SECRET}`, 400, "bad_json"],
    ["an invalid type", "send", { type: SECRET, email: "a@example.com" }, 400, "invalid_input"],
    ["an invalid email", "link", { ...reset(SECRET), reason: SECRET }, 400, "invalid_input"],
    [
      "invalid data",
      "link",
      { type: "invite", email: "a@example.com", data: { [SECRET]: "\0" } },
      400,
      "invalid_input",
    ],
    ["an oversized body", "send", { password: SECRET.repeat(3000) }, 413, "request_too_large"],
    ["an invalid key", "send", { ...reset("a@example.com"), idempotency_key: SECRET.repeat(10) }, 400, "invalid_input"],
    ["a route that Linkdesk does not have", "otherRoute", { password: SECRET }, 404, "not_found"],
  ])("%s, without its text and at most 20 times", async (_, route, body, status, cause) => {
    const program = await apiCaller(desk);
    const replies = await Promise.all(Array.from({ length: 30 }, () => program[route](body)));
    expect(replies.map((reply) => reply.status)).toEqual(Array(30).fill(status));
    expect(await refusals(program)).toEqual(Array(20).fill(cause));
    expect(JSON.stringify([await program.events(), desk.logged])).not.toContain("hunter2");
  });

  test("History names the token and the field", async () => {
    const program = await apiCaller(desk, { name: "mailer" });
    await program.link(reset("nonsense"));
    const [event] = await program.events();
    expect([event.project, describeEvent(event).sentence]).toEqual([
      "default",
      "The token mailer tried to call the API with an invalid email.",
    ]);
  });

  test("a key that is used for another link, and one whose mail may have gone out", async () => {
    const program = await apiCaller(desk);
    const first = await api.create();
    const second = await api.create();
    await program.send(reset(first.email), withKey(SECRET));
    await program.send(reset(second.email), withKey(SECRET));
    expect((await program.events()).at(-1).account_email).toBe(second.email);
    await desk.db.updateTable("api_sends").set({ answer: null }).execute();
    await program.send(reset(first.email), withKey(SECRET));
    expect(await refusals(program)).toEqual(["idempotency_key_reused", "send_unknown"]);
    expect(JSON.stringify(desk.logged)).not.toContain("hunter2");
  });

  test("a key that is tried again while mail is still down", async () => {
    const program = await apiCaller(desk);
    const { email } = await api.create();
    await smtp.close();
    onTestFinished(() => smtp.reopen());
    await program.send(reset(email), withKey("4821"));
    await program.send(reset(email), withKey("4821"));
    expect(await refusals(program)).toEqual(["mail_unreachable"]);
  });

  test("a call without a token", async () => {
    const program = await apiCaller(desk);
    for (let call = 0; call < 25; call++)
      expect((await program.link({}, { headers: { authorization: "" } })).status).toBe(401);
    expect(desk.logged.filter((line) => line.includes("no_authorization"))).toHaveLength(20);
  });
});
