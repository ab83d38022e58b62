import { expect, test } from "vitest";
import { freshEmail } from "@/test/contract/client";
import { codes, openDesk } from "@/test/desk";
import { isLinkCall, isRedirectProbe } from "@/test/gateway";

const desk = await openDesk();
const { api, gateway } = desk;
const { email } = await api.create();
const recovery = async (redirectTo) => desk.made("recovery", (await api.create()).email, { redirectTo });

test.each([
  "https://other.example.com/reset",
  "https://shop.example.com/cart/7",
  "https://shop.example.com/cart.html",
  "http://app.example.com/reset",
  "https://app.example.com:443/",
])("%s stops before any link is generated", async (redirectTo) => {
  expect((await desk.stopped("recovery", email, { redirectTo })).message).toMatch(
    /would land on https:\/\/app.example.com.*URL Configuration/,
  );
  expect(gateway.linkCalls()).toEqual([]);
});

test.each(["app.example.com/reset", "reset", "//app.example.com/reset"])(
  "%s is offered in its absolute form",
  async (redirectTo) => {
    expect((await desk.stopped("recovery", email, { redirectTo })).steps[0].values).toEqual({
      redirectTo: "https://app.example.com/reset",
    });
  },
);

test("a # in the redirect is noted", async () => {
  expect(codes((await recovery("https://app.example.com/#/reset")).notes)).toEqual(["redirect_fragment"]);
});

test("an app's scheme on the list is accepted, and asked about only once", async () => {
  for (const round of [1, 2])
    expect((await recovery("myapp://reset")).links[0].redirectTo, `round ${round}`).toBe("myapp://reset");
  expect(gateway.calls.filter(isRedirectProbe)).toHaveLength(1);
});

test("a production link that lands on the customer's own machine is noted", async () => {
  expect(codes((await recovery("http://127.0.0.1:3000/x")).notes)).toEqual(["redirect_local"]);
});

test("an internal host is noted, and replaced once the public auth URL is set", async () => {
  gateway.intercept(isLinkCall, async (pass) => {
    const reply = await pass();
    return { ...reply, text: reply.text.replace(/("action_link":")[^"?]*/, "$1http://kong/verify") };
  });
  expect(codes((await recovery()).notes)).toEqual(["link_host", "no_password_page"]);
  await desk.setPolicy({ publicAuthUrl: "https://api.example.com/auth/v1" });
  const { links, notes } = await recovery();
  expect(links[0].secrets.actionLink).toMatch(/^https:\/\/api.example.com\/auth\/v1\/verify\?token=/);
  expect([codes(notes), await desk.open(links[0])]).toEqual([["no_password_page"], "session"]);
});

test("a confirm route gets the link's own hash and type", async () => {
  await desk.setPolicy({ confirmRoute: "https://app.example.com/auth/confirm" });
  const redirectTo = "https://app.example.com/u/a+b";
  const { links } = await desk.made("email_change_new", (await api.create()).email, {
    newEmail: freshEmail(),
    redirectTo,
  });
  const url = new URL(links[0].secrets.actionLink);
  expect(url.origin + url.pathname).toBe("https://app.example.com/auth/confirm");
  expect(Object.fromEntries(url.searchParams)).toMatchObject({ type: "email_change", next: redirectTo });
  expect(await api.sendHash("email_change", url.searchParams.get("token_hash"))).toBe("half done");
});

test.each([
  ["com.example.my_app://reset", /scheme.*cannot contain _/],
  ["other.example.com/reset", /must be a full URL/],
  ["reset.html", /must be a full URL/],
])("%s is offered no fix that would not work", async (redirectTo, cause) => {
  expect(await desk.stopped("recovery", email, { redirectTo })).toMatchObject({
    message: expect.stringMatching(cause),
    steps: [{ do: "focus" }],
  });
});

test.each(["https://192.0.2.7/reset", "https://my_shop.example.com/reset"])(
  "the allow list is not blamed for %s",
  async (redirectTo) => {
    expect((await desk.stopped("recovery", email, { redirectTo })).message).toContain("will probably not help");
  },
);
