import fc from "fast-check";
import { expect, test } from "vitest";
import { refusalFor } from "./refusal";
import { idempotencyKeyOf, parseLinkCall, parseSendCall } from "./request";

const parse = (body, more) =>
  parseSendCall({ project: "prod", body: JSON.stringify(body), redirectTo: null, reason: null, ...more }, "macro");
const parseExactly = (body) => parseLinkCall({ project: "prod", body, redirectTo: null, reason: null }, "macro");
const reset = { type: "recovery", email: "Ada@example.com" };
const A = "https://app.example.com/a";
const B = "https://app.example.com/b";

test("null is absent, and the token's name is the reason", () => {
  const nulls = { password: null, new_email: null, data: null, redirect_to: null, reason: null };
  expect(parse({ ...reset, ...nulls }).value).toEqual({
    project: "prod",
    type: "recovery",
    email: "ada@example.com",
    redirectTo: "",
    reason: "macro",
  });
  expect(parse({ ...reset, ...nulls, type: "invite" }).value.metadata).toBeUndefined();
});

test("a null in the metadata is absent too", () => {
  const data = { team: "red", company: null, email_verified: true, org: { unit: null } };
  expect(parse({ ...reset, type: "invite", data }).value.metadata).toEqual({ team: "red", org: { unit: null } });
});

test("the idempotency key is the header's, or else the body's", () => {
  const keyOf = (idempotencyKey, idempotency_key) =>
    idempotencyKeyOf({ idempotencyKey, body: JSON.stringify({ idempotency_key }) });
  expect([keyOf("a", "b"), keyOf(null, "b"), keyOf(null, 4821), keyOf(null, null), keyOf(null)]).toEqual([
    "a",
    "b",
    "4821",
    null,
    null,
  ]);
});

test("the redirect comes from the body or the query, and never from redirectTo", () => {
  expect(parse({ ...reset, redirectTo: B }, { redirectTo: A }).value.redirectTo).toBe(A);
  expect(parse({ ...reset, redirect_to: B }, { redirectTo: A }).value.redirectTo).toBe(B);
  expect(parse({ ...reset, redirectTo: B }).value.redirectTo).toBe("");
});

test("a caller cannot set what only staff or Linkdesk may", () => {
  const more = { lostMailbox: true, checked: true, lifted: ["protected"], discardPassword: true, project: "other" };
  const { value } = parse({ type: "email_change_new", email: "a@example.com", new_email: "b@example.com", ...more });
  expect(Object.keys(value).sort()).toEqual(["email", "newEmail", "project", "reason", "redirectTo", "type"]);
  expect(value.project).toBe("prod");
});

test.each([
  [{ ...reset, type: "email_change" }, /^type: /],
  [{ ...reset, email: 7 }, /^email: /],
  [{ ...reset, email: "6f1e2c3a-0000-4000-8000-000000000000" }, /^email: .*not its id/],
  [{ ...reset, type: "email_change_new" }, /^new_email: /],
  [{ ...reset, type: "invite", data: "red" }, /^data: /],
  [{ ...reset, reason: `linkdesk_${"a".repeat(43)}` }, /^reason: /],
])("%j is refused under GoTrue's name for the field", (body, message) => {
  expect(refusalFor(parse(body).problem).body).toMatchObject({
    code: 400,
    error_code: "validation_failed",
    msg: expect.stringMatching(message),
  });
});

test("any body gives a request or a 400", () => {
  const field = fc.oneof(fc.jsonValue(), fc.constantFrom("invite", "signup", "email_change_new", "a@example.com"));
  const names = ["type", "email", "new_email", "password", "data", "redirect_to", "reason"];
  const body = fc.record(Object.fromEntries(names.map((name) => [name, field])), { requiredKeys: ["type"] });
  fc.assert(
    fc.property(fc.oneof(fc.string(), fc.json(), body.map(JSON.stringify)), (text) => {
      for (const parsed of [parse(null, { body: text }), parseExactly(text)])
        expect(parsed.ok ? 400 : refusalFor(parsed.problem).status).toBe(400);
    }),
    { seed: 17, numRuns: 500 },
  );
});

test("the route that returns a link reads any other body as /send does", () => {
  const data = fc.dictionary(fc.oneof(fc.string(), fc.constantFrom("email", "type")), fc.jsonValue());
  fc.assert(
    fc.property(data, fc.string(), fc.constantFrom(0, 2), (data, reason, indent) => {
      const body = JSON.stringify({ data, reason, type: "invite", email: "Ada@example.com" }, null, indent);
      expect(parseExactly(body)).toEqual(parse(null, { body }));
    }),
    { seed: 24, numRuns: 500 },
  );
});

test("a body that is nested as deeply as its size allows is refused without a fault", () => {
  const body = `{"type":"invite","email":"a@example.com","data":{"a":${"[".repeat(30_000)}${"]".repeat(30_000)}}}`;
  expect(parseExactly(body).problem.field).toBe("data");
});
