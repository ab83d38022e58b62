import { run } from "../test/command";
import { answer } from "../test/gateway";
import { scratchFolder } from "../test/used-secrets";
import { expect, test } from "./fixtures";
import { alert, button, choose, expectFinished, field, generate, radio, signIn, tab } from "./screen";

test("two tabs on two projects do not mix, and production is marked", async ({ page, context, ownDesk, env, api }) => {
  const { SUPABASE_AUTH_URL, SUPABASE_SERVICE_ROLE_KEY } = env;
  const desk = await ownDesk({
    LINKDESK_PROJECTS: "prod,sandbox",
    LINKDESK_REQUIRE_TOTP: "false",
    PROD_SUPABASE_AUTH_URL: SUPABASE_AUTH_URL,
    PROD_SUPABASE_SERVICE_ROLE_KEY: SUPABASE_SERVICE_ROLE_KEY,
  });
  await desk.enter(page, "support");
  await expect(page.getByRole("button", { name: "Project:" })).toContainText("ProdProduction");
  const other = await context.newPage();
  await other.goto(desk.url);
  await other.getByRole("button", { name: "Project:" }).click();
  await other.getByRole("menuitem", { name: "Sandbox" }).click();
  await other.waitForURL(/project=sandbox/);
  expect((await generate(other, "recovery", "confirmed@example.com")).link).toContain("/sandbox/auth/v1/");
  await page.bringToFront();
  expect(await api.open({ action_link: (await generate(page, "recovery", (await api.create()).email)).link })).toBe(
    "session",
  );

  await page.goto(`${desk.url}/?project=staging`);
  await expect(alert(page)).toContainText("That project does not exist");
  await expect(button(page, "Generate link")).toHaveCount(0);
});

test("a ticket's link fills in the form through sign-in, and generates nothing", async ({ page, desk, gateway }) => {
  await desk.cookie("support");
  await page.goto(`${desk.url}/?email=ada%2Bqa@example.com&type=invite&reason=%234821&project=sandbox`);
  await signIn(page, "support@staff.example.com");
  await expect(field(page, "Reason")).toHaveValue("#4821");
  await expect(field(page, "Email")).toHaveValue("ada+qa@example.com");
  await expect(radio(page, "invite")).toBeChecked();
  await expect(page.getByText("Supabase found no account with this email")).toBeVisible();
  await expect(field(page, "Action link")).toHaveCount(0);
  expect([gateway.linkCalls(), desk.sql("select 1 from events where account_email = ?", "ada+qa@example.com")]).toEqual(
    [[], []],
  );
});

test("an admin saves a policy, sees its checks, and the desk follows it", async ({ page, desk, api }) => {
  await desk.enter(page, "admin");
  await generate(page, "recovery", (await api.create()).email);
  await expect(page.getByRole("main")).not.toContainText(/ left\b|expires in/);

  await page.getByRole("link", { name: "Settings" }).click();
  await field(page, "Display name").fill("Shop");
  await field(page, "Link lifetime in seconds or words").fill("3600");
  const warned = page.waitForEvent("dialog").then(async (dialog) => (await dialog.dismiss(), dialog.type()));
  await page.getByRole("link", { name: "Staff" }).click({ noWaitAfter: true });
  expect(await warned).toBe("beforeunload");
  await tab(page, "Redirects").click();
  await choose(page, "Add a landing page", "Password reset");
  await field(page, "Password reset lands on").fill("https://app.example.com/reset");
  await field(page, "Redirect presets").fill("https://shop.example.com/cart\nhelp");
  await button(page, "Save").click();
  await expect(field(page, "Redirect presets")).toHaveAccessibleDescription(/Line 2: Enter a path in your app/);
  await field(page, "Redirect presets").fill("https://shop.example.com/cart\nhttps://other.example.com/");
  await button(page, "Save").click();
  await expect(page.getByText("Saved.")).toBeVisible();
  await expect(
    page.getByText("A check failed: https://other.example.com/ is not on the redirect allow list"),
  ).toBeInViewport();
  await tab(page, "Checks 1 failed").click();
  await expect(
    page
      .getByRole("listitem")
      .getByText("https://other.example.com/ is not on the redirect allow list. Add it in Supabase"),
  ).toBeVisible();
  await expect(page.getByRole("banner")).toContainText("Shop");
  await expectFinished(page, "settings");

  await page.getByRole("link", { name: "Desk" }).click();
  await expect(field(page, "Redirect to")).toHaveValue("https://app.example.com/reset");
  await radio(page, "magiclink").check();
  await expect(field(page, "Redirect to")).toHaveValue("");
  await field(page, "Presets").selectOption("https://shop.example.com/cart");
  expect((await generate(page, "recovery", (await api.create()).email)).link).toContain("shop.example.com");
  await expect(page.getByRole("region", { name: "Result" })).toContainText(/(59 minutes|1 hour) left/);
});

test("doctor passes a sound set-up, and says how to mend a faulty one", async ({ env, gateway }) => {
  const doctor = (more) => run(["doctor"], { folder: scratchFolder().path, env: { ...env, ...more } });
  expect(await doctor()).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/ok +Reachable[^]*ok +Key[^]*Site URL: .*https:\/\/app.example.com[^]*ok +Clock/),
  });
  expect(await doctor({ SUPABASE_SERVICE_ROLE_KEY: "sb_secret_another" })).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/FAILED +Key: .*Set SUPABASE_SERVICE_ROLE_KEY/),
  });
  const bare = await doctor({ SUPABASE_AUTH_URL: "", SUPABASE_URL: `${env.SUPABASE_AUTH_URL}/elsewhere` });
  expect(bare.stdout).toMatch(/FAILED +Reachable: .*set SUPABASE_AUTH_URL instead/);

  const lateBy = { date: new Date(Date.now() - 600_000).toUTCString() };
  gateway.intercept(
    ({ path }) => path === "/health",
    () => ({ ...answer(200, { name: "GoTrue" }), headers: lateBy }),
  );
  expect((await doctor()).stdout).toMatch(/FAILED +Clock: .*60\d s.*NTP/);
  await gateway.close();
  expect(await doctor()).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/FAILED +Reachable: .*refused.*Check SUPABASE_URL/),
  });
});
