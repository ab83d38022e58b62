import { expect, test } from "vitest";
import { changePair, freshEmail, stamps } from "./client";
import { underTest } from "./under-test";

const { api } = await underTest();

test("record before and after a recovery link is used", async () => {
  const user = await api.create();
  const link = await api.link("recovery", user.email);
  const before = await api.user(user.id);
  await api.open(link);
  const after = await api.user(user.id);
  expect(stamps(before)).toEqual(["confirmed_at", "email_confirmed_at", "recovery_sent_at"]);
  expect(stamps(after)).toEqual(["confirmed_at", "email_confirmed_at", "last_sign_in_at", "recovery_sent_at"]);
  expect(before.recovery_sent_at === after.recovery_sent_at).toBe(true);
});

test("a password sign-in leaves the same record and the link alive", async () => {
  const user = await api.create();
  const link = await api.link("recovery", user.email);
  await api.signIn(user.email);
  expect(stamps(await api.user(user.id))).toEqual([
    "confirmed_at",
    "email_confirmed_at",
    "last_sign_in_at",
    "recovery_sent_at",
  ]);
  expect(await api.open(link)).toBe("session");
});

test("record before and after an invite is used", async () => {
  const link = await api.link("invite", freshEmail());
  const before = await api.user(link.id);
  await api.open(link);
  expect(stamps(before)).toEqual(["confirmation_sent_at", "invited_at"]);
  expect(stamps(await api.user(link.id))).toEqual([
    "confirmed_at",
    "email_confirmed_at",
    "invited_at",
    "last_sign_in_at",
  ]);
});

test("record before and after an email change", async () => {
  const user = await api.create();
  const { current, next } = await changePair(api, user);
  const before = await api.user(user.id);
  await api.open(current);
  await api.open(next);
  expect(stamps(before)).toEqual(["confirmed_at", "email_change_sent_at", "email_confirmed_at", "new_email"]);
  expect(stamps(await api.user(user.id))).toEqual([
    "confirmed_at",
    "email_change_sent_at",
    "email_confirmed_at",
    "last_sign_in_at",
  ]);
});

test("the stamp in the reply is finer than the stored one", async () => {
  const user = await api.create();
  let finer = false;
  let sameMillisecond = true;
  for (let round = 0; round < 5; round++) {
    const reply = (await api.link("recovery", user.email)).recovery_sent_at;
    const stored = (await api.user(user.id)).recovery_sent_at;
    finer ||= reply !== stored;
    sameMillisecond &&= Math.abs(Date.parse(reply) - Date.parse(stored)) <= 1;
  }
  expect(finer).toBe(true);
  expect(sameMillisecond).toBe(true);
});
