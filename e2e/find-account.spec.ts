import { changePair, freshEmail, PASSWORD, withAuthenticator } from "../test/contract/client";
import { hang, isSearch } from "../test/gateway";
import { expect, test } from "./fixtures";
import { alert, button, expectFinished, field, fillForm, generate, half, radio, readResult } from "./screen";

const card = (page) => page.getByRole("region", { name: "Account", exact: true });

test("typing a name finds the account with one search, and its card keeps the name as text", async ({
  page,
  desk,
  api,
  gateway,
}) => {
  const { user } = await withAuthenticator(api);
  const name = `<img src=x> ${user.id.slice(0, 8)}`;
  await api.update(user.id, { user_metadata: { full_name: name } });
  await api.link("recovery", user.email);
  const { new_email } = await changePair(api, user);
  await desk.enter(page, "support");
  await radio(page, "magiclink").check();
  await field(page, "Email").pressSequentially(`x> ${user.id.slice(0, 8)}`);
  await expect(page.getByRole("button", { name: user.email })).toBeVisible();
  expect(gateway.calls.filter(isSearch).length).toBeLessThanOrEqual(2);
  await page.getByRole("button", { name: user.email }).click();
  for (const text of [
    name,
    "Confirmed",
    "Signed in just now · authenticator",
    "Providersemail",
    "Sign-in or reset link",
    `To ${new_email}`,
  ])
    await expect(card(page)).toContainText(text);
  await expect(radio(page, "magiclink")).toBeChecked();
  await radio(page, "recovery").check();
  await expect(page.getByRole("note")).toHaveText([/need their authenticator/, /cancels that change/, /still pending/]);
  await expectFinished(page, "desk-notes");
});

test("a search that is no longer wanted is cancelled, and none holds up a recovery link", async ({
  page,
  desk,
  api,
  gateway,
}) => {
  gateway.intercept(isSearch, hang);
  await desk.enter(page, "support");
  await field(page, "Email").fill("stale search");
  await expect.poll(() => gateway.calls.filter(isSearch).length).toBe(1);
  const cancelled = page.waitForEvent("requestfailed");
  const { link } = await generate(page, "recovery", (await api.create()).email);
  expect((await cancelled).url()).toContain("stale+search");
  await expect(card(page)).toContainText("Confirmed");
  expect(await api.open({ action_link: link })).toBe("session");
});

test("an account id works in place of its email, and a deleted account's id is stopped", async ({
  page,
  desk,
  api,
}) => {
  const user = await api.create();
  const gone = await api.create();
  await api.call("DELETE", `/admin/users/${gone.id}`, { should_soft_delete: true });
  await desk.enter(page, "support");
  expect(await api.enterCode("recovery", user.email, (await generate(page, "recovery", user.id)).code)).toBe("session");
  await field(page, "Email").fill(gone.id);
  await expect(alert(page)).toContainText("has been deleted");
  await button(page, "Generate link").click();
  await expect(alert(page)).toContainText("has been deleted");
});

test("a mistyped address stops, with near matches and the offer of an invite", async ({ page, desk, api }) => {
  const { email } = await api.create();
  await desk.enter(page, "support");
  await fillForm(page, "magiclink", email.replace("@", "a@"));
  await page.keyboard.press("Enter");
  await expect(alert(page)).toContainText("No account has the email");
  await expect(page.getByRole("listitem").getByRole("button", { name: email })).toBeVisible();
  await expect(alert(page).getByRole("button")).toHaveText([`Use ${email}`, "Invite them instead"]);
  await expectFinished(page, "desk-stop");
  await button(page, "Invite them instead").click();
  await expect(radio(page, "invite")).toBeChecked();
  await expect(alert(page)).toHaveCount(0);
  await expect(page.getByRole("note")).toContainText(`creates a new account, but ${email} already has one`);
  await button(page, `Use ${email}`).click();
  await expect(field(page, "Email")).toHaveValue(email);
});

test("a ban and an SSO account are named before the click, and after an early one", async ({
  page,
  desk,
  api,
  gotrue,
}) => {
  const banned = await api.create();
  const sso = freshEmail();
  await api.update(banned.id, { ban_duration: "24h" });
  await gotrue.addSsoAccount(sso);
  await desk.enter(page, "support");
  await field(page, "Email").fill(banned.email);
  await expect(alert(page)).toContainText("banned until");
  await fillForm(page, "magiclink", sso);
  await page.keyboard.press("Enter");
  await expect(alert(page)).toContainText("through their company (SSO)");
});

test("a stranger's password is discarded from the note, or by the checkbox before the link", async ({
  page,
  desk,
  api,
}) => {
  for (const waits of [false, true]) {
    const { email } = await api.link("signup", freshEmail(), { password: PASSWORD });
    await desk.enter(page, "support");
    await fillForm(page, "magiclink", email);
    if (waits) await field(page, "Discard the existing password first").check();
    await button(page, "Generate link").click();
    if (!waits) await button(page, "Discard that password and generate a new link").click();
    await expect(page.getByRole("region", { name: "Result" })).toContainText("is discarded");
    expect(await api.open({ action_link: (await readResult(page)).link })).toBe("session");
    expect((await api.signIn(email)).status).toBe(400);
  }
});

test("the redirect field says whether GoTrue will keep the value", async ({ page, desk }) => {
  await desk.enter(page, "support");
  await field(page, "Redirect to").fill("https://shop.example.com/cart/7");
  await expect(alert(page)).toContainText("would land on https://app.example.com");
  await field(page, "Redirect to").fill("/reset");
  await expect(field(page, "Redirect to")).toHaveAccessibleDescription(
    "Supabase will use https://app.example.com/reset.",
  );
  await field(page, "Redirect to").fill("app.example.com/reset");
  await button(page, "Use https://app.example.com/reset").click();
  await expect(field(page, "Redirect to")).toHaveAccessibleDescription(/will use this redirect/);
});

test("an email change shows two rows, each with its recipient and draft", async ({ page, desk, api }) => {
  const user = await api.create();
  const newEmail = freshEmail("new");
  await desk.enter(page, "admin");
  await fillForm(page, "email_change", user.email, { "New email": newEmail });
  await button(page, "Generate link").click();
  for (const [nth, recipient, outcome] of [
    [0, user.email, "half done"],
    [1, newEmail, "session"],
  ]) {
    const result = half(page, recipient);
    const { link } = await readResult(page, nth);
    const draft = new URL(await result.getByRole("link", { name: "Open email draft" }).getAttribute("href"));
    expect([draft.pathname, draft.searchParams.get("body").includes(link)]).toEqual([recipient, true]);
    expect(await api.open({ action_link: link })).toBe(outcome);
  }
  await expectFinished(page, "desk-pair");
});
