import { run } from "../test/command";
import { freshEmail } from "../test/contract/client";
import { freePort } from "../test/free-port";
import { expect, test as base } from "./fixtures";
import { button, expectFinished, field, fillForm, generate, readResult } from "./screen";

const CHROME =
  "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/131.0.0.0 Safari/537.36";
const openWith = (agent, link) => fetch(link, { redirect: "manual", headers: { "user-agent": agent } });
const result = (page) => page.getByRole("region", { name: "Result" });

/** A real GoTrue with its reader, or else the demo, and an account there that has a phone number. */
const test = base.extend({
  async traced({ gotrue, env, ownDesk }, use) {
    if (!gotrue.real) return use({ desk: await ownDesk({}), email: "confirmed@example.com", phone: "(202) 555-0147" });
    const phone = `202${String(Date.now()).slice(-7)}`;
    const { email } = await gotrue.api.create({ phone: `1${phone}` });
    const desk = await ownDesk({ ...env, SUPABASE_READER_URL: await gotrue.reader() });
    expect((await run(["doctor"], desk.options)).stdout).toMatch(
      /ok +Database connection: Connected to this project's database/,
    );
    await use({ desk, email, phone });
  },
});

test("a customer is found by phone, and the result turns to Used while staff watch", async ({ page, traced }) => {
  const { desk, email, phone } = traced;
  await desk.enter(page, "support");
  await field(page, "Email").fill(phone);
  await field(page, "Email").press("Enter");
  await expect(page.getByText("Choose the account from the matches")).toBeVisible();
  await page.getByRole("button", { name: email }).click();
  await expect(field(page, "Email")).toHaveValue(email);
  const { link } = await generate(page, "recovery", email);
  await expect(result(page)).toContainText("Pending");
  await openWith(CHROME, link);
  await expect(result(page)).toContainText(/Used \d+ seconds? after it was generated .*, by Chrome on Windows/);
  await expect(button(page, "Copy link")).toHaveCount(0);
  await expectFinished(page, "used");
  await desk.enter(page, "auditor");
  await expect(
    page.getByRole("row").filter({ hasText: email }).filter({ hasText: "generated a password reset link" }),
  ).toContainText("by Chrome on Windows");
});

test("a link that Slack's preview spent says so, and leads to a new one", async ({ page, traced: { desk, email } }) => {
  await desk.enter(page, "admin");
  await openWith("Slackbot-LinkExpanding 1.0", (await generate(page, "recovery", email)).link);
  await expect(result(page)).toContainText(
    "used up by Slack’s link preview, not by the customer. It is still signed in",
  );
  await expect(button(result(page), "Force a reset…")).toBeVisible();
  await expectFinished(page, "spent");
  await page.goto(`${desk.url}/links?status=used`);
  await expectFinished(page, "spent-listed");
  await page.getByRole("link", { name: "Generate a new link" }).click();
  await expect(field(page, "Email")).toHaveValue(email);
  await expect(field(page, "Reason")).toHaveValue("ticket 4821");
  await expect(page.getByText("This link was used up by Slack’s link preview")).toBeVisible();
  await button(page, "Generate link").click();
  expect((await openWith(CHROME, (await readResult(page)).link)).headers.get("location")).toContain("access_token=");
});

test("an email change shows which half is done", async ({ page, traced: { desk, email } }) => {
  const newEmail = freshEmail("new");
  await desk.enter(page, "admin");
  const current = await generate(page, "email_change", email, { "New email": newEmail });
  const other = await readResult(page, 1);
  await openWith(CHROME, current.link);
  await expect(result(page)).toContainText("The change was confirmed from the current email");
  await expectFinished(page, "half-done");
  await openWith(CHROME, other.link);
  await expect(result(page)).toContainText("by Chrome on Windows");
});

test("without a reader, or with one that is down, the desk works and doctor says why", async ({
  page,
  ownDesk,
  env,
  api,
}) => {
  const url = `postgres://linkdesk_reader:the-reader-password@127.0.0.1:${await freePort()}/postgres`;
  const desk = await ownDesk({ ...env, SUPABASE_READER_URL: url });
  const down = await run(["doctor"], desk.options);
  const unset = await run(["doctor"], { ...desk.options, env });
  expect([down.code, down.stdout]).toEqual([
    0,
    expect.stringMatching(/warning Database connection: SUPABASE_READER_URL is not used/),
  ]);
  expect(unset.stdout).toContain("SUPABASE_READER_URL is not set");
  await desk.enter(page, "support");
  await fillForm(page, "recovery", "+1 202 555 0147");
  await expect(page.getByText("Phone numbers cannot be searched")).toBeVisible();
  expect(await api.open({ action_link: (await generate(page, "invite", freshEmail())).link })).toBe("session");
  expect(down.stdout + desk.printed.stdout + desk.printed.stderr).not.toContain("the-reader-password");
});

test("linkdesk reader sql needs no settings", async ({ desk }) => {
  const { code, stdout } = await run(["reader", "sql"], {
    folder: desk.options.folder,
    env: { SUPABASE_URL: "half a set-up" },
  });
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^-- Linkdesk's database connection[^]*\ncommit;\n$/)]);
});
