import { expect, test } from "vitest";
import { freshEmail, PASSWORD, sha224, tokenOf } from "./client";
import { underTest } from "./under-test";

const { api } = await underTest();

test("reply is flat", async () => {
  const link = await api.link("recovery", (await api.create()).email);
  expect("properties" in link).toBe(false);
  expect("user" in link).toBe(false);
  expect(
    ["id", "email", "action_link", "email_otp", "hashed_token", "redirect_to", "verification_type"].every(
      (name) => name in link,
    ),
  ).toBe(true);
});

test("type in reply and in link", async () => {
  const seen = {};
  for (const type of ["signup", "invite", "magiclink", "recovery", "email_change_current", "email_change_new"]) {
    const email = ["signup", "invite"].includes(type) ? freshEmail() : (await api.create()).email;
    const link = await api.link(type, email, { password: PASSWORD, new_email: freshEmail("new") });
    seen[type] = {
      reply: link.verification_type,
      link: new URL(link.action_link).searchParams.get("type"),
      hashMatchesLink: link.hashed_token === tokenOf(link),
    };
  }
  expect(seen).toEqual({
    signup: { reply: "signup", link: "signup", hashMatchesLink: true },
    invite: { reply: "invite", link: "invite", hashMatchesLink: true },
    magiclink: { reply: "magiclink", link: "magiclink", hashMatchesLink: true },
    recovery: { reply: "recovery", link: "recovery", hashMatchesLink: true },
    email_change_current: { reply: "email_change_current", link: "email_change", hashMatchesLink: true },
    email_change_new: { reply: "email_change_new", link: "email_change", hashMatchesLink: false },
  });
});

test("token is sha224 of address and code", async () => {
  const link = await api.link("magiclink", (await api.create()).email);
  expect(tokenOf(link) === sha224(link.email + link.email_otp)).toBe(true);
  expect(link.email_otp.length).toBe(6);
});
