import { continuePage, pagePolicy } from "../lib/adapters/page/continue-page";
import { freshEmail, PASSWORD, tokenOf } from "../test/contract/client";
import { html, startWebHost } from "../test/web-host";
import { expect, test as base } from "./fixtures";
import { alert, button, expectFinished, field } from "./screen";

const PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";
const BRAND = { name: "Shop", accent: "#ffe600", logo: `data:image/png;base64,${PIXEL}`, contact: "help@example.com" };

const test = base.extend({
  async settings({ gotrue }, use) {
    const destination = { url: `${gotrue.url}/verify`, token: "token", next: "redirect_to" };
    await use({ ...destination, brand: BRAND, passwords: { auth: gotrue.url, key: "", signIn: "/sign-in" } });
  },
  /** The URL of a page that sets passwords, served under the policy that Settings advises. */
  async pageUrl({ gotrue, settings }, use) {
    const host = await startWebHost();
    const policy = `default-src 'none'; ${pagePolicy(gotrue.url)}`;
    host.paths["/c.html"] = html(continuePage(settings), { "content-security-policy": policy });
    await use(`${host.url}/c.html`);
    await host.close();
  },
});

const fragmentOf = (link) => `#type=${link.verification_type}&next=&set=password&token=${tokenOf(link)}`;

async function setPassword(page, password) {
  await field(page, "New password").fill(password);
  await button(page, "Set password").click();
}

test("a password manager sees the form only once it holds the account's email", async ({ page, api, pageUrl }) => {
  const email = freshEmail();
  await page.goto(pageUrl + fragmentOf(await api.link("invite", email)));
  await page.evaluate(() => {
    window.submitted = [];
    addEventListener("submit", ({ target }) => window.submitted.push([...new FormData(target).values()]), true);
  });
  await field(page, "New password").fill(PASSWORD);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading")).toHaveText("Your password is set");
  expect(await page.evaluate(() => window.submitted)).toEqual([[email, PASSWORD]]);
});

test("a reload after a refused password is warned of, and then explained with the support contact", async ({
  page,
  api,
  pageUrl,
}) => {
  await page.goto(pageUrl + fragmentOf(await api.link("recovery", (await api.create()).email)));
  await setPassword(page, PASSWORD);
  await expect(alert(page)).toContainText("that you have now");
  expect(await page.evaluate(() => [location.hash, history.state])).toEqual(["", "interrupted"]);
  const warnings = [];
  page.on("dialog", (dialog) => warnings.push(dialog.type()) && dialog.accept());
  await page.reload();
  expect(warnings).toEqual(["beforeunload"]);
  await expect(alert(page)).toContainText("is used up. Ask support (help@example.com) for a new one.");
  await expect(alert(page).getByRole("link")).toHaveAttribute("href", "mailto:help@example.com");
  await expect(page).toHaveTitle("This link no longer works · Shop");
  expect(await page.locator("img").evaluate((logo) => logo.naturalWidth)).toBe(1);
  await expect(button(page, "Enter a code instead")).toBeVisible();
});

test("a password whose capital is not one of A to Z is told which letters count", async ({ page, api, pageUrl }) => {
  const sets = "abcdefghijklmnopqrstuvwxyz, ABCDEFGHIJKLMNOPQRSTUVWXYZ, 0123456789, !@#$";
  const msg = `Password should contain at least one character of each: ${sets}.`;
  const json = { error_code: "weak_password", msg, weak_password: { reasons: ["characters"] } };
  await page.route("**/user", (route) => route.fulfill({ status: 422, json }), { times: 1 });
  await page.goto(pageUrl + fragmentOf(await api.link("invite", freshEmail())));
  await setPassword(page, "Übermorgen2026");
  await expect(alert(page)).toContainText(/a capital letter \(A to Z\).*a symbol \(!@#\$\)\. Only A to Z count/);
  await expect(button(page, "Set password")).toHaveCSS("background-color", "rgb(255, 230, 0)");
  await expectFinished(page, "continue-brand");
  await setPassword(page, "Uebermorgen2026!");
  await expect(page.getByRole("heading")).toHaveText("Your password is set");
});

test("a token of another form is taken whole, and the link of a test message opens nothing", async ({
  page,
  pageUrl,
}) => {
  const link = `${pageUrl}#type=invite&next=&set=password&length=40&token=${"Zm9v_YmFy-".repeat(4)}`;
  await page.goto(link);
  await expect(field(page, "New password")).toBeVisible();
  await page.goto(link.slice(0, -1));
  await expect(alert(page)).toContainText("Part of the link is missing");
  await page.goto(`${pageUrl}#test`);
  await expect(page.getByRole("heading")).toHaveText("This is a test message");
  await expect(page.getByRole("status")).toContainText("opens no account");
  await expect(page.getByRole("button")).toHaveCount(0);
});

test("a preview in a sandboxed frame shows the first step, calls nothing and leaves the focus alone", async ({
  page,
  settings,
}) => {
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.setContent('<input autofocus><iframe sandbox="allow-scripts" height="600"></iframe>');
  const frame = page.frameLocator("iframe");
  async function preview(type, language) {
    await page.getByRole("textbox").focus();
    const file = continuePage({ ...settings, preview: { type, language } });
    await page.locator("iframe").evaluate((iframe, text) => (iframe.srcdoc = text), file);
  }
  await preview("invite", "ja");
  await expect(frame.getByRole("heading")).toHaveText("招待の承諾");
  await expect(page.getByRole("textbox")).toBeFocused();
  await frame.getByLabel("新しいパスワード").fill(PASSWORD);
  await frame.getByRole("button").click();
  await preview("email_change_new", "en");
  await button(frame, "Continue").click();
  await expect(frame.getByRole("heading")).toHaveText("Confirm your email change");
  expect(requests).toEqual([]);
});
