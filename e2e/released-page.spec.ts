import { postAction } from "../test/http-client";
import { PAGE_9 } from "../test/released-store";
import { expect, test as base } from "./fixtures";
import { button, field } from "./screen";

const NEW_PASSWORD = "a password of their own";

const test = base.extend({
  /** Installs the continue page of format 9's release, and gives a function that makes today's link for it. */
  async linkTo({ desk, site, api }, use) {
    const auth = desk.options.env.SUPABASE_AUTH_URL;
    site.files["/c.html"] = PAGE_9.replace("https://abc.example.com/auth/v1", auth)
      .replace("https://abc.example.com", new URL(auth).origin)
      .replace("https://app.example.internal", site.url);
    await use(async (type, policy, redirectTo = `${site.url}/app`) => {
      desk.setPolicy({ confirmRoute: `${site.url}/auth/confirm`, continuePageUrl: `${site.url}/c.html`, ...policy });
      const { email } = await api.create();
      const request = { project: "default", type, email, redirectTo, reason: "ticket 4821" };
      const { value } = await postAction(desk.url, "makeLinkAction", request, { cookie: await desk.cookie("admin") });
      return { email, link: value.links[0].secrets.safeLink };
    });
  },
});

/** Follows the link to the confirm route, and does what that route would do. */
async function expectRouteSignsIn(page, api, { email, link }, next) {
  await page.goto(link);
  await button(page, "Continue").click();
  await page.waitForURL(/\/auth\/confirm\?/);
  const query = Object.fromEntries(new URL(page.url()).searchParams);
  expect(query).toEqual({ token_hash: expect.any(String), type: "magiclink", next });
  const { body } = await api.call("POST", "/verify", { type: query.type, token_hash: query.token_hash });
  expect(body.user.email).toBe(email);
}

test("a plain link signs in through the page of format 9's release", async ({ page, api, site, linkTo }) => {
  await expectRouteSignsIn(page, api, await linkTo("magiclink"), `${site.url}/app`);
});

test("that page passes on a link that asks it to store the session", async ({ page, api, site, linkTo }) => {
  const made = await linkTo("magiclink", { pageSignsIn: true });
  expect(made.link).toContain("&to=");
  await expectRouteSignsIn(page, api, made, `${site.url}/app`);
});

test("that page takes a link that asks to skip the confirm route to that route", async ({ page, api, linkTo }) => {
  const made = await linkTo("magiclink", {}, "myapp://reset");
  expect(made.link).toContain("&via=auth");
  await expectRouteSignsIn(page, api, made, "myapp://reset");
});

for (const [marks, policy] of [
  ["&set=password&token=", { pageSetsPasswords: true }],
  ["&set=password&to=", { pageSetsPasswords: true, pageSignsIn: true }],
])
  test(`that page sets a password for a link with ${marks}`, async ({ page, api, linkTo }) => {
    const { email, link } = await linkTo("recovery", policy);
    expect(link).toContain(marks);
    await page.goto(link);
    await button(page, "Continue").click();
    await field(page, "New password").fill(NEW_PASSWORD);
    await button(page, "Set password").click();
    await expect(page.getByRole("heading")).toHaveText("Your password is set");
    expect((await api.signIn(email, NEW_PASSWORD)).status).toBe(200);
  });
