import { expect } from "@playwright/test";
import { run } from "../test/command";
import { alert, button, field, readResult } from "./screen";

/** Presses Generate link during a fault: a clear message, no link, and the form as it was. */
export async function expectRefusal(page, message) {
  const email = await field(page, "Email").inputValue();
  await button(page, "Generate link").click();
  await expect(alert(page)).toContainText(message, { timeout: 15_000 });
  await expect(field(page, "Action link")).toHaveCount(0);
  await expect(field(page, "Email")).toHaveValue(email);
  await expect(field(page, "Reason")).toHaveValue("ticket 4821");
}

/** The same form works once the fault is over, and the chain is whole. */
export async function expectRecovery(page, desk, api) {
  await button(page, "Generate link").click();
  expect(await api.open({ action_link: (await readResult(page)).link })).toBe("session");
  expect((await run(["audit", "verify"], desk.options)).stdout).toContain("intact");
}
