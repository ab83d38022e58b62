import { run } from "../test/command";
import { freshEmail } from "../test/contract/client";
import { startWebhook } from "../test/webhook";
import { expect, test } from "./fixtures";
import { alert, button, choose, expectFinished, field, fillForm, readResult, tab } from "./screen";

async function otherTab(desk, browser, role, path) {
  const page = await (await browser.newContext()).newPage();
  await desk.enter(page, role, path);
  return page;
}

const rowOf = (page, text) => page.getByRole("row").filter({ hasText: text });

test("support asks, serves another customer, sees the answer arrive, and makes one link", async ({
  ownDesk,
  env,
  page,
  browser,
  api,
}) => {
  const hook = await startWebhook();
  const desk = await ownDesk({ ...env, ...hook.env });
  const { email } = await api.create({ user_metadata: { name: "Protected Customer" } });
  desk.setPolicy({ protectedAddresses: [email] });
  await desk.enter(page, "support");
  await fillForm(page, "recovery", email, { "Redirect to": "https://shop.example.com/reset" });
  await button(page, "Ask for approval").click();
  await expect(page.getByText("Waiting for an admin’s approval")).toBeVisible();
  await expectFinished(page, "approval-waiting");
  await expect.poll(() => hook.texts().join()).toContain(`${desk.url}/approvals`);
  await fillForm(page, "invite", freshEmail(), { "Redirect to": "", Reason: "" });

  const admin = await otherTab(desk, browser, "admin", "/");
  await admin.getByRole("link", { name: "Approvals 1 waiting" }).click();
  for (const text of [
    "support@staff.example.com",
    "ticket 4821",
    "Protected Customer",
    "protected",
    "shop.example.com/reset",
  ])
    await expect(rowOf(admin, email)).toContainText(text);
  await expectFinished(admin, "approvals");
  await button(admin, "Approve").click();
  await expect(admin.getByRole("link", { name: "Approvals", exact: true })).toBeVisible();

  await expect(page.getByRole("listitem").filter({ hasText: email })).toContainText("Approved");
  await expectFinished(page, "approval-elsewhere");
  await button(page, "Open").click();
  await expect(page.getByText("Approved by admin@staff.example.com")).toBeVisible();
  await expect(alert(page)).toHaveCount(0);
  await button(page, "Generate link").click();
  const { link, hash } = await readResult(page);
  await button(page, "Generate link").click();
  await expect(alert(page)).toContainText("protected");
  await expect(field(page, "Action link")).toHaveValue(link);
  await expect(rowOf(admin, email)).toContainText("Used");
  expect((await admin.content()) + hook.texts().join()).not.toContain(hash);
  expect(await api.open({ action_link: link })).toBe("session");
  await admin.context().close();
  hook.close();
});

test("a lost mailbox is declined with a word, asked for again and approved", async ({ desk, page, browser, api }) => {
  const { id, email } = await api.create();
  const newEmail = freshEmail("new");
  await desk.enter(page, "support");
  await fillForm(page, "email_change", email, { "New email": newEmail });
  await field(page, "Old mailbox is lost").check();
  await button(page, "Ask for approval").click();
  const admin = await otherTab(desk, browser, "admin", "/approvals");
  await field(rowOf(admin, email), "Note to the requester").fill("Call the number on file");
  await button(rowOf(admin, email), "Decline").click();
  await expect(alert(page).first()).toContainText("Declined by admin@staff.example.com. “Call the number on file”");

  await button(page, "Ask for approval").click();
  await button(rowOf(admin, email), "Approve").click();
  await expect(page.getByText("Approved by")).toBeVisible();
  await button(page, "Generate link").click();
  await button(page, "I have checked who is asking").click();
  await api.open({ action_link: (await readResult(page)).link });
  expect((await api.user(id)).email).toBe(newEmail);
  await admin.context().close();
});

test("with admins needing approval, restoring access and switching it off wait for a second one", async ({
  ownDesk,
  env,
  page,
  browser,
  api,
}) => {
  const desk = await ownDesk(env);
  const { email } = await api.create();
  await desk.enter(page, "admin", "/settings");
  await tab(page, "Access").click();
  await field(page, "Admins need approval too").check();
  await button(page, "Save").click();
  await expect(alert(page)).toContainText("needs two admins");
  const second = await otherTab(desk, browser, "admin:second", "/approvals");
  await button(page, "Save").click();
  await expect(page.getByText("Saved.")).toBeVisible();

  await field(page, "Admins need approval too").uncheck();
  await button(page, "Save").click();
  await field(page, "Reason").fill("A team of one next month");
  await expectFinished(page, "approval-policy");
  await field(page, "Reason").press("Enter");
  await button(rowOf(second, "Admins no longer need approval"), "Decline").click();
  await expect(alert(page).first()).toContainText("Declined");
  await field(page, "Admins need approval too").check();

  await page.goto(`${desk.url}/?email=${email}&reason=4821`);
  await choose(page, "Account actions", "Force a reset…");
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("I have checked who is asking").check();
  await button(dialog, "Restore access").click();
  await button(dialog, "Ask for approval").click();
  await button(rowOf(second, email), "Approve").click();
  await expect(dialog).toContainText("Approved by second@staff.example.com");
  await button(dialog, "Restore access").click();
  expect(await api.open({ action_link: (await readResult(page)).link })).toBe("session");

  expect((await run(["approvals", "off"], desk.options)).stdout).toContain("no longer need approval in: default");
  await second.context().close();
});
