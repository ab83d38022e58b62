import { readFileSync } from "node:fs";
import { projectEnv } from "../test/command";
import { freshEmail, locationOf, PASSWORD, totp, withAuthenticator } from "../test/contract/client";
import { startGateway } from "../test/gateway";
import { postAction } from "../test/http-client";
import { linkIn } from "../test/smtp";
import { PUBLISHABLE_KEY, startSupabaseGateway } from "../test/supabase-gateway";
import { html, startWebHost } from "../test/web-host";
import { expect, test } from "./fixtures";
import { alert, button, choose, expectFinished, field, fillForm, generate, readResult, tab } from "./screen";

const NEW_PASSWORD = "a password of their own";

async function setPassword(customer, password = NEW_PASSWORD) {
  await field(customer, "New password").fill(password);
  await button(customer, "Set password").click();
}

async function proceed(customer, link) {
  await customer.goto(link);
  await button(customer, "Continue").click();
}

async function download(desk) {
  const headers = { cookie: await desk.cookie("admin") };
  return (await fetch(`${desk.url}/api/continue-page?project=default`, { headers })).text();
}

async function enterCode(customer, email, code) {
  await field(customer, "Email").fill(email);
  await field(customer, "Code").fill(code);
  await button(customer, "Continue").click();
}

async function linksFor(desk, email, type, more) {
  const request = { project: "default", type, email, reason: "ticket 4821", ...more };
  const { value } = await postAction(desk.url, "makeLinkAction", request, { cookie: await desk.cookie("admin") });
  return value.links.map(({ secrets }) => secrets);
}

async function linkFor(desk, email, type = "recovery", more = {}) {
  return (await linksFor(desk, email, type, more))[0];
}

for (const behind of ["the gateway", "nothing"]) {
  test(`behind ${behind}, each of six customers ends with a password sign-in`, async ({
    page,
    context,
    ownDesk,
    gotrue,
    api,
    smtp,
  }) => {
    test.slow();
    const front = await (behind === "nothing"
      ? startGateway(gotrue.url)
      : startSupabaseGateway(gotrue.url, gotrue.key));
    const desk = await ownDesk({ ...projectEnv(front.url, gotrue.key), ...smtp.env });
    const host = await startWebHost();
    await desk.enter(page, "admin", "/settings#links");
    await field(page, "Continue page URL").fill(`${host.url}/continue.html`);
    await field(page, "Continue page sets passwords").check();
    await field(page, "Publishable key").fill(gotrue.key);
    await button(page, "Save").click();
    await expect(field(page, "Publishable key")).toHaveAccessibleDescription(/secret key/);
    await field(page, "Publishable key").fill(PUBLISHABLE_KEY);
    await button(page, "Save").click();
    await expect(page.getByText(/A check failed.*404/)).toBeVisible();
    expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThanOrEqual(1100);
    const file = await download(desk);
    expect([Buffer.byteLength(file) <= 55_000, file.includes(PUBLISHABLE_KEY)]).toEqual([true, behind !== "nothing"]);
    const allowed = await field(page, "Allow for this file").inputValue();
    host.paths["/continue.html"] = html(file, { "content-security-policy": `default-src 'none'; ${allowed}` });
    await tab(page, "Checks").click();
    await button(page, "Check again").click();
    await expect(page.getByText(`sets passwords through ${front.url}.`)).toBeVisible();
    await page.getByRole("link", { name: "Desk" }).click();

    const customer = await context.newPage();
    const origins = new Set();
    const sessions = new Set();
    customer.on("request", (request) => {
      origins.add(new URL(request.url()).origin);
      if (request.headers().authorization) sessions.add(request.headers().authorization.slice(7));
    });
    async function finish(email) {
      await setPassword(customer);
      await expectPasswordSet(email);
    }
    async function expectPasswordSet(email) {
      await expect(customer.getByRole("link", { name: "Go to sign-in" })).toHaveAttribute(
        "href",
        "https://app.example.com",
      );
      expect((await api.signIn(email, NEW_PASSWORD)).status, email).toBe(200);
    }

    const forgot = await api.create();
    await customer.goto((await linkFor(desk, forgot.email)).safeLink);
    await finish(forgot.email);

    const invited = freshEmail();
    await customer.goto((await linkFor(desk, invited, "invite")).safeLink);
    await finish(invited);

    const { user, factor } = await withAuthenticator(api);
    await customer.goto((await linkFor(desk, user.email)).safeLink);
    await setPassword(customer);
    const code = totp(factor.totp.secret);
    await field(customer, "Authenticator code").fill(code === "000000" ? "111111" : "000000");
    await button(customer, "Continue").click();
    await expect(alert(customer)).toContainText("wrong or too old");
    await field(customer, "Authenticator code").fill(`${code.slice(0, 3)} ${code.slice(3)}`);
    await button(customer, "Continue").click();
    await expectPasswordSet(user.email);

    const scanned = await api.create();
    const { safeLink } = await linkFor(desk, scanned.email);
    await fetch(safeLink);
    await customer.goto(safeLink);
    await expect(button(customer, "Set password")).toBeVisible();
    await customer.goto("about:blank");
    await customer.goto(safeLink);
    await finish(scanned.email);

    const caller = await api.create();
    await page.bringToFront();
    const spoken = await generate(page, "recovery", caller.email);
    await choose(page, "More", "Code only");
    await expect(page.getByText(`The customer goes to ${host.url}/continue.html`)).toBeVisible();
    await customer.goto(`${host.url}/continue.html`);
    await field(customer, "Email").fill(` ${caller.email.toUpperCase().replace("@", " @")}`);
    await field(customer, "Code").fill("00000 00000");
    await button(customer, "Continue").click();
    await expect(alert(customer)).toContainText("wrong, used or expired");
    await field(customer, "Code").fill(`${spoken.code.slice(0, 3)} - ${spoken.code.slice(3)}`);
    await button(customer, "Continue").click();
    await finish(caller.email);

    await expect
      .poll(() =>
        Promise.all(
          [...sessions].map(async (bearer) => (await api.call("GET", "/user", undefined, { bearer })).status),
        ),
      )
      .toEqual([...sessions].map(() => 403));
    expect(sessions.size).toBeGreaterThanOrEqual(5);
    expect([...origins].filter((origin) => origin !== "null").sort()).toEqual([front.url, host.url].sort());
    expect(await customer.evaluate(() => [localStorage.length, sessionStorage.length, location.hash])).toEqual([
      0,
      0,
      "",
    ]);

    const lost = await api.create();
    const newEmail = freshEmail("new");
    await page.bringToFront();
    await fillForm(page, "email_change", lost.email, { "New email": newEmail, "Redirect to": `${host.url}/app` });
    await field(page, "Old mailbox is lost").check();
    await button(page, "Generate link").click();
    await expect(button(page, "Cancel")).toBeFocused();
    if (behind === "nothing") await expectFinished(page, "lost-mailbox");
    await button(page, "I have checked who is asking").click();
    await button(page, "Send email").click();
    await expect(page.getByText(`Sent to ${newEmail}.`)).toBeVisible();
    expect((await api.user(lost.id)).email).toBe(lost.email);
    host.paths["/app"] = html("<title>App</title>");
    await proceed(customer, linkIn(smtp.to(newEmail)[0]));
    await customer.waitForURL(/\/app#access_token=/);
    await button(page, "Force a reset…").click();
    await page.getByRole("dialog").getByLabel("I have checked").check();
    await button(page, "Restore access").click();
    await expect(page.getByRole("heading", { name: "Password reset" })).toBeVisible();
    await readResult(page);
    await customer.goto(await field(page, "Scanner-safe link").inputValue());
    await setPassword(customer);
    await expect(customer.getByRole("link", { name: "Continue" })).toHaveAttribute("href", `${host.url}/app`);
    expect((await api.signIn(newEmail, NEW_PASSWORD)).status).toBe(200);
    await expect(button(page, "Force a reset…")).toHaveCount(0);
    await Promise.all([front.close(), host.close()]);
  });
}

test.describe("on the page", () => {
  test.beforeEach(async ({ desk, site }) => {
    desk.setPolicy({ name: "Shop <b>", continuePageUrl: `${site.url}/c.html`, pageSetsPasswords: true });
    site.files["/c.html"] = await download(desk);
    site.files["/released.html"] = readFileSync("test/fixtures/continue-0.1.0.html.txt", "utf8").replace(
      "https://abc.example.com/auth/v1",
      desk.options.env.SUPABASE_AUTH_URL,
    );
  });

  test("each refusal and a dropped connection can be tried again on one link", async ({ page, desk, api }) => {
    const { email } = await api.create();
    const { safeLink } = await linkFor(desk, email);
    await page.route("**/settings", (route) => route.abort(), { times: 2 });
    await page.goto(safeLink);
    await setPassword(page);
    await expect(alert(page)).toContainText("connection failed");
    for (const [password, reason] of [
      ["abc", "at least 6 characters"],
      ["é".repeat(37), "too long"],
      [PASSWORD, "that you have now"],
    ]) {
      await setPassword(page, password);
      await expect(alert(page)).toContainText(reason);
      await expect(field(page, "New password")).toHaveValue(password);
    }
    await expect(page.getByText("Shop <b>")).toBeVisible();
    await expect(page.locator("[autocomplete=username]")).toHaveValue(email);
    await expectFinished(page, "continue-password");

    // GoTrue sets it, and the answer is lost.
    await page.route("**/user", (route) => route.fetch().then(() => route.abort()), { times: 1 });
    await setPassword(page);
    await expect(alert(page)).toContainText("connection failed");
    await button(page, "Set password").click();
    await expect(page.getByRole("heading")).toHaveText("Your password is set");
    await page.goto(safeLink);
    await setPassword(page, "yet another password");
    await expect(alert(page)).toContainText(/used or has expired.*ask support for a new one/);
    await expect(page.getByText("was not saved")).toBeVisible();
  });

  test("an invitee who reloads or leaves keeps the link, and is led to its redirect afterwards", async ({
    page,
    desk,
    api,
    site,
  }) => {
    const email = freshEmail();
    const { safeLink } = await linkFor(desk, email, "invite", { redirectTo: `${site.url}/welcome?team=red` });
    await page.goto(safeLink);
    await setPassword(page, "abc");
    await expect(alert(page)).toContainText("too short");
    await page.goto("about:blank");
    await page.goto(safeLink);
    await page.reload();
    await setPassword(page);
    await page.getByRole("link", { name: "Continue" }).click();
    await page.waitForURL(`${site.url}/welcome?team=red`);
    expect((await api.signIn(email, NEW_PASSWORD)).status).toBe(200);

    // The page does not know these sites, so Supabase's allow list decides.
    for (const [host, lands] of [
      ["shop.example.com", "https://shop.example.com/cart"],
      ["other.example.com", "https://app.example.com"],
    ]) {
      const made = await linkFor(desk, freshEmail(), "invite", { redirectTo: "https://shop.example.com/cart" });
      await page.goto(made.safeLink.replace("shop.example.com", host));
      await setPassword(page);
      const onward = await page.getByRole("link", { name: "Continue" }).getAttribute("href");
      expect(locationOf(await api.visit({ action_link: onward })).split("#")[0]).toBe(lands);
    }
  });

  test("without its fragment, a link asks for the code and finishes what that was for", async ({ page, desk, api }) => {
    await page.route("https://app.example.com/**", (route) => route.fulfill({ body: "" }));
    async function expectSession(email) {
      await page.waitForURL(/^https:\/\/app.example.com\/#access_token=/);
      const bearer = new URLSearchParams(new URL(page.url()).hash.slice(1)).get("access_token");
      expect((await api.call("GET", "/user", undefined, { bearer })).body.email).toBe(email);
    }
    for (const [type, email, more] of [
      ["magiclink", (await api.create()).email],
      ["signup", freshEmail(), { password: PASSWORD }],
    ]) {
      const { safeLink, code } = await linkFor(desk, email, type, more);
      await page.goto(safeLink.split("#")[0]);
      await enterCode(page, `Ada <${email}>`, code);
      await expectSession(email);
    }

    const user = await api.create();
    const name = freshEmail("new").split("@")[0];
    const newEmail = `${name}@xn--bcher-kva.example`;
    const [current, next] = await linksFor(desk, user.email, "email_change", { newEmail });
    await page.goto(next.safeLink.split("#")[0]);
    await enterCode(page, `${name}@bücher.example`, next.code);
    await expect(page.getByRole("status")).toContainText("your other address");
    expect((await api.user(user.id)).email).toBe(user.email);
    // Links from an earlier release do not state their type.
    await page.goto(current.safeLink.split("?")[0]);
    await enterCode(page, user.email, current.code);
    await expect(page.getByRole("status")).toHaveText(`From now on, sign in as ${newEmail}.`);
    expect((await api.user(user.id)).email).toBe(newEmail);

    const { code } = await linkFor(desk, newEmail, "magiclink");
    await page.reload();
    await enterCode(page, newEmail, code);
    await button(page, "Sign in without a new password").click();
    await expectSession(newEmail);
  });

  test("links and pages of either version work together, and a page that is barred goes the ordinary way", async ({
    page,
    desk,
    api,
    site,
  }) => {
    await page.route("https://app.example.com/**", (route) => route.fulfill({ body: "" }));
    const ordinary = async (change) => {
      const { safeLink } = await linkFor(desk, (await api.create()).email);
      await proceed(page, change(safeLink.replace(/next=[^&]*/, `next=${encodeURIComponent(`${site.url}/app`)}`)));
      await page.waitForURL(/\/app#access_token=/);
    };
    await ordinary((link) => link.replace("c.html", "released.html"));
    await ordinary((link) => link.replace("&set=password", ""));
    await page.goto((await linkFor(desk, (await api.create()).email, "magiclink")).safeLink);
    await page.reload();
    await expect(alert(page)).toContainText("Open the link from your message again");
    await expect(page.getByRole("button")).toHaveCount(0);
    site.files["/barred.html"] = site.files["/c.html"].replace(/connect-src [^"]*/, "");
    const quiet = await site.customer();
    const { safeLink } = await linkFor(desk, (await api.create()).email);
    await proceed(quiet, safeLink.replace("c.html", "barred.html").replace(/next=[^&]*/, `next=${site.url}/app`));
    await quiet.waitForURL(/\/app#access_token=/);
    site.files["/keyed.html"] = site.files["/c.html"].replace("data-auth", `data-key="${PUBLISHABLE_KEY}" data-auth`);
    await quiet.goto((await linkFor(desk, (await api.create()).email)).safeLink.replace("c.html", "keyed.html"));
    await setPassword(quiet);
    await expect(quiet.getByRole("heading")).toHaveText("Your password is set");
    await quiet.close();
  });

  test("the page follows the browser, a message the account, and staff can switch it", async ({
    page,
    browser,
    desk,
    api,
    site,
    smtp,
  }) => {
    const customer = await browser.newPage({ locale: "ja-JP" });
    await customer.goto(`${site.url}/c.html`);
    await expect(customer.getByRole("heading")).toHaveText("コードの入力");
    await expect(customer.locator("html")).toHaveAttribute("lang", "ja");
    await customer.close();

    await desk.enter(page, "admin", "/settings#messages");
    await field(page, "Written in").selectOption("French");
    await field(page, "Subject").fill("Un nouveau départ");
    await button(page, "Save").click();
    await expect(page.getByText("Saved.")).toBeVisible();
    const { email } = await api.create({ user_metadata: { locale: "de_CH" } });
    await page.getByRole("link", { name: "Desk" }).click();
    await generate(page, "recovery", email);
    const draft = page.getByRole("link", { name: "Open email draft" });
    await expect(draft).toHaveAttribute("href", /Passwort/);
    await field(page, "Language").selectOption("French");
    await expect(draft).toHaveAttribute("href", /Un%20nouveau/);
    await button(page, "Send email").click();
    await expect.poll(() => smtp.to(email).map(({ subject }) => subject)).toEqual(["Un nouveau départ"]);
  });
});

test("the playground shows the page on the sandbox, as far as a password sign-in", async ({ page, context, desk }) => {
  await desk.enter(page, "qa", "/playground");
  const open = async () =>
    (await Promise.all([context.waitForEvent("page"), button(page, "Open the continue page").last().click()]))[0];
  for (const journey of ["Has an authenticator", "Lost the mailbox"]) {
    await field(page, "Flow").selectOption(journey);
    await page.getByRole("button", { name: /^Generate a/ }).click();
    let customer = await open();
    if (journey === "Lost the mailbox") {
      await button(customer, "Continue").click();
      await expect(customer.getByText("You are now signed in")).toBeVisible();
      await button(page, "Force a reset").click();
      await expect(button(page, "Open the continue page")).toHaveCount(2);
      await expectFinished(page, "playground-journey");
      customer = await open();
      await setPassword(customer);
    } else {
      await setPassword(customer);
      await field(customer, "Authenticator code").fill(await page.getByText(/^\d{6}$/).innerText());
      await button(customer, "Continue").click();
    }
    const [email] = /qa\.\S+@example.com/.exec(await customer.getByRole("status").innerText());
    await customer.getByRole("link", { name: "Go to sign-in" }).click();
    await field(customer, "Email").fill(email);
    await field(customer, "Password").fill(NEW_PASSWORD);
    await button(customer, "Sign in").click();
    await expect(customer.getByText(`signed in as ${email}, with a password`)).toBeVisible();
  }
});
