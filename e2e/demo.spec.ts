import { run } from "../test/command";
import { expect, test } from "./fixtures";
import { button, expectFinished, field, generate, readResult, signIn } from "./screen";

async function enter(page, demo, role) {
  await page.context().clearCookies();
  await page.goto(demo.url);
  await signIn(page, `${role}@example.com`, "linkdesk-demo");
  await page.waitForURL(`${demo.url}/`);
}

test("the demo starts with its URL and how to sign in, and Ada gets a link in one go", async ({ page, ownDesk }) => {
  const demo = await ownDesk({});
  await enter(page, demo, "support");
  expect(demo.printed.stdout.split("\n").slice(0, 2)).toEqual([
    `Linkdesk is ready at ${demo.url}`,
    "Sign in as admin@example.com with the password linkdesk-demo",
  ]);
  expect(demo.printed.stdout).not.toContain('"reason":"Sample');

  await button(page, "Ada Lovelace").click();
  await expect(field(page, "Email")).toHaveValue("ada@example.com");
  const diagnosis = page.getByRole("region", { name: "Diagnosis" });
  await expect(diagnosis).toContainText("Slack’s link preview");
  await expectFinished(page, "demo-ada");
  await diagnosis.getByRole("button").click();
  await button(page, "Generate link").click();
  expect((await readResult(page)).link).toContain("type=recovery");

  await page.goto(demo.url);
  await page.goto((await generate(page, "magiclink", "ada@example.com")).link);
  await expect(page.getByText("signed in as ada@example.com")).toBeVisible();
});

test("Links, History and Approvals show the samples, also after a restart", async ({ page, ownDesk }) => {
  const first = await ownDesk({});
  await first.stop("SIGKILL");
  const demo = await ownDesk({}, first.options.folder);
  const row = (text) => page.getByRole("row").filter({ hasText: text });
  await enter(page, demo, "admin");

  await page.goto(`${demo.url}/links`);
  await expect(row("checkout.test@example.com")).toContainText("Pending");
  await expect(row("katherine.johnson@example.com")).toContainText("Safari on iOS");
  await expect(row("niklaus.wirth@example.com")).toContainText("Expired");
  await expect(row("edsger.dijkstra@example.com")).toContainText("Revoked");
  await expectFinished(page, "demo-links");

  await page.goto(`${demo.url}/history`);
  await expect(row("alan.turnig@example.com")).toContainText("Sample: ticket 4817");
  await expectFinished(page, "demo-history");

  await page.goto(`${demo.url}/approvals`);
  await expect(page.getByText("Sample: ticket 4819")).toBeVisible();
  await expectFinished(page, "demo-approvals");

  expect((await run(["audit", "verify"], demo.options)).code).toBe(0);
});
