import { run, STAFF_PASSWORD } from "../test/command";
import { freshEmail } from "../test/contract/client";
import { postAction, sessionCookie } from "../test/http-client";
import { scratchFolder } from "../test/used-secrets";
import { expect, test } from "./fixtures";
import { alert, button, expectFinished, field, readResult, signIn } from "./screen";

test("with no settings the desk is a demo, whose links really work", async ({ page, ownDesk }) => {
  const desk = await ownDesk({});
  await page.goto(desk.url);
  await expect(button(page, "Sign in")).toBeEnabled();
  await expectFinished(page, "sign-in");
  await signIn(page, "admin@example.com", "linkdesk-demo");
  await expect(page.getByText("This is a demo with sample accounts. To connect")).toBeVisible();
  await expectFinished(page, "demo-empty");
  await button(page, "Authenticator").click();
  await expect(page.getByRole("note")).toContainText("need their authenticator");
  await button(page, "Generate link").click();
  const { link } = await readResult(page);
  await expectFinished(page, "demo-result");
  await page.goto(link);
  await expect(page.getByText("You are now signed in as authenticator@example.com")).toBeVisible();
  expect(page.url()).toBe(`${desk.url}/sandbox/welcome`);
  await page.goto(link);
  await expect(alert(page)).toContainText("already used, was replaced by a newer link, or has expired");
  expect((await fetch(`${desk.url}/sandbox/auth/v1/admin/users`)).status).toBe(401);
});

test("neither a demo account nor its cookie opens a real project in the same folder", async ({ ownDesk, env }) => {
  const demo = await ownDesk({});
  const cookie = await sessionCookie(demo.url, "admin@example.com", "linkdesk-demo");
  expect(cookie).toBeTruthy();
  const real = await ownDesk(env, demo.options.folder);
  expect(await sessionCookie(real.url, "admin@example.com", "linkdesk-demo")).toBeUndefined();
  expect((await fetch(`${real.url}/api/accounts?project=default&q=ada`, { headers: { cookie } })).status).toBe(401);
  for (const path of ["/sandbox/auth/v1/health", "/sandbox/welcome", "/sandbox/continue"])
    expect((await fetch(real.url + path)).status).toBe(404);
});

test("the link printed at start makes the first admin, once", async ({ page, browser, ownDesk, env }) => {
  const desk = await ownDesk(env);
  const [link] = await desk.waitFor(/http\S+\/setup\?token=\S+/);
  await page.goto(link);
  await field(page, "Email").fill("first@staff.example.com");
  await field(page, "Password").fill("password1234");
  await button(page, "Save and sign in").click();
  await expect(alert(page)).toContainText("too easy to guess");
  await field(page, "Password").fill(STAFF_PASSWORD);
  await button(page, "Save and sign in").click();
  await expect(page.getByRole("link", { name: "Settings" })).toBeVisible();

  const stranger = await browser.newPage();
  await stranger.goto(link);
  await expect(alert(stranger)).toContainText("has been used");
  await stranger.close();
  const again = await postAction(desk.url, "setupAction", {
    token: link.split("=")[1],
    email: "second@staff.example.com",
    password: STAFF_PASSWORD,
  });
  expect(again.problem.code).toBe("setup_link_spent");
});

test("a stranger who posts straight to the action gets nothing, and GoTrue is not called", async ({
  desk,
  gateway,
}) => {
  const request = { project: "default", type: "invite", email: freshEmail(), reason: "x" };
  for (const cookie of ["", "linkdesk.session=made.up"])
    expect((await postAction(desk.url, "makeLinkAction", request, { cookie })).problem.code).toBe("signed_out");
  expect(gateway.calls).toEqual([]);
  expect((await postAction(desk.url, "makeLinkAction", request, { cookie: await desk.cookie("support") })).ok).toBe(
    true,
  );
});

test("half a configuration or a publishable key stops the start with one line", async () => {
  const start = (env) =>
    run(["start"], { folder: scratchFolder().path, env: { SUPABASE_URL: "https://abc.example.com", ...env } });
  expect(await start({})).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^linkdesk: SUPABASE_SERVICE_ROLE_KEY is missing.*\n$/),
  });
  expect(await start({ SUPABASE_SECRET_KEY: "sb_publishable_abc" })).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^linkdesk: SUPABASE_SECRET_KEY is a publishable key.*\n$/),
  });
});
