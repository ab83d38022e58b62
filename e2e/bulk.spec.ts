import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import Papa from "papaparse";
import { freshEmail } from "../test/contract/client";
import { answer, isLinkCall } from "../test/gateway";
import { linkIn } from "../test/smtp";
import { expect, test } from "./fixtures";
import { alert, button, expectFinished, field, radio } from "./screen";

const fresh = (count) => Array.from({ length: count }, () => freshEmail());
const choose = (page, content, name = "list.csv") =>
  field(page, "Recipients file").setInputFiles({
    name,
    mimeType: "application/octet-stream",
    buffer: Buffer.from(content),
  });
const finished = (page) => expect(page.getByText(/Finished\./)).toBeVisible({ timeout: 30_000 });

async function open(page, desk) {
  await desk.enter(page, "admin", "/bulk");
  await field(page, "Reason").fill("migration");
}

async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await download.path());
}
const results = async (page) =>
  Papa.parse((await downloaded(page, "Download results")).toString(), { header: true, skipEmptyLines: true }).data;

test("a list as Excel saves it is previewed, invited with its metadata, downloaded and revoked", async ({
  page,
  desk,
  api,
  gateway,
}) => {
  const [first, second] = fresh(2);
  const confirmed = await api.create();
  const lines = [
    "New team;;",
    "Number;E-Mail;Password",
    `00123;Someone <${first}>;kept out`,
    "",
    "=1+1;not an address;",
    `7;${first.toUpperCase()};`,
    `8;${confirmed.email};`,
    `é;${second};`,
  ];
  desk.setPolicy({ lifetimeSeconds: 3600, continuePageUrl: "https://app.example.com/continue.html" });
  await open(page, desk);
  await choose(page, Buffer.from(`\ufeff${lines.join("\r\n")}`, "utf16le"));
  await expect(page.getByRole("region", { name: "Invalid or duplicate rows" }).getByRole("listitem")).toHaveText([
    /^Line 5.*no @/,
    /^Line 6.*line 3/,
  ]);
  await expect(page.getByRole("note")).toContainText("expire after 1 hour. Many people will open their link too late");
  await field(page, "Number").check();
  await expectFinished(page, "bulk-preview");
  expect(gateway.linkCalls()).toEqual([]);

  await button(page, "Generate links").click();
  await finished(page);
  await expectFinished(page, "bulk-done");
  const warned = page.waitForEvent("dialog").then(async (dialog) => (await dialog.dismiss(), dialog.type()));
  await page.getByRole("link", { name: "Desk" }).click({ noWaitAfter: true });
  expect(await warned).toBe("beforeunload");

  const rows = await results(page);
  expect(rows.map(({ status, Number }) => `${status} ${Number}`)).toEqual([
    "made 00123",
    "skipped '=1+1",
    "skipped 7",
    "stopped 8",
    "made é",
  ]);
  expect(rows[0]).toMatchObject({
    link: expect.stringContaining("continue.html#"),
    expiry: expect.stringMatching(/Z$/),
  });
  expect(await api.enterCode("invite", first, rows[0].code)).toBe("session");
  expect((await api.search(first)).body.users[0].user_metadata).toEqual({ Number: "00123", email_verified: true });
  const workbook = unzipSync(await downloaded(page, "Download for Excel"));
  expect(strFromU8(workbook["xl/sharedStrings.xml"])).toContain(`>${rows[0].code}<`);
  expect(strFromU8(workbook["xl/worksheets/sheet1.xml"])).not.toContain("<f>");

  await button(page, "Revoke the run…").click();
  await button(page, "Revoke all").click();
  await expect(page.getByRole("dialog")).toContainText("Revoked 1 link.");
  expect(await api.enterCode("invite", second, rows[4].code)).toBe("403 otp_expired");
});

test("the page asks which column is the address, warns of SAML and an unknown lifetime, and refuses too much", async ({
  page,
  ownDesk,
  env,
  gateway,
}) => {
  gateway.intercept(
    ({ path }) => path === "/settings",
    async (pass) => answer(200, { ...JSON.parse((await pass()).text), saml_enabled: true }),
  );
  await open(page, await ownDesk(env));
  await field(page, "Or paste addresses").fill("Work email\tPrivate email\na@example.com\tb@example.com");
  await alert(page).getByRole("button", { name: "Private" }).click();
  await expect(page.getByRole("cell", { name: "b@example.com", exact: true })).toBeVisible();
  await expect(page.getByRole("note")).toHaveText([
    /does not know when these links will expire/,
    /does not search for SSO accounts/,
  ]);
  await choose(page, fresh(10_001).join("\n"));
  await expect(alert(page)).toContainText("10,000");
  await choose(page, "a".repeat(6_000_000));
  await expect(alert(page)).toContainText("5 MB");
  await expect(button(page, "Generate links")).toBeDisabled();
});

test("a run pauses on 429 and by hand; after a closed tab it goes on, and makes the lost links again", async ({
  page,
  context,
  desk,
  api,
  gateway,
}) => {
  const emails = fresh(450);
  const list = ["Email,Team", ...emails.map((email) => `${email},red`)].join("\n");
  gateway.intercept(
    (call) => isLinkCall(call) && gateway.linkCalls().length > 120,
    () => answer(429, {}),
  );
  await open(page, desk);
  await choose(page, list);
  await field(page, "Team").check();
  await button(page, "Generate links").click();
  await expect(alert(page)).toContainText("The run has paused. Supabase Auth is limiting requests");
  await expect(page.getByText("120 of 450. Paused.")).toBeVisible();

  await gateway.reset();
  gateway.intercept(isLinkCall, async (pass) => (await new Promise((resolve) => setTimeout(resolve, 60)), pass()));
  await button(page, "Resume").click();
  await button(page, "Pause").click();
  await button(page, "Resume").waitFor();
  await button(page, "Cancel").click();
  await expect(page.getByText("Cancelled.")).toBeVisible();
  await gateway.reset();

  const again = await context.newPage();
  await page.close();
  await open(again, desk);
  await button(again, "Open").first().click();
  await button(again, "Continue with the remaining rows").click();
  await expect(alert(again)).toContainText("Choose this run’s list again");
  await choose(again, list);
  await expect(again.getByText("The list is loaded")).toBeVisible();
  await field(again, "Team").check();
  await button(again, "Continue with the remaining rows").click();
  await finished(again);
  expect((await api.search(emails[449])).body.users[0].user_metadata).toEqual({ Team: "red" });
  const lost = (await results(again)).filter(({ status }) => status === "lost").length;
  expect(gateway.linkCalls()).toHaveLength(450 - lost);

  await button(again, "Generate the lost links again").click();
  await expect.poll(() => gateway.linkCalls().length).toBe(450);
  await finished(again);
  const workbook = await downloaded(again, "Download for Excel");
  const rows = await results(again);
  expect(rows.filter(({ status, link }) => status === "made" && link).map(({ address }) => address)).toEqual(emails);
  for (const row of [rows[0], rows[449]]) expect(await api.open({ action_link: row.link })).toBe("session");

  await button(again, "Back to all runs").click();
  await choose(again, workbook, "results.xlsx");
  await expect(again.getByText("450 rows ready")).toBeVisible();
});

test("the desk mails each link of a run", async ({ page, desk, api, smtp }) => {
  const users = [await api.create(), await api.create()];
  await open(page, desk);
  await field(page, "Or paste addresses").fill(users.map(({ email }) => email).join("\n"));
  await radio(page, "recovery").check();
  await field(page, "Let Linkdesk mail each link").check();
  await button(page, "Generate links").click();
  await expect(page.getByText("2 sent")).toBeVisible();
  for (const { email } of users) expect(await api.open({ action_link: linkIn(smtp.to(email)[0]) })).toBe("session");
});
