import { expect, test } from "vitest";
import { changePair, locationOf, refusal, tokenOf } from "./client";
import { underTest } from "./under-test";

const { api } = await underTest("badsite");
const SITE = "com.example.my_app://home";

test.each(["", "&redirect_to=myapp://reset"])("a made-up token gets an error, not a redirect (%s)", async (more) => {
  const reply = await api.call("GET", `/verify?type=recovery&token=0${more}`, undefined, { bearer: null });
  expect([refusal(reply), locationOf(reply)]).toEqual(["403 otp_expired", ""]);
});

test.each([undefined, "myapp://reset", "http://127.0.0.1:3000/"])(
  "a link with redirect %s is used up, and lands on the site URL",
  async (redirect_to) => {
    const link = await api.link("recovery", (await api.create()).email, { redirect_to });
    expect(link.redirect_to).toBe(SITE);
    expect(locationOf(await api.visit(link)).split("#access_token=")[0]).toBe(SITE);
    expect(refusal(await api.visit(link))).toBe("403 otp_expired");
  },
);

test("the code and the token hash work all the same", async () => {
  const { email } = await api.create();
  expect(await api.enterCode("email", email, (await api.link("magiclink", email)).email_otp)).toBe("session");
  expect(await api.sendHash("recovery", tokenOf(await api.link("recovery", email)))).toBe("session");
});

test("opening the first link of an email change does nothing", async () => {
  const { current, next } = await changePair(api, await api.create());
  expect([locationOf(await api.visit(current)), locationOf(await api.visit(next))]).toEqual([SITE, SITE]);
  expect(await api.sendHash("email_change", tokenOf(current))).toBe("half done");
});
