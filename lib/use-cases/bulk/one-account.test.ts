import { expect, test } from "vitest";
import { countRows } from "@/lib/domain/bulk/run";
import { beginRun } from "@/test/bulk-run";
import { freshEmail } from "@/test/contract/client";
import { openDesk } from "@/test/desk";
import { answer, isLinkCall } from "@/test/gateway";

const desk = await openDesk({ group: "hooked" });
const { api, gateway, gotrue } = desk;
const fresh = (count, prefix) => Array.from({ length: count }, () => freshEmail(prefix));
const ownRefusal = (http_code) => ({ status: 200, body: { error: { http_code, message: "No key for this domain" } } });
const states = async (run) => (await run.recorded()).map(({ state }) => state);

test.each([
  ["HTTP 400", { status: 400 }],
  ["HTTP 401", { status: 401 }],
  ["HTTP 500", { status: 500 }],
  ["HTTP 503", { status: 503 }],
  ...[400, 401, 403, 404, 429, 500, 503].map((code) => [`its own ${code}`, ownRefusal(code)]),
])("a hook that answers %s for one email is named, and only that row stops", async (_, reply) => {
  gotrue.onUserCreation((email) => (email.startsWith("blocked") ? reply : undefined));
  const { message } = await desk.stopped("invite", freshEmail("blocked"));
  expect(message).toContain("hook");
  expect(message).not.toMatch(/key|URL|limiting/);

  const run = await beginRun(desk, [freshEmail("blocked"), ...fresh(11)]);
  expect((await run.go()).pause).toBeNull();
  expect(await states(run)).toEqual(["stopped", ...Array(11).fill("made")]);
});

test("a hook that refuses many emails in a row does not pause the run", async () => {
  gotrue.onUserCreation((email) => (email.startsWith("blocked") ? { status: 400 } : undefined));
  const run = await beginRun(desk, [...fresh(30, "blocked"), ...fresh(2)]);
  while ((await states(run)).includes("waiting")) expect((await run.go()).pause).toBeNull();
  expect(countRows(await run.recorded())).toMatchObject({ stopped: 30, made: 2 });
});

test("a hook that is down for everyone pauses the run", async () => {
  gotrue.onUserCreation(() => ({ status: 503 }));
  const run = await beginRun(desk, fresh(60));
  expect((await run.go()).pause.message).toMatch(/rows all failed.*hook/);
  expect(countRows(await run.recorded()).waiting).toBeGreaterThan(30);
});

test("a broken row, a trigger and one account's timeout each cost only their own row", async () => {
  const users = await Promise.all(Array.from({ length: 12 }, () => api.create()));
  await gotrue.breakRow(users[0].email);
  const forUser = (index) => (call) => isLinkCall(call) && call.body.email === users[index].email;
  gateway.intercept(forUser(1), () => answer(500, { code: "P0001", message: "Not this one" }));
  gateway.intercept(forUser(2), () => answer(504, "<h1>Gateway Timeout</h1>"));
  const run = await beginRun(
    desk,
    users.map(({ email }) => email),
    { type: "recovery" },
  );
  expect((await run.go()).pause).toBeNull();
  expect(await states(run)).toEqual(["stopped", "stopped", "unknown", ...Array(9).fill("made")]);
});

test("a gateway that fails every link, though not every read, pauses the run and costs no row that it can spare", async () => {
  gateway.intercept(
    ({ path }) => path.startsWith("/admin/generate_link"),
    () => answer(502, "<h1>Bad Gateway</h1>"),
  );
  const run = await beginRun(desk, fresh(30), { type: "magiclink" });
  expect((await run.go()).pause.code).toBe("gotrue_down");
  expect(countRows(await run.recorded()).waiting).toBe(30);
});

test("a row whose email is claimed stops, and an unconfirmed account's own email does not", async () => {
  gotrue.onUserCreation(() => undefined);
  const user = await api.create();
  const moving = freshEmail();
  const linked = freshEmail();
  await desk.made("email_change", user.email, { newEmail: moving });
  await gotrue.linkIdentity(user.id, "github", linked);
  const run = await beginRun(desk, [moving, linked, (await api.link("invite", freshEmail())).email]);
  await run.go();
  expect(await states(run)).toEqual(["stopped", "stopped", "made"]);
});
