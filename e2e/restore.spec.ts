import { withAuthenticator } from "../test/contract/client";
import { hang, isSearch } from "../test/gateway";
import { expect, test } from "./fixtures";
import { alert, button, choose, expectFinished, field, fillForm, readResult } from "./screen";

test("a banned customer who has lost her authenticator gets back in and sets a password", async ({
  page,
  desk,
  api,
}) => {
  const { user } = await withAuthenticator(api);
  await api.update(user.id, { ban_duration: "24h" });
  await desk.enter(page, "admin");
  await fillForm(page, "recovery", user.email, { Reason: "" });
  await button(alert(page), "Lift the ban…").click();

  const dialog = page.getByRole("dialog");
  await field(dialog, "Remove the authenticator").check();
  await field(dialog, "Force a reset").check();
  await expect(dialog).toContainText("Access tokens that were already issued work until they expire");
  await expectFinished(page, "restore");
  await button(dialog, "Restore access").click();
  await expect(dialog.getByRole("alert")).toContainText("Explain why");
  await field(dialog, "Reason").fill("ticket 4821, called back");
  await button(dialog, "Restore access").click();
  await expect(dialog.getByRole("alert")).toContainText("Tick the box");
  await dialog.getByLabel("I have checked").check();
  await button(dialog, "Restore access").click();

  const { hash } = await readResult(page);
  const bearer = (await api.call("POST", "/verify", { type: "recovery", token_hash: hash })).body.access_token;
  expect((await api.call("PUT", "/user", { password: "her own new password" }, { bearer })).status).toBe(200);
  expect((await api.signIn(user.email, "her own new password")).status).toBe(200);
  await expect(page.getByRole("region", { name: "Account", exact: true })).not.toContainText(/Banned|· authenticator/);
  const actions = desk
    .sql("select action from events where account_id = ? and outcome = 'ok' order by seq", user.id)
    .map(({ action }) => action);
  expect(actions).toEqual(["account.lift_ban", "account.remove_factor", "account.force_reset", "link.recovery"]);
});

test("a ban that shows only in the reply, with the search down, can be lifted from its stop", async ({
  page,
  desk,
  api,
  gateway,
}) => {
  const user = await api.create();
  await api.update(user.id, { ban_duration: "24h" });
  gateway.intercept(isSearch, hang);
  await desk.enter(page, "admin");
  await fillForm(page, "recovery", user.email);
  await page.keyboard.press("Enter");
  await button(alert(page), "Lift the ban…").click();
  await page.getByLabel("I have checked").check();
  await button(page, "Restore access").click();
  await button(page, "Done").click();
  await expect(alert(page)).toHaveCount(0);
  await button(page, "Generate link").click();
  expect(await api.open({ action_link: (await readResult(page)).link })).toBe("session");
});

test("when a step fails, the screen says which took effect", async ({ page, desk, api }) => {
  const user = await api.create();
  await api.update(user.id, { ban_duration: "24h" });
  await desk.enter(page, "admin");
  await fillForm(page, "recovery", user.email);
  await choose(page, "Account actions", "Force a reset…");
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("no reset link can be generated");
  await dialog.getByLabel("I have checked").check();
  await button(dialog, "Restore access").click();
  await expect(dialog.getByRole("listitem")).toHaveText([
    /Set a random password done/,
    /Generate a password reset link failed/,
  ]);
  await expect(dialog.getByRole("alert")).toContainText("banned until");
});
