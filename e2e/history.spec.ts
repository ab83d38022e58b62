import { readFileSync } from "node:fs";
import { run } from "../test/command";
import { postAction } from "../test/http-client";
import { expect, test } from "./fixtures";
import { alert, button, expectFinished, field, generate } from "./screen";

test("an auditor filters, pages and exports the history, and support sees the account's own", async ({
  page,
  desk,
  api,
}) => {
  const { email } = await api.create();
  const cookie = await desk.cookie("support");
  for (let made = 0; made < 51; made++)
    await postAction(
      desk.url,
      "makeLinkAction",
      { project: "default", type: "magiclink", email, reason: `ticket ${made}` },
      { cookie },
    );
  await desk.enter(page, "support");
  await generate(page, "recovery", email, { Reason: "=HYPERLINK(<b>1</b>)" });
  await page.getByText("Never signed in").click();
  await expect(page.getByRole("region", { name: "Account", exact: true })).toContainText(
    "support@staff.example.com · =HYPERLINK(<b>1</b>)",
  );

  desk.setPolicy({ name: "Acme" });
  await desk.enter(page, "auditor");
  await expect(page).toHaveURL(/\/history$/);
  await field(page, "Search").fill(email.toUpperCase());
  await page.getByText("Filters", { exact: true }).click();
  await field(page, "Outcome").selectOption("ok");
  await button(page, "Filter").click();
  await page.waitForURL(/outcome=ok/);
  await expect(page.getByRole("row")).toHaveCount(51);
  await page.getByRole("link", { name: "Older" }).click();
  await expect(page.getByRole("row")).toHaveText([/Event/, / · Acme · 127.0.0.1.*ticket 1ok$/, /ticket 0ok$/]);
  await expectFinished(page, "history");

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "Export CSV" }).click(),
  ]);
  const lines = readFileSync(await download.path(), "utf8")
    .trim()
    .split("\r\n");
  expect(lines).toHaveLength(53);
  expect(lines[1]).toContain(`"'=HYPERLINK(<b>1</b>)"`);

  // A filter counts for the export before it is applied, and a bad one is explained.
  await field(page, "Type").selectOption("recovery");
  await page.waitForLoadState("networkidle");
  const [narrowed] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "Export CSV" }).click(),
  ]);
  expect(
    readFileSync(await narrowed.path(), "utf8")
      .trim()
      .split("\r\n"),
  ).toEqual(lines.slice(0, 2));
  await field(page, "Search").fill("long ".repeat(61));
  await page.getByRole("link", { name: "Export CSV" }).click();
  await expect(alert(page)).toBeVisible();
  await expect(field(page, "Search")).toHaveValue("long ".repeat(61));

  await page.goto(`${desk.url}/history?from=2026-02-30`);
  await expect(alert(page)).toContainText("year-month-day");
  expect(await run(["audit", "verify"], desk.options)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("The chain is intact"),
  });
});

test("an admin protects a domain, and support is told before the click", async ({ page, desk }) => {
  await desk.enter(page, "admin", "/settings#access");
  await field(page, "Protected domains").fill("@VIP.example.com");
  await button(page, "Save").click();
  await expect(page.getByText("Saved.")).toBeVisible();
  await desk.enter(page, "support");
  await field(page, "Email").fill("owner@vip.example.com");
  await expect(alert(page)).toContainText("is protected. Only an admin");
  expect(desk.sql("select detail from events where action = 'policy.save' order by seq desc")[0].detail).toContain(
    "vip.example.com",
  );
});
