import { randomInt } from "node:crypto";
import { expect, test } from "vitest";
import { freshEmail, PASSWORD } from "@/test/contract/client";
import { actor, codes, openDesk } from "@/test/desk";
import { isSearch } from "@/test/gateway";
import { searchAccounts } from "./search";

const desk = await openDesk({ reader: true });
const { api, gotrue, gateway } = desk;
const search = async (q, role = "support") =>
  (await searchAccounts(desk.as(actor(role)), { project: "default", q })).value;
const ids = async (...query) => (await search(...query)).map(({ id }) => id);
const scans = () => gateway.calls.filter(isSearch).length;
const line = () => String(randomInt(1e6, 1e7));

test("a whole email and its beginning are found without a scan, and wildcards are text", async () => {
  const { id, email } = await api.create();
  expect([await ids(email.toUpperCase()), await ids(email.slice(0, 9)), await ids(freshEmail())]).toEqual([
    [id],
    [id],
    [],
  ]);
  expect(scans()).toBe(0);
  expect([await ids(`${email.slice(0, 6)}%`), await ids(email.replace(/\.\w/, "._"))]).toEqual([[], []]);
});

test("a name is still found, by a scan", async () => {
  const full_name = `Customer ${line()}x`;
  const { id } = await api.create({ user_metadata: { full_name } });
  expect([await ids(full_name), scans()]).toEqual([[id], 1]);
});

test.each([
  ["1202", "+1 (202) N"],
  ["1202", "202-N"],
  ["1202", "tel:+1-202-N"],
  ["44207", "+44 (0)207 N"],
  ["44207", "0207 N"],
  ["44207", "0044 207 N"],
  ["3906", "06 N"],
])("the phone number %s… is found as %s", async (start, typed) => {
  const rest = line();
  const { id } = await api.create({ phone: start + rest });
  expect([await ids(typed.replace("N", rest)), scans()]).toEqual([[id], 0]);
});

test("neither a phone number nor a linked sign-in leads support to a protected account", async () => {
  const phone = `1202${line()}`;
  const linked = freshEmail("linked");
  const { id, email } = await api.create({ phone });
  await gotrue.linkIdentity(id, "google", linked);
  expect([await ids(`+${phone}`), await ids(linked), await ids(linked.slice(0, 14))]).toEqual([[id], [id], [id]]);
  await desk.setPolicy({ protectedAddresses: [email] });
  expect([await ids(`+${phone}`), await ids(linked), await ids(linked.slice(0, 14))]).toEqual([[], [], []]);
  expect(await ids(linked, "admin")).toEqual([id]);
});

test("no type of link waits for a scan", async () => {
  await desk.made("invite", freshEmail());
  await desk.made("signup", freshEmail(), { password: PASSWORD });
  await desk.made("email_change", (await api.create()).email, { newEmail: freshEmail() });
  expect(scans()).toBe(0);
});

test("a change that the customer began stops an invitation and another's change", async () => {
  const { email } = await api.create();
  const new_email = freshEmail("new");
  await api.link("email_change_new", email, { new_email });
  expect(await desk.stopped("invite", new_email)).toMatchObject({
    code: "address_pending",
    message: expect.stringContaining(email),
  });
  expect((await desk.stopped("email_change", (await api.create()).email, { newEmail: new_email })).code).toBe(
    "new_email_pending",
  );
});

test("a linked sign-in's email names its account", async () => {
  const { id, email } = await api.create();
  const linked = freshEmail("linked");
  await gotrue.linkIdentity(id, "github", linked);
  expect(await desk.stopped("invite", linked)).toMatchObject({
    code: "address_linked",
    message: expect.stringContaining(email),
  });
});

test("an SSO twin is noted on a reset link, and an SSO account alone stops an invitation", async () => {
  const { email } = await api.create();
  const alone = freshEmail();
  await Promise.all([gotrue.addSsoAccount(email), gotrue.addSsoAccount(alone)]);
  expect(codes((await desk.made("recovery", email)).notes)).toContain("sso_twin");
  expect([(await desk.stopped("invite", alone)).code, scans()]).toEqual(["sso_only", 0]);
});

test("an account of another audience is found by its email, and named as the cause", async () => {
  const { id, email } = await api.create({ aud: "partners" });
  expect(await ids(email)).toEqual([id]);
  for (const type of ["invite", "magiclink"]) expect((await desk.stopped(type, email)).code).toBe("other_audience");
  expect(gateway.linkCalls()).toEqual([]);
});
