import { setTimeout as sleep } from "node:timers/promises";
import { addStaff } from "../test/command";
import { freshEmail } from "../test/contract/client";
import { isLinkCall } from "../test/gateway";
import { sessionCookie } from "../test/http-client";
import { expect, test } from "./fixtures";
import { alert, button, expectFinished, field } from "./screen";

test("another admin cancels a run that a tab is mailing, then revokes it behind that tab's back", async ({
  page,
  browser,
  desk,
  gateway,
  smtp,
}) => {
  test.setTimeout(90_000);
  const emails = Array.from({ length: 400 }, () => freshEmail());
  const mailed = () => emails.filter((email) => smtp.to(email).length > 0).length;
  const other = await browser.newPage();
  const email = await addStaff(desk.options, "admin", "second@staff.example.com");
  const [name, value] = (await sessionCookie(desk.url, email)).split("=");
  await other.context().addCookies([{ name, value, url: desk.url }]);
  gateway.intercept(isLinkCall, async (pass) => (await sleep(500), pass()));
  await desk.enter(page, "admin", "/bulk");
  await field(page, "Reason").fill("migration");
  await field(page, "Or paste addresses").fill(emails.join("\n"));
  await field(page, "Let Linkdesk mail each link").check();
  await button(page, "Generate links").click();
  await expect.poll(mailed, { timeout: 15_000 }).toBeGreaterThan(0);

  await other.goto(`${desk.url}/bulk`);
  await button(other, "Open").first().click();
  await button(other, "Cancel").click();
  await expect(other.getByText("Cancelled.")).toBeVisible();
  const atCancel = mailed();
  await expect(page.getByText(`${email} cancelled this run`)).toBeVisible();
  await expect(page.getByText(`${mailed()} sent`)).toBeVisible();
  expect(mailed() - atCancel).toBeLessThanOrEqual(8);
  await expectFinished(page, "bulk-cancelled");

  const atRest = mailed();
  await gateway.reset();
  await button(other, "Revoke the run…").click();
  await button(other, "Revoke all").click();
  await button(other, "Done").waitFor();
  await button(page, "Continue with the remaining rows").click();
  await expect(alert(page)).toContainText(`${email} revoked this run`);
  await expect(page.getByText("Stopped permanently.")).toBeVisible();
  await expect(button(page, "Continue with the remaining rows")).toBeHidden();
  expect(mailed()).toBe(atRest);
  await expectFinished(page, "bulk-revoked");
  await other.close();
});
