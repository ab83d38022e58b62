import { freshEmail } from "../test/contract/client";
import { expect, test } from "./fixtures";
import { button, expectFinished, field } from "./screen";

test("a run shows who got in, and expired invitations are sent again from Links and from the run", async ({
  page,
  desk,
  api,
  gotrue,
  smtp,
}) => {
  const emails = [freshEmail(), freshEmail(), freshEmail(), freshEmail()];
  const [accepted, , single, expired] = emails;
  const mails = () => emails.map((email) => smtp.to(email).length);
  desk.setPolicy({ lifetimeSeconds: 3600 });
  await desk.enter(page, "admin", "/bulk");
  await field(page, "Reason").fill("second wave");
  await field(page, "Or paste addresses").fill(emails.join("\n"));
  await expect(page.getByRole("note")).toContainText(/86400.*Email OTP expiration.*Link lifetime/);
  await button(page, "Generate links").click();
  await expect(page.getByText("4 pending")).toBeVisible();
  await expect(button(page, "Invite again")).toBeHidden();
  await Promise.all([page.waitForEvent("download"), button(page, "Download results").click()]);

  await api.open(await api.link("invite", accepted));
  for (const email of [single, expired]) {
    await gotrue.expireLinks(desk.sql("select account_id from links where email = ?", email)[0].account_id);
    desk.sql("update links set stamp = stamp - 86401000000 where email = ?", email);
  }

  await page.goto(`${desk.url}/links?q=${single}`);
  await button(page, "Invite again").click();
  await expect(page.getByText(`A new invitation was mailed to ${single}.`)).toBeVisible();

  await page.goto(`${desk.url}/bulk`);
  await page.getByRole("listitem").filter({ hasText: "second wave" }).getByRole("button", { name: "Open" }).click();
  await expect(page.getByText(/^\d+ (accepted|pending|expired|revoked|unknown)$/)).toHaveText([
    "1 accepted",
    "2 pending",
    "1 expired",
    "0 revoked",
  ]);
  await page.getByText("Show the people").click();
  await expect(page.getByRole("list", { name: "Invited people" }).getByRole("listitem").first()).toHaveText(
    `${expired} expired`,
  );
  await expectFinished(page, "bulk-invitations");
  await button(page, "Invite again").click();
  await expect(page.getByText("Sent 1 new invitation.")).toBeVisible();
  await expect(page.getByText("3 pending")).toBeVisible();
  expect(mails()).toEqual([0, 0, 1, 1]);
});
