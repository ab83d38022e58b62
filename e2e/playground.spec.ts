import { expect, test } from "./fixtures";
import { alert, button, expectFinished, field } from "./screen";

const current = (page) => page.locator("[aria-current=step]");
const customer = (page) => page.getByRole("list").last();

async function begin(page, flow, twist = "none") {
  await field(page, "Flow").selectOption(flow);
  await field(page, "What happens").selectOption(twist);
  await button(page, "Create the account").click();
  await button(page, "Generate").click();
  await expect(current(page)).not.toContainText(/Generate (the|both)/);
}

async function take(page, name) {
  const title = await current(page).getByRole("heading").textContent();
  await button(current(page), name).click();
  await expect(current(page).filter({ hasText: title })).toHaveCount(0);
}

async function typeCode(page) {
  await field(page, "Or type the code").fill(/enter (\d+)/.exec(await current(page).innerText())[1]);
  await take(page, "Enter code");
}

for (const flow of ["magiclink", "recovery", "invite", "signup", "email_change"]) {
  test(`QA steps through ${flow} by link and by code, and deletes the test accounts`, async ({ page, desk, api }) => {
    desk.setPolicy({ production: false });
    await desk.enter(page, "qa", "/playground");
    let email;
    for (const use of [() => take(page, "Open the link"), () => typeCode(page)]) {
      await button(page, "Start over").click();
      await begin(page, flow);
      await use();
      if (flow === "email_change") {
        await expect(customer(page)).toContainText("One of the two links is confirmed");
        await use();
      }
      [, email] = /Signed in as (\S+)\./.exec(await customer(page).innerText());
      expect(email.includes(".new@")).toBe(flow === "email_change");
      await expect(customer(page)).toContainText(/last_sign_in_atnone → \d/);
      if (["recovery", "invite"].includes(flow)) {
        await field(page, "New password").fill("the customer's new password");
        await take(page, "Set password");
        expect((await api.signIn(email, "the customer's new password")).status).toBe(200);
      }
      await expect(page.getByText("The flow is complete.")).toBeVisible();
    }
    await expect(page.getByRole("main")).toContainText(/generateLink[^]*\$SUPABASE_SERVICE_ROLE_KEY[^]*verifyOtp/);
    await page.getByRole("button", { name: /^Delete \d+ test accounts$/ }).click();
    await expect.poll(async () => (await api.search(email)).body.users).toEqual([]);
  });
}

test("a scanner, a second use and a newer link each end in a refusal", async ({ page, desk }) => {
  desk.setPolicy({ production: false });
  await desk.enter(page, "qa", "/playground");
  await expect(field(page, "What happens")).not.toContainText("The link expires");
  for (const [twist, first, lesson] of [
    ["scanner", "Run the scanner", "A single GET request uses up"],
    ["twice", "Open the link", "none of them works"],
    ["replaced", "Generate", "the previous link stops working"],
  ]) {
    await begin(page, "magiclink", twist);
    await take(page, first);
    await (twist === "scanner" ? typeCode(page) : take(page, "Open the link"));
    await expect(page.getByRole("note")).toContainText(new RegExp(`otp_expired.*${lesson}`));
  }
  await page.getByText("supabase-js and curl").last().click();
  await page.getByText("supabase-js and curl").nth(1).click();
  await page.getByText("With a Linkdesk API token").first().click();
  for (const route of ["auth/v1/admin/generate_link", "send"])
    await expect(page.getByText(`${desk.url}/api/projects/default/${route}`).first()).toBeVisible();
  await expectFinished(page, "playground");
  await take(page, "Open the link");
  await expect(customer(page)).toContainText("Signed in as");
});

test("on the sandbox a link expires, mail lands in the inbox, and Reset clears it; production is closed", async ({
  page,
  desk,
}) => {
  await desk.enter(page, "admin", "/playground?project=default");
  await expect(alert(page)).toContainText("not marked production");
  await page.goto(`${desk.url}/playground`);
  await begin(page, "invite", "expired");
  await take(page, "Skip ahead");
  await take(page, "Open the link");
  await expect(page.getByRole("note")).toContainText("the same error for expired");
  await expect(page.getByText(/^You are invited to Sandbox · qa\./)).toBeVisible();
  await button(page, "Reset sandbox").click();
  await expect(page.getByText("No emails yet.")).toBeVisible();
});
