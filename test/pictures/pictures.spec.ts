// Takes the manual's pictures from a new demo. Each step checks that the screen shows what its picture is meant to show.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { button, field, generate, signIn, tab } from "../../e2e/screen";
import { startApp } from "../apps";
import { ROOT, startDesk } from "../command";

const ADA = "ada@example.com";

const test = base.extend({
  async demo({}, use) {
    const folder = mkdtempSync(join(tmpdir(), "linkdesk-pictures-"));
    const demo = await startDesk({ folder });
    await use(demo);
    await demo.stop();
    rmSync(folder, { recursive: true });
  },
  async page({ page, demo }, use) {
    await page.goto(demo.url);
    await signIn(page, "admin@example.com", "linkdesk-demo");
    await page.waitForURL(`${demo.url}/`);
    await use(page);
  },
});

const save = (target, name, options = {}) =>
  target.screenshot({ path: join(ROOT, "docs/pictures", `${name}.png`), animations: "disabled", ...options });

/** The page from its header to the end of its content, without the demo's banner. */
async function savePage(page, name) {
  await page.mouse.move(0, 0);
  const header = await page.getByRole("navigation", { name: "Pages" }).locator("..").boundingBox();
  const main = await page.getByRole("main").boundingBox();
  const clip = { x: 0, y: header.y, width: page.viewportSize().width, height: main.y + main.height - header.y };
  await save(page, name, { clip, fullPage: true });
}

async function setBrand(page) {
  await page.getByRole("link", { name: "Settings" }).click();
  await field(page, "Display name").fill("Acme");
  await field(page, "Support contact").fill("help@example.com");
  await field(page, "Accent colour").fill("#0f766e");
  await button(page, "Save").click();
  await expect(page.getByText("Saved.", { exact: true })).toBeVisible();
}

test("the Desk page, with a diagnosis and then a link", async ({ page }) => {
  await field(page, "Email").fill(ADA);
  await expect(page.getByRole("region", { name: "Diagnosis" })).toContainText("Slack");
  await save(page.getByRole("region", { name: "Account", exact: true }), "diagnosis");
  await generate(page, "recovery", ADA, { Reason: "Ticket 4821, called back" });
  await savePage(page, "desk");
});

test("the customer's email and the continue page", async ({ page, context, demo }) => {
  await setBrand(page);
  await tab(page, "Messages").click();
  const preview = page.frameLocator("iframe").frameLocator("iframe");
  await expect(preview.getByRole("link", { name: "Choose a new password" })).toBeVisible();
  const customer = await context.newPage();
  await customer.setViewportSize({ width: 640, height: 480 });
  await customer.setContent(await page.frames()[2].content());
  await save(customer, "customer-email", { fullPage: true });

  await page.goto(demo.url);
  await generate(page, "recovery", ADA);
  await customer.goto(await field(page, "Scanner-safe link").inputValue());
  await expect(field(customer, "New password")).toBeVisible();
  await save(customer, "customer-page", { fullPage: true });
});

test("a passed app test", async ({ page, demo }) => {
  const sandbox = `${demo.url}/sandbox`;
  const app = await startApp("path-only", { gotrue: { url: `${sandbox}/auth/v1` }, supabaseUrl: sandbox });
  try {
    await page.goto(`${demo.url}/settings#app`);
    await field(page, "App URL").fill(app.url);
    await field(page, "Test account").fill("linkdesk-test@example.com");
    await button(page, "Test a link").click();
    const result = page.getByRole("region", { name: "Test result" });
    await expect(button(result, "Use these settings")).toBeVisible();
    await page.setViewportSize({ width: 1180, height: 1400 });
    await save(page.locator("section", { has: result }), "app-test");
  } finally {
    await app.close();
  }
});

test("a bulk run", async ({ page }) => {
  const emails = ["design", "finance", "legal", "sales", "banned"].map((name) => `${name}@example.com`);
  await page.getByRole("link", { name: "Bulk" }).click();
  await field(page, "Or paste addresses").fill(emails.join("\n"));
  await field(page, "Reason").fill("Invite the pilot team");
  await page.getByRole("checkbox", { name: "mail each link" }).check();
  await button(page, "Generate links").click();
  await expect(page.getByText("4 pending")).toBeVisible();
  await savePage(page, "bulk-run");
});
