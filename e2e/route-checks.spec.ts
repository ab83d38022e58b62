import { readFileSync } from "node:fs";
import { continuePage } from "../lib/adapters/page/continue-page";
import { projectEnv, run } from "../test/command";
import { startGoTrue } from "../test/gotrue-server";
import { scriptPolicies } from "../test/script-policies";
import { html, moved, startWebHost } from "../test/web-host";
import { expect, test as base } from "./fixtures";
import { button, expectFinished, field, generate, tab } from "./screen";

const test = base.extend({
  async host({}, use) {
    const host = await startWebHost();
    await use(host);
    host.close();
  },
});

test("a missing continue page fails its check and is left out, until it is there", async ({
  page,
  desk,
  api,
  host,
}) => {
  const notice = page.getByText("Links are generated without the continue page");
  const check = page.getByRole("listitem").filter({ hasText: "Continue page URL" });
  await desk.enter(page, "admin", "/settings#links");
  await field(page, "Continue page URL").fill(`${host.url}/continue.html`);
  await button(page, "Save").click();
  await expect(page.getByText(/A check failed: .*continue.html returned HTTP 404/)).toBeInViewport();
  await tab(page, "Checks").click();
  await expect(check).toContainText("Failed");
  await expectFinished(page, "settings-failed-check");
  expect(await run(["doctor"], desk.options)).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/FAILED +Continue page URL: .*404/),
  });

  await desk.enter(page, "support");
  const { link } = await generate(page, "recovery", (await api.create()).email);
  await expect(notice.filter({ hasText: "failed its check" })).toHaveCount(0);
  await expect(field(page, "Scanner-safe link")).toHaveCount(0);
  expect(await api.open({ action_link: link })).toBe("session");

  await desk.enter(page, "admin");
  await expect(notice.first()).toBeVisible();
  await expectFinished(page, "desk-failed-check");
  await page.getByRole("link", { name: "See the checks" }).click();
  await expect(check).toContainText("Failed");
  await tab(page, "Links").click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "Download continue page" }).click(),
  ]);
  host.paths = { "/continue.html": moved("/continue", 308), "/continue": html(readFileSync(await download.path())) };
  host.paths["/app"] = html("<title>App</title>");
  await tab(page, "Checks").click();
  await button(page, "Check again").click();
  await expect(check).toContainText("OK");
  expect((await run(["doctor"], desk.options)).code).toBe(0);

  await page.getByRole("link", { name: "Desk" }).click();
  await generate(page, "recovery", (await api.create()).email, { "Redirect to": `${host.url}/app` });
  await expect(notice).toHaveCount(0);
  await page.goto(await field(page, "Scanner-safe link").inputValue());
  await button(page, "Continue").click();
  await page.waitForURL(/\/app#access_token=/);
});

test("a Site URL that nobody can land on is found at start, and fails doctor", async ({ page, ownDesk }) => {
  const gotrue = await startGoTrue("badsite");
  const desk = await ownDesk(projectEnv(gotrue.url, gotrue.key));
  await page.setViewportSize({ width: 375, height: 800 });
  await desk.enter(page, "admin");
  await expect(page.getByText("Site URL failed its check")).toBeVisible();
  await page.getByRole("link", { name: "See the checks" }).click();
  await expect(page.getByRole("heading", { name: "Checks" })).toBeInViewport();
  expect(await run(["doctor"], desk.options)).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/FAILED +Site URL: .*GOTRUE_SITE_URL/),
  });
  await gotrue.close();
});

test("the browser runs a continue page under just those policies that the check passes", async ({ browser, host }) => {
  const file = continuePage({ url: `${host.url}/onward`, token: "token", next: "next" });
  const customer = await browser.newPage();
  host.paths["/onward"] = html("<title>Onward</title>");
  for (const [index, [policy, runs]] of scriptPolicies(file).entries()) {
    host.paths[`/${index}`] = html(file, { "content-security-policy": policy });
    await customer.goto(`${host.url}/${index}#type=recovery&token=${"0".repeat(56)}`);
    expect(await button(customer, "Continue").isVisible(), String(policy)).toBe(runs);
    if (!runs) continue;
    await button(customer, "Continue").click();
    await customer.waitForURL(/\/onward\?token=/);
  }
  await customer.close();
});
