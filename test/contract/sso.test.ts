import { expect, test } from "vitest";
import { changePair, freshEmail, refusal } from "./client";
import { underTest } from "./under-test";

const { api, addSsoAccount } = await underTest();

test("only the provider's name marks an SSO account", async () => {
  const user = await api.user(await addSsoAccount(freshEmail()));
  expect(user).not.toHaveProperty("is_sso_user");
  expect(user.app_metadata.provider).toMatch(/^sso:/);
  expect(user.identities.map(({ provider }) => provider)).toEqual([user.app_metadata.provider]);
});

test("search finds an SSO account and generate_link does not", async () => {
  const email = freshEmail();
  const id = await addSsoAccount(email);
  expect((await api.search(email)).body.users.map((user) => user.id)).toEqual([id]);
  expect(refusal(await api.generate({ type: "recovery", email }))).toBe("404 user_not_found");
  expect(refusal(await api.generate({ type: "email_change_new", email }))).toBe("404 user_not_found");
});

test.each(["magiclink", "invite"])("%s to an SSO address creates a twin", async (type) => {
  const email = freshEmail();
  const id = await addSsoAccount(email);
  const link = await api.link(type, email);
  expect(await api.open(link)).toBe("session");
  expect((await api.search(email)).body.users.map((user) => user.id)).toEqual([link.id, id]);
});

test("an email change may take an SSO account's address", async () => {
  const email = freshEmail();
  await addSsoAccount(email);
  const { current, next } = await changePair(api, await api.create(), email);
  expect([await api.open(current), await api.open(next)]).toEqual(["half done", "session"]);
  expect((await api.search(email)).body.users).toHaveLength(2);
});

test("deleting an SSO account leaves its twin reachable", async () => {
  const twin = await api.create();
  await api.call("DELETE", `/admin/users/${await addSsoAccount(twin.email)}`);
  expect((await api.link("recovery", twin.email)).id).toBe(twin.id);
});
