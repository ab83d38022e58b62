import { expect, test } from "./fixtures";
import { button, choose, expectFinished, field, radio, readResult } from "./screen";

test.use({ viewport: { width: 1366, height: 680 } });
const diagnosis = (page) => page.getByRole("region", { name: "Diagnosis" });

test("the demo's samples show the common causes within a laptop's screen, and only the button changes the type", async ({
  page,
  desk,
}) => {
  await desk.enter(page, "support", "/?project=sandbox");
  await radio(page, "magiclink").check();
  const causes = {
    unconfirmed: "never confirmed",
    invited: "has not accepted",
    banned: "because the account is banned",
    authenticator: "their authenticator",
    sso: "only through company SSO",
    google: "signs in with Google",
    forgot: "requested outside Linkdesk",
    changing: "only one of its two links",
    imported: "cannot check",
    previewed: "Slack’s link preview",
  };
  for (const [name, words] of Object.entries(causes)) {
    await field(page, "Email").fill(`${name}@example.com`);
    await expect(diagnosis(page)).toContainText(words);
    await expect(diagnosis(page).getByRole("button")).toBeInViewport({ ratio: 1 });
    await expect(radio(page, "magiclink")).toBeChecked();
    // For an unconfirmed account the form has two notes and a checkbox of its own.
    if (name !== "unconfirmed" && name !== "invited")
      await expect(button(page, "Generate link"), name).toBeInViewport({ ratio: 1 });
  }
  await page.getByText(/^Signed in/).click();
  await expect(page.getByRole("list", { name: "Timeline" })).toContainText(/Last sign-in.*confirmed.*created/);
  await expectFinished(page, "diagnosis");
  await diagnosis(page).getByRole("button").click();
  await expect(radio(page, "recovery")).toBeChecked();
  await expect(field(page, "Reason")).toBeFocused();

  await field(page, "Email").fill("confirmed@example.com");
  await expect(page.getByRole("heading", { name: "Confirmed Customer" })).toBeVisible();
  await expect(diagnosis(page)).toHaveCount(0);
});

test("an admin confirms an email, and gets a reset link in place of the old password", async ({ page, desk, api }) => {
  const { id, email } = await api.create({ email_confirm: false });
  await desk.enter(page, "admin", `/?email=${email}&reason=4821`);
  await choose(page, "Account actions", "Confirm the email…");
  await page.getByLabel("I have checked who is asking").check();
  await expectFinished(page, "confirm-email");
  await button(page, "Restore access").click();
  const { link } = await readResult(page);
  expect(await api.user(id)).toHaveProperty("email_confirmed_at");
  expect((await api.signIn(email)).status).toBe(400);
  expect(await api.open({ action_link: link })).toBe("session");
});
