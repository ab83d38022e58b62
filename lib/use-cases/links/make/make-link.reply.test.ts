import { sql } from "kysely";
import { expect, test } from "vitest";
import { freshEmail, PASSWORD } from "@/test/contract/client";
import { codes, openDesk } from "@/test/desk";
import { answer, hang, isLinkCall, isRedirectProbe } from "@/test/gateway";

const desk = await openDesk();
const { api, gateway } = desk;

test("the intent is logged before GoTrue is called, and the outcome after", async () => {
  const { email, id } = await api.create();
  let before;
  gateway.intercept(isLinkCall, async (pass) => ((before = await desk.events(email)), pass()));
  await desk.made("recovery", email);
  const asked = {
    staff: "admin@staff.example.com",
    ip: "192.0.2.1",
    action: "link.recovery",
    reason: "ticket 4821",
    project: "default",
  };
  expect(before).toMatchObject([{ ...asked, outcome: "intent" }]);
  expect((await desk.events(email))[1]).toMatchObject({
    ...asked,
    outcome: "ok",
    account_id: id,
    intent: before[0].seq,
  });
});

test.each([
  ["intent", 0],
  ["ok", 1],
])("no link is shown when the %s event cannot be written", async (outcome, calls) => {
  const { email } = await api.create();
  await sql
    .raw(
      `create trigger broken before insert on events when new.outcome = '${outcome}' begin select raise(abort, 'disk'); end`,
    )
    .execute(desk.db);
  const problem = await desk.stopped("recovery", email);
  await sql`drop trigger broken`.execute(desk.db);
  expect(problem.code).toBe("store_failed");
  expect(gateway.linkCalls()).toHaveLength(calls);
  expect((await desk.make("recovery", email)).ok).toBe(true);
});

test.each(["ada+qa.", "o'neil."])("an email that starts %s is kept in the call and for the message", async (start) => {
  const email = start + freshEmail();
  const [link] = (await desk.made("invite", email)).links;
  expect([gateway.linkCalls()[0].body.email, link.recipient]).toEqual([email, email]);
  expect(link.values.email).toContain(email);
});

test("a weak password gets GoTrue's reasons, on its field", async () => {
  expect(await desk.stopped("signup", freshEmail(), { password: "abc" })).toMatchObject({
    field: "password",
    message: expect.stringContaining("at least 6 characters"),
  });
});

test("metadata at the limit arrives whole, and its link opens", async () => {
  const metadata = { note: "x".repeat(4080) };
  const { links, account } = await desk.made("invite", freshEmail(), { metadata: JSON.stringify(metadata) });
  expect(await desk.open(links[0])).toBe("session");
  expect((await api.user(account.id)).user_metadata).toMatchObject(metadata);
});

test("a magic link for an unknown email creates nobody, and offers an invite", async () => {
  const email = freshEmail();
  const problem = await desk.stopped("magiclink", email);
  expect(problem.code).toBe("no_account");
  expect(problem.steps[0].values).toEqual({ type: "invite" });
  expect((await api.search(email)).body.users).toEqual([]);
  expect(await desk.events(email)).toMatchObject([{ outcome: "refused" }]);
});

test("the token hash of email_change_new is the link's, and verifies", async () => {
  const newEmail = freshEmail("new");
  const [link] = (await desk.made("email_change_new", (await api.create()).email, { newEmail })).links;
  expect(link.recipient).toBe(newEmail);
  expect(await api.sendHash("email_change", link.secrets.tokenHash)).toBe("half done");
});

test.each(["/u/a+b%2Fc", "/a;b", "/100%25", "/r?a=1&b=%26", "/(it's)."])("a link lands exactly on %s", async (path) => {
  const redirectTo = `https://app.example.com${path}`;
  const [link] = (await desk.made("recovery", (await api.create()).email, { redirectTo })).links;
  const visit = await api.visit({ action_link: link.secrets.actionLink });
  expect(visit.headers.get("location").split("#")[0]).toBe(redirectTo);
});

test("where the probe cannot answer, a redirect that the reply changed is named with the one asked", async () => {
  gateway.intercept(isRedirectProbe, () =>
    answer(429, { code: 429, error_code: "over_request_rate_limit", msg: "Slow down" }),
  );
  const { notes } = await desk.made("recovery", (await api.create()).email, {
    redirectTo: "https://other.example.com/reset",
  });
  expect(codes(notes)).toEqual(["redirect_differs"]);
  expect(notes[0].message).toMatch(/https:\/\/other.example.com\/reset.*lands on https:\/\/app.example.com/);
});

test.each([
  [
    answer(500, { code: 500, error_code: "unexpected_failure", msg: "Database error saving new user" }),
    /error in its database/,
    "failed",
  ],
  [answer(403, { code: "not_admin", message: "User not allowed" }), /service-role key/, "failed"],
  [
    answer(500, { code: "23505", message: "duplicate key value violates unique constraint", detail: "Key (email)" }),
    /already has a matching row/,
    "failed",
  ],
  [answer(500, { code: "P0001", message: "select * from secrets" }), /trigger/, "failed"],
  [answer(401, { message: "Invalid API key" }), /service-role key/, "failed"],
  [answer(429, { code: 429, error_code: "over_request_rate_limit", msg: "x" }), /Wait a minute/, "failed"],
  [answer(404, { message: "no Route matched" }), /project's URL/, "failed"],
  [answer(502, "<html><h1>502 Bad Gateway</h1></html>"), /gateway.*cannot tell whether/, "unknown"],
  [answer(200, "<html>Welcome</html>"), /did not come from Supabase Auth/, "unknown"],
  ["cut", /closed the connection.*cannot tell whether/, "unknown"],
  [hang(), /did not answer in time.*cannot tell whether/, "unknown"],
])("fault %# becomes a sentence, with no retry", async (reply, sentence, outcome) => {
  const email = freshEmail();
  gateway.intercept(isLinkCall, () => reply);
  const { message } = await desk.stopped("recovery", email);
  expect(message).toMatch(sentence);
  expect(message).not.toMatch(/[{}<>]|select|violates/);
  expect(gateway.linkCalls()).toHaveLength(1);
  expect((await desk.events(email)).at(-1).outcome).toBe(outcome);
});

test("a refused connection is named, and is no unknown outcome", async () => {
  await gateway.close();
  await new Promise((resolve) => setTimeout(resolve, 50));
  const problem = await desk.stopped("recovery", freshEmail());
  expect(problem.message).toMatch(/connection was refused/);
  expect(problem.uncertain).toBeFalsy();
});

test("an error that echoes the request gives away neither key nor password", async () => {
  gateway.intercept(isLinkCall, (_, call) =>
    answer(500, { code: "23502", message: "x", detail: `${call.headers.apikey} ${call.raw} ${"ab".repeat(28)}` }),
  );
  const seen =
    JSON.stringify(await desk.stopped("signup", freshEmail(), { password: PASSWORD })) + desk.logged.join("");
  for (const secret of [desk.gotrue.key, PASSWORD, "ab".repeat(28)]) expect(seen).not.toContain(secret);
  expect(seen).toContain("23502");
});
