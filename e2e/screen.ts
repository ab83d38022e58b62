import { AxeBuilder } from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { STAFF_PASSWORD } from "../test/command";
import { noteSecrets } from "../test/used-secrets";

export const field = (page, name) => page.getByLabel(name, { exact: true });
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const radio = (page, type) => page.locator(`input[type=radio][value=${type}]`);
export const alert = (page) => page.getByRole("main").getByRole("alert");
export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

export async function signIn(page, email, password = STAFF_PASSWORD) {
  await field(page, "Email").fill(email);
  await field(page, "Password").fill(password);
  await button(page, "Sign in").click();
}

export async function fillForm(page, type, email, more = {}) {
  await field(page, "Email").fill(email);
  await radio(page, type).check();
  for (const [name, value] of Object.entries({ Reason: "ticket 4821", ...more })) await field(page, name).fill(value);
}

export async function readResult(scope) {
  const [link, code, hash] = [
    await field(scope, "Action link").inputValue(),
    await field(scope, "One-time code").inputValue(),
    await field(scope, "Token hash").inputValue(),
  ];
  noteSecrets(code, hash);
  return { link, code, hash };
}

export async function generate(page, ...form) {
  await fillForm(page, ...form);
  await button(page, "Generate link").click();
  return readResult(page);
}

/** No serious axe finding and no sideways scrolling, light and dark, wide and narrow. */
export async function expectFinished(page, name) {
  for (const [colorScheme, width] of [
    ["dark", 375],
    ["light", 1280],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    if (process.env.TEST_SCREENSHOTS)
      await page.screenshot({
        path: `${process.env.TEST_SCREENSHOTS}/${name}-${colorScheme}.png`,
        fullPage: true,
        caret: "initial",
      });
    const { violations } = await new AxeBuilder({ page }).analyze();
    const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
    expect(serious.map(({ id, nodes }) => `${name}, ${colorScheme}: ${id} at ${nodes[0].html}`)).toEqual([]);
    expect(
      await page.evaluate(() => document.documentElement.scrollWidth),
      `${name} at ${width} px`,
    ).toBeLessThanOrEqual(width);
  }
}
