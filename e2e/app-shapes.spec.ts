import { readFileSync } from "node:fs";
import { startApp } from "../test/apps";
import { run, STAFF_PASSWORD } from "../test/command";
import { freshEmail } from "../test/contract/client";
import { noteSecrets } from "../test/used-secrets";
import { test as base, expect } from "./fixtures";
import { button, expectFinished, field, generate, tab } from "./screen";

const NEW_PASSWORD = "a new and long password";

const test = base.extend({
  async app({ gotrue }, use) {
    const started = [];
    await use(async (shape) => started[started.push(await startApp(shape, { gotrue })) - 1]);
    await Promise.all(started.map((app) => app.close()));
  },
  /** Opens a link in a browser of the customer's own, and presses Continue where the continue page asks for that. */
  async openAsCustomer({ browser }, use) {
    const contexts = [];
    await use(async (link) => {
      noteSecrets(/[?&](?:token|token_hash)=([^&]+)/.exec(link)[1]);
      const page = await contexts[contexts.push(await browser.newContext()) - 1].newPage();
      await page.goto(link);
      if (link.includes("continue.html") && !link.includes("set=password")) await button(page, "Continue").click();
      return page;
    });
    await Promise.all(contexts.map((context) => context.close()));
  },
});

const result = (page) => page.getByRole("region", { name: "Test result" });

async function testALink(page, url) {
  await tab(page, "App").click();
  if (url) await field(page, "App URL").fill(url);
  if (url) await field(page, "Test account").fill(freshEmail());
  await button(page, "Test a link").click();
}

async function save(page, name = "Save") {
  await button(page, name).click();
  await expect(page.getByText("Saved.", { exact: true })).toBeVisible();
}

async function installContinuePage(page, app) {
  await save(page);
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download continue page" }).click();
  app.files["/auth/continue.html"] = readFileSync(await (await download).path(), "utf8");
}

/** Makes each link as staff do, with no redirect typed, and follows it to its end. */
async function expectAllTypesWork({ page, desk, api, openAsCustomer }, { magicLands, passwordOn }) {
  async function follow(type, email) {
    await page.goto(desk.url);
    const { link } = await generate(page, type, email);
    await expect(page.getByText(/have not been tested|does not open a password page/)).toHaveCount(0);
    const safe = field(page, "Scanner-safe link");
    return openAsCustomer((await safe.count()) > 0 ? await safe.inputValue() : link);
  }
  const { email } = await api.create();
  const signedIn = await follow("magiclink", email);
  await expect(signedIn.getByText(`Signed in as ${email}`)).toBeVisible();
  expect(new URL(signedIn.url()).pathname).toBe(magicLands);

  noteSecrets(NEW_PASSWORD);
  for (const [type, owner] of Object.entries({ recovery: email, invite: freshEmail() })) {
    const customer = await follow(type, owner);
    await field(customer, "New password").fill(NEW_PASSWORD);
    await button(customer, passwordOn === "app" ? "Save password" : "Set password").click();
    const done = { app: "Password saved", page: owner, "page, signed in": `Signed in as ${owner}` }[passwordOn];
    await expect(customer.getByText(done)).toBeVisible();
    await expect.poll(async () => (await api.signIn(owner, NEW_PASSWORD)).status).toBe(200);
  }
}

for (const shape of ["any-next", "path-only", "path-appended", "url-only"])
  test(`the test sets up a ${shape} app, and every type of link then works`, async ({
    page,
    desk,
    api,
    app,
    openAsCustomer,
  }) => {
    await desk.enter(page, "admin", "/settings");
    await testALink(page, (await app(shape)).url);
    await expect(result(page)).toContainText("A link signed the test account in");
    if (shape === "any-next") await expectFinished(page, "app-test-passed");
    await save(page, "Use these settings");
    await expect(page.getByText("Passed", { exact: true })).toBeVisible();
    await expectAllTypesWork({ page, desk, api, openAsCustomer }, { magicLands: "/", passwordOn: "app" });
  });

test("a route that ignores the redirect leaves passwords to the continue page", async ({
  page,
  desk,
  api,
  app,
  openAsCustomer,
}) => {
  const site = await app("fixed-landing");
  await desk.enter(page, "admin", "/settings");
  await testALink(page, site.url);
  await expect(result(page)).toContainText("customers will always land on /account");
  await save(page, "Use these settings");
  await expect(page.getByText("cannot send customers to that page")).toBeVisible();
  await button(page, "Let the continue page set passwords").click();
  await installContinuePage(page, site);
  await testALink(page);
  await expect(page.getByText("Passed", { exact: true })).toBeVisible();
  await expectAllTypesWork({ page, desk, api, openAsCustomer }, { magicLands: "/account", passwordOn: "page" });
});

test("an app that takes only ?code= is offered two fixes, and works with the continue page", async ({
  page,
  desk,
  api,
  app,
  openAsCustomer,
}) => {
  const site = await app("code-only");
  await desk.enter(page, "admin", "/settings");
  await testALink(page, site.url);
  await expect(result(page).getByRole("alert")).toContainText("no route in your app that handles these links");
  await page.getByText("Show the code").click();
  await field(page, "Framework").selectOption("SvelteKit");
  await expect(result(page)).toContainText("+server.ts");
  await expectFinished(page, "app-test-failed");
  await button(page, "Set up the continue page").click();
  await installContinuePage(page, site);
  await testALink(page);
  await expect(page.getByText("Passed", { exact: true })).toBeVisible();
  await expectAllTypesWork({ page, desk, api, openAsCustomer }, { magicLands: "/", passwordOn: "page, signed in" });
});

for (const [shape, passwordPage] of Object.entries({
  "single-page": "/account/password",
  "hash-router": "/auth-callback.html",
}))
  test(`a ${shape} app is tested in the admin's own browser`, async ({ page, desk, api, app, openAsCustomer }) => {
    await desk.enter(page, "admin", "/settings");
    await testALink(page, (await app(shape)).url);
    await button(page, "Test in my browser").click();
    const link = await field(page, "Test link").inputValue();
    if (shape === "single-page") await expectFinished(page, "app-test-browser");
    await expect((await openAsCustomer(link)).getByText("Signed in as")).toBeVisible();
    await button(page, "Yes, it is signed in").click();
    await field(page, "App’s password page").fill("/#/account/password");
    await expect(page.getByRole("note")).toContainText(["after a second #"]);
    await field(page, "App’s password page").fill(passwordPage);
    await button(page, "Try it with a reset link").click();
    await expect(
      field(await openAsCustomer(await field(page, "Test link").inputValue()), "New password"),
    ).toBeVisible();
    if (shape === "hash-router") await expectFinished(page, "app-test-password-page");
    await button(page, "Yes, I could").click();
    await expect(page.getByText("You said that this page let you set a new password.")).toBeVisible();
    await save(page, "Use these settings");
    await expect(page.getByRole("tabpanel")).toContainText(
      /admin@staff.example.com confirmed on .* that a test link signed/,
    );
    await expectAllTypesWork({ page, desk, api, openAsCustomer }, { magicLands: "/", passwordOn: "app" });
  });

test("the first admin is taken to the test once, can skip it, and is reminded on each result", async ({
  page,
  ownDesk,
  env,
  api,
}) => {
  const desk = await ownDesk(env);
  const setUp = async (link) => {
    await page.goto(link);
    await field(page, "Password").fill(STAFF_PASSWORD);
    if (await field(page, "Email").isEditable()) await field(page, "Email").fill("first@staff.example.com");
    await button(page, "Save and sign in").click();
  };
  await setUp((await desk.waitFor(/http\S+\/setup\?token=\S+/))[0]);
  await expect(field(page, "App URL")).toHaveValue("https://app.example.com");
  await expect(page.getByText("your triggers and hooks for new users will run")).toBeVisible();
  await expectFinished(page, "app-test-welcome");
  await page.getByRole("link", { name: "Skip for now" }).click();
  await generate(page, "recovery", (await api.create()).email);
  await expect(page.getByText("Links have not been tested with your app.")).toBeVisible();
  await expectFinished(page, "app-test-due");

  const { stdout } = await run(["staff", "reset", "first@staff.example.com"], desk.options);
  await setUp(desk.url + /\/setup\?token=\S+/.exec(stdout)[0]);
  await expect(button(page, "Generate link")).toBeVisible();
});

test("a tab that was opened before the app test passed stops asking for the test", async ({ page, desk, api, app }) => {
  const { email } = await api.create();
  const reminder = page.getByText("Links have not been tested with your app.");
  await desk.enter(page, "support");
  await generate(page, "magiclink", email);
  await expect(reminder).toBeVisible();
  await run(["app", "test", "--email", freshEmail(), "--url", (await app("path-only")).url, "--save"], desk.options);
  await generate(page, "magiclink", (await api.create()).email);
  await expect(reminder).toBeHidden();
});

test("linkdesk app test exits 0 only for a sign-in, and --save satisfies doctor", async ({ desk, app }) => {
  const email = freshEmail();
  const testApp = async (shape, ...flags) =>
    run(["app", "test", "--email", email, "--url", (await app(shape)).url, ...flags], desk.options);
  const doctor = async () => (await run(["doctor"], desk.options)).stdout;
  expect(await testApp("code-only", "--save")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("two ways to fix"),
  });
  expect(await testApp("single-page")).toMatchObject({ code: 1, stdout: expect.stringContaining("your own browser") });
  expect(await testApp("url-only")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/triggers[^]+Passed[^]+--save/),
  });
  expect(await doctor()).toMatch(/warning App test: .*linkdesk app test/);
  expect((await testApp("url-only", "--save")).code).toBe(0);
  expect(await doctor()).toMatch(/ok +App test/);
});
