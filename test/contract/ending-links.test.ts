import { expect, test } from "vitest";
import { changePair, freshEmail, refusal, stamps } from "./client";
import { underTest } from "./under-test";

const { api } = await underTest();

test("signup without a password replaces an invite and creates nobody", async () => {
  const link = await api.link("invite", freshEmail(), { data: { team: "red" } });
  const discarded = await api.link("signup", link.email);
  expect(await api.open(link)).toBe("otp_expired");
  expect(await api.enterCode("invite", link.email, link.email_otp)).toBe("403 otp_expired");
  expect(discarded.user_metadata.team).toBe("red");
  expect(refusal(await api.generate({ type: "signup", email: freshEmail() }))).toBe("400 validation_failed");
});

test("a new password ends links, codes and sessions", async () => {
  const user = await api.create();
  const session = (await api.signIn(user.email)).body;
  const link = await api.link("recovery", user.email);
  const { next, new_email } = await changePair(api, user);
  await api.update(user.id, { password: "set by an admin" });
  expect(await api.open(link)).toBe("otp_expired");
  expect(await api.enterCode("recovery", user.email, link.email_otp)).toBe("403 otp_expired");
  expect(await api.enterCode("email_change", new_email, next.email_otp)).toBe("403 otp_expired");
  expect(refusal(await api.refresh(session))).toBe("400 refresh_token_not_found");
  expect(stamps(await api.user(user.id))).toEqual([
    "confirmed_at",
    "email_confirmed_at",
    "last_sign_in_at",
    "new_email",
  ]);
});

test("a ban blocks sessions but does not end them", async () => {
  const user = await api.create();
  const session = (await api.signIn(user.email)).body;
  await api.update(user.id, { ban_duration: "1h" });
  const banned = refusal(await api.refresh(session));
  await api.update(user.id, { ban_duration: "none" });
  expect(banned).toBe("400 user_banned");
  expect((await api.refresh(session)).status).toBe(200);
});

test("confirming by hand ends the invite", async () => {
  const link = await api.link("invite", freshEmail());
  await api.update(link.id, { email_confirm: true });
  expect(await api.open(link)).toBe("otp_expired");
  expect(await api.enterCode("invite", link.email, link.email_otp)).toBe("403 otp_expired");
});

test("an address changed by hand leaves the old link alive", async () => {
  const user = await api.create();
  const link = await api.link("recovery", user.email);
  await api.update(user.id, { email: freshEmail("moved") });
  expect(await api.open(link)).toBe("session");
});

test("a second pair ends the first but stays pending", async () => {
  const user = await api.create();
  const first = await changePair(api, user);
  await changePair(api, user, first.new_email);
  expect(await api.open(first.current)).toBe("otp_expired");
  expect(await api.open(first.next)).toBe("otp_expired");
  expect(await api.enterCode("email_change", first.new_email, first.next.email_otp)).toBe("403 otp_expired");
  expect("new_email" in (await api.user(user.id))).toBe(true);
});
