import { afterAll, describe, expect, test } from "vitest";
import { LINK_TYPES } from "@/lib/domain/link/types";
import { apiCaller } from "@/test/api-calls";
import { freshEmail, PASSWORD } from "@/test/contract/client";
import { codes, openDesk } from "@/test/desk";
import { linkIn, startSmtp } from "@/test/smtp";

const smtp = await startSmtp();
afterAll(() => smtp.close());
const desk = await openDesk({ env: smtp.env });
const { api } = desk;
const program = await apiCaller(desk, { types: [...LINK_TYPES] });

describe("/send with signup and no password", () => {
  test.each([undefined, null, ""])("sends an unconfirmed account its confirmation again (%j)", async (password) => {
    const { email } = await api.create({ email_confirm: false });
    const { body } = await program.send({ type: "signup", email, password });
    expect(body).toMatchObject({ sent: true, type: "signup", to: email });
    expect(codes(body.linkdesk.notes)).toEqual(["unknown_password"]);
    expect(await api.open({ action_link: linkIn(smtp.to(email)[0]) })).toBe("session");
    expect((await api.signIn(email)).status).toBe(200);
  });

  test("creates nothing for an unknown email", async () => {
    const email = freshEmail();
    const { status, body } = await program.send({ type: "signup", email });
    expect([status, body.error_code, body.msg]).toEqual([400, "validation_failed", expect.stringMatching(/^password/)]);
    expect([(await api.search(email)).body.users, smtp.to(email), desk.gateway.linkCalls()]).toEqual([[], [], []]);
  });

  test("sends nothing to a confirmed account", async () => {
    const { email } = await api.create();
    expect([(await program.send({ type: "signup", email })).body.error_code, smtp.to(email)]).toEqual([
      "email_exists",
      [],
    ]);
  });
});

describe.each(["link", "send"])("%s", (route) => {
  const REDIRECT = "https://shop.example.com/a";

  /** The list in the note on ignored fields, if there is such a note. */
  async function ignoredIn(more, options) {
    const { body } = await program[route]({ type: "invite", email: freshEmail(), ...more }, options);
    return body.linkdesk.notes.find(({ code }) => code === "fields_ignored")?.message.split(": ")[1];
  }

  test.each([
    [{ app_metadata: { plan: "pro" } }, "app_metadata."],
    [{ email_confirm: false, options: { data: {} }, ttl: 0 }, "email_confirm, options, ttl."],
    [{ password: PASSWORD, new_email: "new@example.com" }, "password, new_email."],
    [{ data: { team: "red", email_verified: true, unit: null } }, "data.email_verified, data.unit."],
    [{ password: null, new_email: "", app_metadata: {}, data: { team: "red" }, reason: "4821" }, undefined],
  ])("notes the ignored fields of %j", async (more, names) => {
    expect(await ignoredIn(more)).toBe(names);
  });

  test("notes data in a reset", async () => {
    expect(await ignoredIn({ type: "recovery", email: (await api.create()).email, data: { a: 1 } })).toBe("data.");
  });

  test("notes redirectTo, unless it repeats the query as in supabase-js", async () => {
    expect(await ignoredIn({ redirectTo: REDIRECT })).toMatch(/^redirectTo\.$/i);
    expect(await ignoredIn({ redirectTo: REDIRECT }, { query: `?redirect_to=${REDIRECT}` })).toBeUndefined();
  });

  test("notes the fields that only /send uses, if it is not /send", async () => {
    const expected = { link: "language, idempotency_key.", send: undefined };
    expect(await ignoredIn({ language: "fr", idempotency_key: "only-send" })).toBe(expected[route]);
  });

  test("names at most ten ignored fields, and only plain names", async () => {
    const names = ["<b>", "a\nb", "x".repeat(41), ...Array.from({ length: 500 }, (_, index) => `f${index}`)];
    expect(await ignoredIn(Object.fromEntries(names.map((name) => [name, 1])))).toBe(
      "f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, 493 not listed here.",
    );
  });

  test.each(["abcde", "pass", "weak"])("gives the reasons why the password %j is weak", async (password) => {
    const { status, body } = await program[route]({ type: "signup", email: freshEmail(), password });
    expect([status, body.error_code, body.weak_password]).toEqual([422, "weak_password", { reasons: ["length"] }]);
  });
});

test("a weak password that is a part of GoTrue's sentence is not given away by a gap in it", async () => {
  const { body } = await program.link({ type: "signup", email: freshEmail(), password: "least" });
  expect(body.msg).toContain("It fails these requirements: length.");
});

test("the name of an ignored field is not stored with an idempotency key, and a repeat has the note too", async () => {
  const call = { type: "invite", email: freshEmail(), idempotency_key: "stored", hunter2: true };
  for (const repeated of [false, true]) {
    const { body } = await program.send(call);
    expect([body.repeated, body.linkdesk.notes.at(-1).code]).toEqual([repeated, "fields_ignored"]);
  }
  expect(JSON.stringify([await desk.db.selectFrom("api_sends").selectAll().execute(), desk.logged])).not.toContain(
    "hunter2",
  );
});

test.each([
  ["is read to its end, so that the client can finish sending", 5, 5],
  ["is not read for ever", Infinity, 70],
])("an oversized body in chunks %s", async (_, megabytes, most) => {
  const megabyte = new Uint8Array(1024 * 1024);
  let sent = 0;
  const pull = (stream) => (sent < megabytes ? (sent++, stream.enqueue(megabyte)) : stream.close());
  const { status, body } = await program.send(new ReadableStream({ pull }));
  expect([status, body.error_code]).toEqual([413, "request_too_large"]);
  expect(sent).toBeGreaterThanOrEqual(5);
  expect(sent).toBeLessThanOrEqual(most);
});
