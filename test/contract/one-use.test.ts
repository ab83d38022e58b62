import { expect, test } from "vitest";
import { changePair, freshEmail, PASSWORD, refusal, tokenOf } from "./client";
import { underTest } from "./under-test";

const { api } = await underTest();

test("a link works once and takes its code with it", async () => {
  const link = await api.link("recovery", (await api.create()).email);
  expect(await api.open(link)).toBe("session");
  expect(await api.open(link)).toBe("otp_expired");
  expect(await api.enterCode("recovery", link.email, link.email_otp)).toBe("403 otp_expired");
});

test("HEAD does not spend a link", async () => {
  const link = await api.link("recovery", (await api.create()).email);
  expect((await api.visit(link, "HEAD")).status).toBe(405);
  expect(await api.open(link)).toBe("session");
});

test("a wrong code does not spend the right one", async () => {
  const link = await api.link("magiclink", (await api.create()).email);
  expect(await api.enterCode("email", link.email, "0")).toBe("403 otp_expired");
  expect(await api.enterCode("email", link.email, link.email_otp)).toBe("session");
});

test("token_hash refuses an address beside it", async () => {
  const link = await api.link("recovery", (await api.create()).email);
  expect(
    refusal(await api.call("POST", "/verify", { type: "recovery", token_hash: tokenOf(link), email: link.email })),
  ).toBe("400 validation_failed");
  expect(await api.sendHash("recovery", tokenOf(link))).toBe("session");
});

test("magiclink replaces recovery", async () => {
  const { email } = await api.create();
  const first = await api.link("recovery", email);
  const second = await api.link("magiclink", email);
  expect(await api.open(first)).toBe("otp_expired");
  expect(await api.enterCode("recovery", email, first.email_otp)).toBe("403 otp_expired");
  expect(await api.open(second)).toBe("session");
});

test("invite replaces signup", async () => {
  const email = freshEmail();
  const first = await api.link("signup", email, { password: PASSWORD });
  const second = await api.link("invite", email);
  expect(await api.open(first)).toBe("otp_expired");
  expect(await api.open(second)).toBe("session");
});

test("using a recovery link ends a pending email change", async () => {
  const user = await api.create();
  const { current, next, new_email } = await changePair(api, user);
  await api.open(await api.link("recovery", user.email));
  expect(await api.open(current)).toBe("otp_expired");
  expect(await api.enterCode("email_change", user.email, current.email_otp)).toBe("403 otp_expired");
  expect(await api.enterCode("email_change", new_email, next.email_otp)).toBe("403 otp_expired");
});
