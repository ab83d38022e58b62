import { LINK_CHOICES } from "../lib/domain/link/types";
import { freshEmail } from "../test/contract/client";
import { linkIn } from "../test/smtp";
import { expect, test } from "./fixtures";
import {
  alert,
  button,
  choose,
  clipboard,
  expectFinished,
  field,
  fillForm,
  generate,
  half,
  radio,
  tab,
} from "./screen";

const LAPTOP = { width: 1366, height: 680 };
const SET_UP = {
  lifetimeSeconds: 3600,
  continuePageUrl: "https://app.example.com/continue.html",
  redirectPresets: ["https://app.example.com/reset", "https://shop.example.com/cart"],
};
test.use({ viewport: LAPTOP });

const height = (page) => page.evaluate(() => document.documentElement.scrollHeight);
const controls = (page) => page.getByRole("main").locator("button, a").filter({ visible: true }).count();
const earlier = (page) => page.getByText("Earlier links for this account");

test("on a laptop a result needs no scrolling, shows one link, and has at most ten controls", async ({
  page,
  desk,
  api,
}) => {
  desk.setPolicy(SET_UP);
  const { email } = await api.create();
  await desk.enter(page, "admin");
  await expect(page.getByRole("radio")).toHaveCount(5);
  await field(page, "Email").fill(email);
  const card = page.getByRole("region", { name: "Account", exact: true });
  await expect(card).toBeVisible();
  expect((await card.boundingBox()).height).toBeLessThanOrEqual(110);
  await expect(page.getByRole("main")).not.toContainText(/earlier|pending|no links/i);

  await generate(page, "magiclink", email);
  await radio(page, "recovery").check();
  await button(page, "Generate link").click();
  await expect(earlier(page)).toBeVisible();
  const draft = page.getByRole("link", { name: "Open email draft" });
  for (const part of [
    field(page, "Scanner-safe link"),
    field(page, "One-time code"),
    button(page, "Send email"),
    draft,
  ])
    await expect(part).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await expect(field(page, "Action link")).toBeHidden();
  expect(await controls(page)).toBeLessThanOrEqual(10);
  await page.keyboard.press("Enter");
  expect(await clipboard(page)).toMatch(/^https:\/\/app.example.com\/continue.html#/);

  await button(page, "More").click();
  await expectFinished(page, "desk-more");
  await page.keyboard.press("Escape");
  await choose(page, "More", "Expire earlier…");
  await field(page, "Minutes from now").fill("0");
  await button(page, "Set expiry").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toBeVisible();
  await field(page, "Minutes from now").fill("5");
  await button(page, "Set expiry").click();
  await expect(page.getByRole("region", { name: "Result" })).toContainText(/[45] minutes left/);
  await expect(button(page, "More")).toBeFocused();
});

test("an email change is two rows within 1,000 px and 15 controls, and one press mails each once", async ({
  page,
  desk,
  api,
  smtp,
}) => {
  desk.setPolicy(SET_UP);
  const { email } = await api.create();
  const newEmail = freshEmail("new");
  await desk.enter(page, "admin");
  await generate(page, "recovery", email);
  await fillForm(page, "email_change", email, { "New email": newEmail });
  await expect(page.getByRole("radio")).toHaveCount(7);
  await button(page, "Generate link").click();
  await expect(half(page, newEmail)).toContainText("Not shared yet");
  await expect(earlier(page)).toBeVisible();
  expect(await controls(page)).toBeLessThanOrEqual(15);
  expect(await height(page)).toBeLessThanOrEqual(1000);
  await button(half(page, email), "Copy link").click();
  await expect(half(page, email).getByRole("status").first()).toHaveText("Copied");

  await choose(half(page, email), "More", "Send only this link");
  await expect(half(page, email)).toContainText("Sent");
  await smtp.close();
  await button(page, "Send email").click();
  await expect(half(page, newEmail)).toContainText("Not sent");
  await expectFinished(page, "desk-pair-half-sent");
  await smtp.reopen();
  await button(page, "Try sending again").click();
  await expect(half(page, newEmail)).toContainText("Sent");
  expect([smtp.to(email).length, smtp.to(newEmail).length]).toEqual([1, 1]);

  await button(page, "Generate link").click();
  await expect(half(page, newEmail)).toContainText("Not shared yet");
  await button(page, "Send email").click();
  for (const to of [email, newEmail]) {
    await expect(half(page, to)).toContainText("Sent");
    await expect(field(half(page, to), "Scanner-safe link")).toHaveValue(linkIn(smtp.to(to)[1]));
  }
});

test("on a phone the result comes into view", async ({ page, desk, api }) => {
  await page.setViewportSize({ width: 390, height: 660 });
  await desk.enter(page, "support");
  await generate(page, "recovery", (await api.create()).email);
  await expect(page.getByRole("region", { name: "Account", exact: true })).toBeAttached();
  for (const name of ["Revoke", "Copy link", "Copy code", "Send email"])
    await expect(button(page, name)).toBeInViewport({ ratio: 1 });
});

test("? lists the keys, and N clears the desk for the next customer but never while typing", async ({
  page,
  desk,
  api,
}) => {
  const { email } = await api.create();
  await desk.enter(page, "support");
  await expect(field(page, "Email")).toBeFocused();
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Keys" })).toContainText("Clear the form for the next customer");
  await expectFinished(page, "keys");
  await page.keyboard.press("Escape");
  await fillForm(page, "magiclink", email, { Reason: "" });
  await page.keyboard.type("Not in?\n");
  await expect(field(page, "Reason")).toHaveValue("Not in?");
  await expect(button(page, "Copy link")).toBeFocused();
  page.once("dialog", (dialog) => dialog.accept());
  await page.keyboard.press("n");
  await expect(field(page, "Email")).toBeFocused();
  for (const name of ["Email", "Reason"]) await expect(field(page, name)).toHaveValue("");
  await expect(field(page, "Action link")).toHaveCount(0);

  await page.keyboard.insertText((await api.create()).email);
  await field(page, "Reason").fill("ticket 2");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "Sign-in link" })).toBeVisible();
});

test("no tab of Settings passes 1,100 px, Save stays in reach, and changes last across tabs", async ({
  page,
  desk,
}) => {
  desk.setPolicy({
    ...SET_UP,
    pageSetsPasswords: true,
    protectedDomains: Array.from({ length: 20 }, (_, n) => `vip${n}.example.com`),
    defaultRedirects: Object.fromEntries(LINK_CHOICES.map((type) => [type, `https://app.example.com/${type}`])),
  });
  await desk.enter(page, "admin", "/settings");
  await expect(field(page, "Link lifetime in seconds or words")).toHaveValue("1 hour");
  await tab(page, "App").click();
  await expect(tab(page, "App")).toBeFocused();
  await expect(tab(page, "App")).toHaveCSS("outline-style", "none");
  await tab(page, "Project").click();
  await field(page, "Link lifetime in seconds or words").fill("a while");
  await tab(page, "Project").focus();
  for (const name of ["App", "Links", "Redirects", "Access", "Messages", "Checks"]) {
    await page.keyboard.press("ArrowRight");
    await expect(tab(page, name)).toHaveAttribute("aria-selected", "true");
    await expect(tab(page, name)).toHaveCSS("outline-style", "solid");
    await expect(page.getByText("Checking…")).toBeHidden();
    expect(await height(page), name).toBeLessThanOrEqual(1100);
    await expect(button(page, "Save")).toBeInViewport({ ratio: 1 });
    await expectFinished(page, `settings-${name}`);
  }
  await tab(page, "Redirects").click();
  await button(page, "Remove the landing page of Invitation").click();
  await expect(field(page, "Invitation lands on")).toHaveCount(0);
  await button(page, "Save").click();
  await expect(alert(page)).toContainText("such as 1 hour");
  await expect(field(page, "Link lifetime in seconds or words")).toBeFocused();
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.type("1h 30m\n");
  await expect(page.getByText("Saved.")).toBeVisible();
  await tab(page, "Redirects").click();
  await expect(field(page, "Invitation lands on")).toHaveCount(0);

  await page.getByRole("link", { name: "History" }).click();
  await expect(page.getByRole("row").nth(1)).toContainText(
    "admin@staff.example.com saved the settings.Link lifetime went from 1 hour to 1 hour 30 minutes.Invitation’s landing page went from “https://app.example.com/invite” to nothing.",
  );
});

test("a new project's admin sees what is left to set up, until it is done or dismissed", async ({
  page,
  ownDesk,
  env,
}) => {
  const desk = await ownDesk(env);
  await desk.enter(page, "admin", "/settings");
  const steps = page.getByRole("listitem").filter({ has: page.getByRole("button", { name: /^Dismiss/ }) });
  await expect(steps).toHaveText([
    /Test a link/,
    /product’s name/,
    /support contact/,
    /passwords are set/,
    /continue page/,
    /lifetime/,
    /SMTP_URL/,
    /Protect/,
    /team/,
  ]);
  expect(await height(page)).toBeLessThanOrEqual(1100);
  await expectFinished(page, "settings-new");
  await button(page, "Choose where passwords are set").click();
  await field(page, "App’s password page").fill("/account/password");
  await button(page, "Dismiss: Add your team").click();
  await expect(steps).toHaveCount(8);
  await button(page, "Save").click();
  await expect(steps).toHaveCount(7);
  await tab(page, "Redirects").click();
  await button(page, "Add a landing page").press("Enter");
  await expect(page.getByRole("menuitem", { name: "Sign-in link" })).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(field(page, "Sign-in link lands on")).toBeFocused();
  await page.keyboard.type("https://app.example.com/home\n");
  await expect(page.getByText("Saved.")).toBeVisible();
  await button(page, "Remove the landing page of Sign-in link").click();
  await expect(page.getByText("You have unsaved changes.")).toBeVisible();
  await button(page, "Save").click();
  await expect(page.getByText("Saved.")).toBeVisible();
  await page.reload();
  await expect(steps).toHaveText([
    /Test a link/,
    /name/,
    /contact/,
    /continue page/,
    /lifetime/,
    /SMTP_URL/,
    /Protect/,
  ]);
  await expect(field(page, "Sign-in link lands on")).toHaveCount(0);
  await expect(field(page, "Invitation lands on")).toHaveValue("https://app.example.com/account/password");
});
