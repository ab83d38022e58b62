import { setTimeout as wait } from "node:timers/promises";
import { expect, test } from "vitest";
import { freshEmail, refusal } from "./client";
import { underTest } from "./under-test";

const { api } = await underTest("strict");

test("eight-digit code", async () => {
  expect((await api.link("recovery", (await api.create()).email)).email_otp.length).toBe(8);
});

test("weak password names its reasons", async () => {
  const reply = await api.generate({ type: "signup", email: freshEmail(), password: "short one" });
  expect(refusal(reply)).toBe("422 weak_password");
  expect(reply.body.weak_password.reasons).toEqual(["length"]);
});

test("closed signups do not stop a link from creating an account", async () => {
  expect((await api.link("magiclink", freshEmail())).verification_type).toBe("signup");
});

test("without secure change there is one link, to the new address", async () => {
  const user = await api.create();
  const new_email = freshEmail("new");
  const current = refusal(await api.generate({ type: "email_change_current", email: user.email, new_email }));
  expect(current).toBe("400 validation_failed");
  expect(await api.open(await api.link("email_change_new", user.email, { new_email }))).toBe("session");
  expect((await api.user(user.id)).email === new_email).toBe(true);
});

test("an expired link looks like a used one", async () => {
  const link = await api.link("recovery", (await api.create()).email);
  await wait(2500);
  expect(await api.open(link)).toBe("otp_expired");
  expect(await api.enterCode("recovery", link.email, link.email_otp)).toBe("403 otp_expired");
});
