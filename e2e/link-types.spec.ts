import { freshEmail } from "../test/contract/client";
import { expect, test } from "./fixtures";
import { field, generate, pick } from "./screen";

/** Each gives "session" or "half done". */
const WAYS = {
  async link({ site }, { link }) {
    const customer = await site.customer();
    await customer.goto(link);
    const landed = new URL(customer.url());
    await customer.close();
    expect(landed.origin + landed.pathname).toBe(`${site.url}/welcome`);
    return landed.hash.includes("access_token=")
      ? "session"
      : landed.hash.includes("message=")
        ? "half done"
        : landed.hash;
  },
  code: ({ api }, { code }, type, email) => api.enterCode(type, email, code),
  "token hash": ({ api }, { hash }, type) => api.sendHash(type, hash),
};

for (const [way, redeem] of Object.entries(WAYS)) {
  for (const type of ["magiclink", "recovery"]) {
    test(`a ${type} link signs the customer in by ${way}`, async ({ page, desk, api, site }) => {
      const user = await api.create();
      await desk.enter(page, "support");
      const result = await generate(page, type, user.email, { "Redirect to": `${site.url}/welcome` });
      expect(await redeem({ api, site }, result, type, user.email)).toBe("session");
      expect((await api.user(user.id)).last_sign_in_at).toBeTruthy();
    });
  }

  for (const type of ["signup", "invite"]) {
    test(`a ${type} link makes the account by ${way}`, async ({ page, desk, api, site }) => {
      const email = freshEmail();
      const password = " a password with spaces ";
      await desk.enter(page, "support");
      const more = {
        "Redirect to": `${site.url}/welcome`,
        "User metadata": '{"team": "red"}',
        ...(type === "signup" && { Password: password }),
      };
      const result = await generate(page, type, email, more);
      expect(
        decodeURIComponent(await page.getByRole("link", { name: "Open email draft" }).getAttribute("href")),
      ).not.toContain(password.trim());
      expect(await redeem({ api, site }, result, type, email)).toBe("session");
      expect((await api.search(email)).body.users).toMatchObject([
        { user_metadata: { team: "red" }, email_confirmed_at: expect.any(String) },
      ]);
      expect((await api.signIn(email, password)).status).toBe(type === "signup" ? 200 : 400);
    });
  }

  test(`the two halves of an email change move the account by ${way}`, async ({ page, desk, api, site }) => {
    const user = await api.create();
    const newEmail = freshEmail("new");
    const more = { "New email": newEmail, "Redirect to": `${site.url}/welcome` };
    const halves = [];
    for (const [type, recipient] of [
      ["email_change_current", user.email],
      ["email_change_new", newEmail],
    ]) {
      await desk.enter(page, "admin");
      halves.push(await generate(page, type, user.email, more));
      await expect(page.getByRole("link", { name: "Open email draft" })).toHaveAttribute(
        "href",
        new RegExp(`^mailto:${recipient}\\?`),
      );
    }
    expect(await redeem({ api, site }, halves[0], "email_change", user.email)).toBe("half done");
    expect(await redeem({ api, site }, halves[1], "email_change", newEmail)).toBe("session");
    expect((await api.user(user.id)).email).toBe(newEmail);
  });
}

test("each type shows only its own fields", async ({ page, desk }) => {
  await desk.enter(page, "admin");
  const own = {
    signup: ["Password", "User metadata"],
    invite: ["User metadata"],
    magiclink: [],
    recovery: [],
    email_change_current: ["New email"],
    email_change_new: ["New email"],
  };
  for (const [type, names] of Object.entries(own)) {
    await pick(page, type);
    for (const name of ["Password", "User metadata", "New email"])
      await expect(field(page, name)).toHaveCount(names.includes(name) ? 1 : 0);
  }
});
