import { postAction } from "../test/http-client";
import { expect, test } from "./fixtures";
import { alert, button, expectFinished, field, generate } from "./screen";

async function search(page, text) {
  await field(page, "Search").fill(text);
  await page.keyboard.press("Enter");
}

test("a ticket is found again under Links and History, and the overview counts it", async ({
  page,
  ownDesk,
  env,
  api,
}) => {
  const desk = await ownDesk(env);
  await desk.enter(page, "admin", "/links");
  await expect(page.getByText("No links yet")).toBeVisible();
  await expectFinished(page, "links-empty");
  const ada = await api.create();
  const bob = await api.create();
  const cookie = await desk.cookie("support");
  for (const [email, reason] of [
    [ada.email, "#4821, called back"],
    ["nobody@example.com", "#4822"],
  ])
    await postAction(desk.url, "makeLinkAction", { project: "default", type: "recovery", email, reason }, { cookie });
  await desk.enter(page, "admin");
  const { link } = await generate(page, "magiclink", bob.email, { Reason: "ZD-48210" });
  await button(page, "Revoke").click();
  await expect(page.getByText("no longer work")).toBeVisible();

  await page.getByRole("link", { name: "Links", exact: true }).click();
  const rows = page.getByRole("row");
  await expect(rows).toHaveCount(2);
  await search(page, "4821");
  await expect(rows).toHaveText([/#4821, called back/]);
  await page.reload();
  await expect(field(page, "Search")).toHaveValue("4821");
  await expect(rows).toHaveText([/#4821, called back/]);
  await field(page, "Mine").check();
  await expect(page.getByText("No link matches “4821” with these filters")).toBeVisible();
  await search(page, "");
  await expect(rows).toHaveText([/ZD-48210/]);
  await field(page, "Mine").uncheck();
  await field(page, "Status").selectOption("Pending");
  await expect(rows).toHaveText([/#4821/]);
  await page.goto(`${desk.url}/links?email=${bob.email}`);
  await expect(rows).toHaveText([/ZD-48210/]);

  for (const path of ["/links", "/history"]) {
    await page.goto(desk.url + path);
    await expect(button(page, "Find")).toBeEnabled();
    await search(page, link);
    await expect(alert(page)).toContainText("contains a link or key");
    expect(page.url()).toBe(desk.url + path);
  }
  await search(page, "4822");
  await expect(page).toHaveURL(/q=4822/);
  await expect(rows).toHaveText([
    /Event/,
    /support@staff.example.com tried to generate a password reset link for nobody@example.com.No account has the email./,
  ]);
  await expect(page.getByRole("region", { name: "Overview" })).toContainText(/2 links1 stop.*: 2 links, 1 stop/);
  await expect(page.getByRole("list", { name: "Most common stops" })).toHaveText("No account has the email 1");

  await page.route("**/api/history/overview*", (route) => route.abort());
  await page.reload();
  await expect(alert(page)).toContainText("Linkdesk did not answer");
  await expect(rows).toHaveCount(2);
  await page.unrouteAll();
  await page.getByRole("link", { name: "Clear" }).click();
  await expect(page.getByRole("list", { name: "Most links generated" })).toBeVisible();
  await expectFinished(page, "history-overview");
});

test("every other page passes axe, light and dark", async ({ page, desk }) => {
  for (const path of ["bulk", "staff", "profile", "playground", "no-access", "no-such-page"]) {
    await desk.enter(page, "admin", `/${path}`);
    await expectFinished(page, `page-${path}`);
  }
  expect(await page.evaluate(() => [...document.fonts].some(({ status }) => status === "loaded"))).toBe(true);
});
