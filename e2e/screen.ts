import { expect } from "@playwright/test";
import { STAFF_PASSWORD } from "../test/command";
import { noteSecrets } from "../test/used-secrets";
import { axeViolations } from "./axe";

export const field = (page, name) => page.getByLabel(name, { exact: true });
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const radio = (page, type) => page.locator(`input[type=radio][value=${type}]`);
export const tab = (page, name) => page.getByRole("tab", { name });
export const half = (page, address) => page.getByRole("group", { name: `Link for ${address}` });
export const alert = (page) => page.getByRole("main").getByRole("alert");
export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

export async function choose(scope, menu, item) {
  await button(scope, menu).click();
  await scope.getByRole("menuitem", { name: item }).click();
  await expect(scope.getByRole("menu")).toHaveCount(0);
}

export async function signIn(page, email, password = STAFF_PASSWORD) {
  await field(page, "Email").fill(email);
  await field(page, "Password").fill(password);
  await button(page, "Sign in").click();
}

export async function pick(page, type) {
  if (type.startsWith("email_change_")) await radio(page, "email_change").check();
  await radio(page, type).check();
}

export async function fillForm(page, type, email, more = {}) {
  await field(page, "Email").fill(email);
  await pick(page, type);
  for (const [name, value] of Object.entries({ Reason: "ticket 4821", ...more })) await field(page, name).fill(value);
}

/** `nth` tells the links of an email change apart. */
export async function readResult(scope, nth = 0) {
  const link = await field(scope, "Action link").nth(nth).inputValue();
  const code = await field(scope, "One-time code").nth(nth).inputValue();
  const hash = await field(scope, "Token hash").nth(nth).inputValue();
  noteSecrets(code, hash);
  return { link, code, hash };
}

export async function generate(page, ...form) {
  await fillForm(page, ...form);
  await button(page, "Generate link").click();
  return readResult(page);
}

/** No axe finding and no sideways scrolling, light and dark, wide and narrow. */
export async function expectFinished(page, name) {
  // Until hydration a form is disabled and dimmed, so axe would skip its controls or measure the wrong colours.
  await expect(page.locator("form > fieldset:disabled")).toHaveCount(0);
  const before = page.viewportSize();
  const views = [
    ["dark", 375],
    ["light", 1366],
  ];
  if (process.env.TEST_SCREENSHOTS) views.unshift(["light", 390], ["dark", 1366]);
  for (const [colorScheme, width] of views) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 680 });
    if (process.env.TEST_SCREENSHOTS)
      await page.screenshot({
        path: `${process.env.TEST_SCREENSHOTS}/${name}-${colorScheme}-${width}.png`,
        fullPage: true,
        caret: "initial",
      });
    const violations = await axeViolations(page);
    expect(violations.map(({ id, nodes }) => `${name}, ${colorScheme}: ${id} at ${nodes[0].html}`)).toEqual([]);
    expect(
      await page.evaluate(() => document.documentElement.scrollWidth),
      `${name} at ${width} px`,
    ).toBeLessThanOrEqual(width);
  }
  await page.setViewportSize(before);
}
