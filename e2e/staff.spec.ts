import { TOTP } from "otpauth";
import { addStaff, run, STAFF_PASSWORD } from "../test/command";
import { freshEmail } from "../test/contract/client";
import { freePort } from "../test/free-port";
import { postAction, sessionCookie } from "../test/http-client";
import { noteSecrets } from "../test/used-secrets";
import { expect, test } from "./fixtures";
import { alert, button, expectFinished, field, fillForm, readResult, signIn } from "./screen";

const status = async (desk, cookie) =>
  (await fetch(`${desk.url}/api/accounts?project=default&q=nobody`, { headers: { cookie } })).status;

async function signOut(page) {
  await page.getByRole("banner").getByRole("button").last().click();
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await page.waitForURL(/sign-in/);
}

test("a new staff member sets a password, enrols an authenticator, and needs it from then on", async ({
  page,
  ownDesk,
  env,
}) => {
  const desk = await ownDesk({ ...env, LINKDESK_REQUIRE_TOTP: "" });
  const { stdout } = await run(["staff", "add", "new@staff.example.com", "--role", "support"], {
    ...desk.options,
    env: { ...env, AUTH_URL: desk.url },
  });
  await page.goto(/http\S+/.exec(stdout)[0]);
  await field(page, "Password").fill(STAFF_PASSWORD);
  await button(page, "Save and sign in").click();
  const secret = await field(page, "Set-up key").inputValue();
  const code = (ahead) => new TOTP({ secret }).generate({ timestamp: Date.now() + ahead });
  await expectFinished(page, "enrol");
  await field(page, "Authenticator code").fill(code(0));
  await button(page, "Verify").click();
  const recovery = (await page.locator("pre").innerText()).split("\n");
  noteSecrets(secret, ...recovery);
  await page.getByRole("link", { name: "Continue" }).click();

  for (const second of [code(30_000), recovery[0]]) {
    await expect(button(page, "Generate link")).toBeEnabled();
    await signOut(page);
    await signIn(page, "new@staff.example.com");
    await field(page, "Authenticator code").fill(second);
    await page.keyboard.press("Enter");
  }
  await expect(button(page, "Generate link")).toBeEnabled();
  await page.goto(`${desk.url}/profile`);
  await expectFinished(page, "profile");
});

test("sign-out ends a copied cookie; a session that ends mid-form keeps the form; no redirect leaves the desk", async ({
  page,
  context,
  desk,
  api,
}) => {
  const email = await addStaff(desk.options, "support", freshEmail("staff"));
  await page.goto(`${desk.url}/sign-in?next=//other.example.com`);
  await signIn(page, email);
  await page.waitForURL(`${desk.url}/`);
  await fillForm(page, "recovery", (await api.create()).email);
  const { name, value, httpOnly } = (await context.cookies()).find((cookie) => cookie.name === "linkdesk.session");
  expect([httpOnly, await status(desk, `${name}=${value}`)]).toEqual([true, 200]);

  const other = await context.newPage();
  await other.goto(desk.url);
  await signOut(other);
  expect(await status(desk, `${name}=${value}`)).toBe(401);

  await button(page, "Generate link").click();
  const [again] = await Promise.all([
    context.waitForEvent("page"),
    alert(page).getByRole("link", { name: "Sign in again" }).click(),
  ]);
  await signIn(again, email);
  await again.waitForURL(`${desk.url}/`);
  await button(page, "Generate link").click();
  expect(await api.open({ action_link: (await readResult(page)).link })).toBe("session");
});

test("an admin adds, limits, resets and disables staff, each at once, and cannot remove the last admin @feeds-leak-search", async ({
  page,
  ownDesk,
  env,
  api,
}) => {
  // Other tests add admins to the shared desk.
  const desk = await ownDesk({ ...env, LINKDESK_SANDBOX: "true" });
  const email = freshEmail("staff");
  const dialog = page.getByRole("dialog");
  const row = (address) => page.getByRole("row").filter({ hasText: address });
  async function setUp() {
    const token = (await field(dialog, "Set-up link").inputValue()).split("=")[1];
    noteSecrets(token);
    await button(dialog, "Done").click();
    await postAction(desk.url, "setupAction", { token, email, password: STAFF_PASSWORD });
    return sessionCookie(desk.url, email);
  }
  await desk.enter(page, "admin", "/staff");
  await expectFinished(page, "staff");
  await button(page, "Add staff").click();
  await field(dialog, "Email").fill(email);
  await button(dialog, "Add").click();
  const first = await setUp();
  const made = await postAction(
    desk.url,
    "makeLinkAction",
    { project: "default", type: "invite", email: freshEmail(), reason: "ticket 4821" },
    { cookie: first },
  );

  await button(row(email), "Change").click();
  await field(dialog, "Limit to some projects").check();
  await field(dialog, "Sandbox").check();
  await expectFinished(page, "staff-dialog");
  await button(dialog, "Save").click();
  await expect(row(email)).toContainText("Sandbox");
  expect(await status(desk, first)).toBe(403);

  await button(row(email), "Reset").click();
  await button(dialog, "Reset").click();
  const second = await setUp();
  expect([await status(desk, first), await status(desk, second)]).toEqual([401, 403]);
  await button(row(email), "Disable").click();
  await button(dialog, "Disable").click();
  await expect(dialog).toContainText("Revoked 1 link.");
  expect([await status(desk, second), await api.open({ action_link: made.value.links[0].secrets.actionLink })]).toEqual(
    [401, "otp_expired"],
  );

  await page.reload();
  await expect(row(email)).toContainText("Disabled");
  await button(row("admin@staff.example.com"), "Disable").click();
  await button(dialog, "Disable").click();
  await expect(dialog.getByRole("alert")).toContainText("last admin");
});

test("staff reset and staff disable work from a terminal on a running desk", async ({ desk }) => {
  for (const command of ["reset", "disable"]) {
    const email = await addStaff(desk.options, "support", freshEmail("staff"));
    const cookie = await sessionCookie(desk.url, email);
    expect(await run(["staff", command, email], desk.options)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(`"action":"staff.${command}"`),
    });
    expect(await status(desk, cookie)).toBe(401);
  }
  expect(await run(["staff", "disable", "nobody@example.com"], desk.options)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("is not on the staff"),
  });
});

test("behind an HTTPS proxy the cookie is secure, and only the proxy's word counts for the caller's address", async ({
  desk,
  ownDesk,
  env,
}) => {
  const PORT = await freePort();
  const proxied = await ownDesk({ ...env, PORT, AUTH_URL: "https://desk.example.com", LINKDESK_TRUSTED_PROXIES: "1" });
  const headers = { "x-forwarded-for": "192.0.2.66, 198.51.100.7", "x-linkdesk-caller": "192.0.2.66" };
  for (const [each, url, ip] of [
    [proxied, `http://127.0.0.1:${PORT}`, "198.51.100.7"],
    [desk, desk.url, "127.0.0.1"],
  ]) {
    const email = await addStaff(each.options, "support", freshEmail("staff"));
    expect(await sessionCookie(url, email, STAFF_PASSWORD, headers)).toMatch(
      each === proxied ? /^__Host-linkdesk/ : /^linkdesk/,
    );
    expect(each.sql("select ip from events where staff = ?", email)).toEqual([{ ip }]);
  }
});

test("a stale Staff page is refused, and disabling an admin ends the set-up link that they kept", async ({
  page,
  ownDesk,
  env,
}) => {
  const desk = await ownDesk(env);
  const cookie = await sessionCookie(desk.url, await addStaff(desk.options, "admin", "leaver@staff.example.com"));
  const access = { email: "kept@staff.example.com", role: "admin", projects: null };
  await postAction(desk.url, "addStaffAction", access, { cookie });
  await desk.enter(page, "admin", "/staff");
  const dialog = page.getByRole("dialog");
  const row = (name) => page.getByRole("row").filter({ hasText: name });
  await button(row("kept@"), "Change").click();
  await postAction(desk.url, "changeAccessAction", { ...access, role: "auditor" }, { cookie });
  await button(dialog, "Save").click();
  await expect(dialog).toContainText("changed after you opened this page");
  await button(dialog, "Cancel").click();
  await expect(row("kept@")).toContainText("auditor");

  await button(row("leaver@"), "Disable").click();
  await button(dialog, "Disable").click();
  await expect(dialog).toContainText("Revoked 0 links");
  await expect(dialog).toContainText("To get new links, reset these staff members: kept@staff.example.com");
  await expectFinished(page, "staff-disabled");
  expect(desk.sql("select * from setup_links where staff_id is not null")).toEqual([]);
  await button(dialog, "Done").click();
  await button(row("leaver@"), "Revoke links").click();
  await button(dialog, "Revoke links").click();
  await expect(dialog).toContainText("Revoked 0 links");
});

test("Settings shows how each saved rule is read, and flags one that protects nobody", async ({ page, desk }) => {
  desk.setPolicy({ protectedDomains: ["example.org"], protectedMetadata: ['role=admin",', "user_metadata.vip=true"] });
  await desk.enter(page, "admin", "/settings#access");
  const rules = page.getByRole("list", { name: "Saved rules" });
  await expect(rules).toContainText("“role” in its app metadata is or includes “admin”");
  await expect(page.getByRole("note").filter({ hasText: "may not match any account" }).first()).toBeVisible();
  await expectFinished(page, "settings-rules");
  await field(page, "Protected app metadata").fill('"roles": ["admin", "owner"],');
  await button(page, "Save").click();
  await expect(rules).toContainText("“roles” in its app metadata is or includes “owner”");
});
