import { readFileSync } from "node:fs";
import { run } from "../test/command";
import { freshEmail, PASSWORD } from "../test/contract/client";
import { linkIn } from "../test/smtp";
import { expect, test } from "./fixtures";
import { alert, button, choose, clipboard, expectFinished, field, fillForm, generate, tab } from "./screen";

const TYPES = ["signup", "invite", "magiclink", "recovery", "email_change_current", "email_change_new"];
const result = (page) => page.getByRole("region", { name: "Result" });

async function makeFresh(page, api, type, more = {}) {
  const email = ["signup", "invite"].includes(type) ? freshEmail() : (await api.create()).email;
  const own = {
    ...(type === "signup" && { Password: PASSWORD }),
    ...(type.startsWith("email") && { "New email": freshEmail("new") }),
  };
  return {
    recipient: type === "email_change_new" ? own["New email"] : email,
    ...(await generate(page, type, email, { ...own, ...more })),
  };
}

async function setUpContinuePage(page, desk, site, more = {}) {
  await desk.enter(page, "admin", "/settings#links");
  for (const [name, value] of Object.entries({ "Continue page URL": `${site.url}/continue.html`, ...more }))
    await field(page, name).fill(value);
  await button(page, "Save").click();
  await expect(page.getByText("Saved.")).toBeVisible();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "Download continue page" }).click(),
  ]);
  site.files["/continue.html"] = readFileSync(await download.path(), "utf8");
  await tab(page, "Checks").click();
  await button(page, "Check again").and(page.locator(":not([aria-disabled=true])")).click();
  await expect(page.getByText("is a continue page, and leads to")).toBeVisible();
  await page.getByRole("link", { name: "Desk" }).click();
}

test("each type's mailed, scanner-safe link survives a GET and a scanning browser, and then works", async ({
  page,
  desk,
  api,
  site,
  smtp,
}) => {
  await setUpContinuePage(page, desk, site);
  const customer = await site.customer();
  const requests = [];
  customer.on("request", (request) => requests.push(request.url()));
  for (const type of TYPES) {
    const { recipient } = await makeFresh(page, api, type, { "Redirect to": `${site.url}/u/a+b%2Fc` });
    await button(page, "Send email").click();
    await expect(page.getByText(`Sent to ${recipient}.`)).toBeVisible();
    const link = linkIn(smtp.to(recipient)[0]);
    await expect(field(page, "Scanner-safe link")).toHaveValue(link);

    await fetch(link);
    requests.length = 0;
    await customer.goto(link);
    await expect(button(customer, "Continue")).toBeVisible();
    expect([customer.url(), requests]).toEqual([`${site.url}/continue.html`, [`${site.url}/continue.html`]]);
    await customer.goto(link);
    await button(customer, "Continue").click();
    await customer.waitForURL(({ href }) => href.startsWith(`${site.url}/u/a+b%2Fc#`));
    expect(customer.url(), type).toContain(type.startsWith("email") ? "message=" : "access_token=");
  }
  await customer.close();
});

test("the continue page goes only to its own destination, and explains a link that was cut short", async ({
  page,
  desk,
  api,
  site,
}) => {
  await setUpContinuePage(page, desk, site, { "Confirm route": `${site.url}/auth/confirm` });
  const { hash } = await makeFresh(page, api, "recovery");
  const link = await field(page, "Scanner-safe link").inputValue();
  await choose(page, "More", "Copy for chat");
  await expect.poll(() => clipboard(page)).toContain(link);
  await expect(page.getByText("preview can use up this link before")).toHaveCount(0);

  await page.goto(link.slice(0, -5));
  await expect(alert(page)).toContainText("Part of the link is missing");
  await expect(button(page, "Continue")).toHaveCount(0);
  await page.goto(`${link}&url=https://other.example.com&destination=https://other.example.com`);
  await expectFinished(page, "continue");
  await button(page, "Continue").click();
  await page.waitForURL(`${site.url}/auth/confirm?token_hash=${hash}&type=recovery&next=https%3A%2F%2Fapp.example.com`);
});

test("the sandbox has a continue page from the start, and its mail never goes out", async ({ page, desk, smtp }) => {
  await desk.enter(page, "qa");
  await generate(page, "magiclink", "confirmed@example.com");
  await button(page, "Send email").click();
  await expect(page.getByText("in the playground’s inbox")).toBeVisible();
  expect(smtp.to("confirmed@example.com")).toEqual([]);
  await expectFinished(page, "result-safe");
  await page.goto(await field(page, "Scanner-safe link").inputValue());
  await button(page, "Continue").click();
  await expect(page.getByText("signed in as confirmed@example.com")).toBeVisible();
});

test("each type's revoked link and code both fail", async ({ page, desk, api }) => {
  await desk.enter(page, "admin");
  for (const type of TYPES) {
    const { link, code, recipient } = await makeFresh(page, api, type);
    await button(result(page), "Revoke").click();
    await expect(result(page)).toContainText("Revoked");
    await expect(field(page, "Action link")).toHaveCount(0);
    expect([
      await api.open({ action_link: link }),
      await api.enterCode(new URL(link).searchParams.get("type"), recipient, code),
    ]).toEqual(["otp_expired", "403 otp_expired"]);
  }
});

test("the result follows the link by itself; the Links page and the card list it; a revoke tells of the sign-in", async ({
  page,
  desk,
  api,
}) => {
  await desk.enter(page, "support");
  const { link, recipient } = await makeFresh(page, api, "recovery");
  await expect(result(page)).toContainText("Pending");
  const card = page.getByRole("region", { name: "Account", exact: true });
  await expect(card).toContainText(/Never.*Pending/);
  await api.open({ action_link: link });
  await expect(result(page)).toContainText("Signed in since");
  await expect(card).not.toContainText(/Never|Pending/);

  await page.getByRole("link", { name: "Links", exact: true }).click();
  const row = page.getByRole("row").filter({ hasText: recipient });
  await button(row, "Revoke").click();
  await expect(row).toContainText(/Revoked.*Revoking a link does not sign anyone out/);
  await expectFinished(page, "links");
  await row.getByRole("link", { name: recipient }).click();
  await page.getByText("Earlier links for this account").click();
  await expect(page.getByRole("row")).toContainText(/Password reset.*Revoked/);
});

test("chat warns without a continue page, webmail carries no link, and code only ends after ten minutes", async ({
  page,
  context,
  desk,
  api,
}) => {
  await desk.enter(page, "support");
  const { link, code, recipient } = await makeFresh(page, api, "magiclink");
  await choose(page, "More", "Copy for chat");
  await expect(result(page)).toContainText(/preview can use up this link before.*continue page under Settings/);

  await context.route(/^https:/, (route) => route.fulfill({ body: "" }));
  for (const name of ["Gmail", "Outlook"]) {
    await button(page, "Copy code").click();
    await button(page, "More").click();
    const item = page.getByRole("menuitem", { name });
    const href = decodeURIComponent(await item.getAttribute("href"));
    const [draft] = await Promise.all([context.waitForEvent("page"), item.click()]);
    await draft.close();
    expect(href).toMatch(new RegExp(`to=${recipient}&su(bject)?=Your sign-in link$`));
    expect(await clipboard(page)).toContain(link);
  }

  await choose(page, "More", "Code only");
  await expect(result(page)).toContainText(`${code.slice(0, 3)} ${code.slice(3)}`);
  await expect(result(page)).toContainText(/(9|10) minutes left.*If Linkdesk is down then/);
  await expectFinished(page, "code-only");
  desk.sql("update links set revoke_due = revoke_due - 600000 where email = ?", recipient);
  await expect(result(page)).toContainText("Revoked");
  expect(await api.enterCode("magiclink", recipient, code)).toBe("403 otp_expired");
});

test("a template previews as it is typed, is refused when faulty, and words the message once saved", async ({
  page,
  desk,
  api,
}) => {
  await desk.enter(page, "admin", "/settings#messages");
  await field(page, "Body").fill("Hi {{nmae}}, use {{link}}");
  await field(page, "Message for").selectOption("invite");
  await button(page, "Save").click();
  await expect(page.getByText("Not saved")).toBeVisible();
  await expect(alert(page)).toContainText("{{nmae}} is not a placeholder");
  await field(page, "Body").fill("Code for {{email}}: {{code}}");
  await expect(page.getByRole("region", { name: "Preview" })).toContainText("Code for customer@example.com: 026207");
  await button(page, "Save").click();
  await expect(page.getByText("Saved.", { exact: true })).toBeVisible();
  await expectFinished(page, "settings");

  await page.getByRole("link", { name: "Desk" }).click();
  const { code, recipient } = await makeFresh(page, api, "recovery");
  await choose(page, "More", "Copy message");
  await expect.poll(() => clipboard(page)).toBe(`Code for ${recipient}: ${code}`);
});

test("with mail down the link is still there, a retry sends the same one, and send-only staff never get it", async ({
  page,
  desk,
  api,
  smtp,
}) => {
  let received;
  await page.route("**/*", async (route) => {
    if (route.request().resourceType() !== "fetch") return route.continue();
    const response = await route.fetch();
    const body = await response.text();
    received += body;
    await route.fulfill({ response, body });
  });
  for (const sendOnly of [false, true]) {
    desk.setPolicy({ sendOnly });
    const { email } = await api.create();
    await desk.enter(page, "support");
    await fillForm(page, "recovery", email);
    received = "";
    await button(page, "Generate link").click();
    await smtp.close();
    await button(page, "Send email").click();
    await expect(alert(page)).toContainText("The mail server cannot be reached");
    await expect(field(page, "Action link")).toHaveCount(sendOnly ? 0 : 1);
    await smtp.reopen();
    await button(page, "Try sending again").click();
    await expect(page.getByText(`Sent to ${email}.`)).toBeVisible();

    const link = linkIn(smtp.to(email)[0]);
    expect(received.includes(new URL(link).searchParams.get("token"))).toBe(!sendOnly);
    expect(await api.open({ action_link: link })).toBe("session");
  }
  await page.unrouteAll({ behavior: "ignoreErrors" });
  expect((await run(["audit", "verify"], desk.options)).code).toBe(0);
});
