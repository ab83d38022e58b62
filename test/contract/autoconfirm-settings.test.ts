import { expect, test } from "vitest";
import { changePair, freshEmail, PASSWORD } from "./client";
import { underTest } from "./under-test";

const { api } = await underTest("autoconfirm");

test("one link alone moves the account", async () => {
  const user = await api.create();
  const { current, new_email } = await changePair(api, user);
  expect(await api.open(current)).toBe("session");
  expect((await api.user(user.id)).email === new_email).toBe(true);
});

test("signup link still leaves the account unconfirmed", async () => {
  expect("email_confirmed_at" in (await api.link("signup", freshEmail(), { password: PASSWORD }))).toBe(false);
});
