import { gzipSync } from "node:zlib";
import { freshEmail } from "../test/contract/client";
import { answer, isLinkCall } from "../test/gateway";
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
  radio,
  readResult,
} from "./screen";

test("support pastes, picks and copies with the keyboard alone", async ({ page, desk, api }) => {
  const user = await api.create();
  await desk.enter(page, "support");
  await expect(field(page, "Email")).toBeFocused();
  await page.keyboard.insertText(` Ada <${user.email.toUpperCase()}> `);
  for (const key of ["Tab", "ArrowUp", "Tab"]) await page.keyboard.press(key);
  await expect(radio(page, "magiclink")).toBeChecked();
  await page.keyboard.type("ticket 4821\n");
  await expect(button(page, "Copy link")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.getByText("Copied")).toBeVisible();
  expect(await api.open({ action_link: await clipboard(page) })).toBe("session");
});

test("the result shows all that GoTrue returned, never as an anchor, and leaves with the address", async ({
  page,
  desk,
}) => {
  const email = freshEmail();
  await desk.enter(page, "support");
  await expectFinished(page, "desk-empty");
  await fillForm(page, "signup", email, {
    "User metadata": '{"team": "red"}',
    "Redirect to": "https://shop.example.com/cart",
  });
  await button(page, "Generate").click();
  await expect(field(page, "Password")).toHaveAttribute("type", "text");
  await button(page, "Generate link").click();
  const { link, code, hash } = await readResult(page);
  expect(link).toContain(hash);
  await page.getByText("Details", { exact: true }).click();
  await expect(page.getByRole("region", { name: `Result for ${email}` })).toContainText(
    /Lands onhttps:\/\/shop.example.com\/cartVerification typesignupAccount id[\w-]{36}Email.*ConfirmedNoUser metadata.*"team":"red"/,
  );
  await choose(page, "More", "Copy message");
  await expect.poll(() => clipboard(page)).toMatch(new RegExp(`${hash}[^]*${code}`));
  await expect(page.locator(`a[href^="http"][href*="${hash}"]`)).toHaveCount(0);
  expect(await page.evaluate(() => [localStorage.length, sessionStorage.length, location.search])).toEqual([0, 0, ""]);
  await expectFinished(page, "desk-result");

  await field(page, "Email").fill("someone.else@example.com");
  await expect(field(page, "Action link")).toHaveCount(0);
  await field(page, "Email").fill(email);
  await expect(field(page, "Action link")).toHaveCount(0);
});

test("a fault shows on its field, and nothing typed is lost", async ({ page, desk, gateway }) => {
  await desk.enter(page, "support");
  await fillForm(page, "signup", "a@example.com b@example.com", { Password: "abc" });
  await button(page, "Generate link").click();
  await expect(field(page, "Email")).toHaveAccessibleDescription(/more than one email/);
  expect(gateway.linkCalls()).toEqual([]);
  await field(page, "Email").fill(freshEmail());
  await button(page, "Generate link").click();
  await expect(field(page, "Password")).toHaveAccessibleDescription(/at least 6 characters/);
  await expect(field(page, "Password")).toHaveValue("abc");
});

test("a password typed for signup does not leave the browser with an invite", async ({ page, desk }) => {
  await desk.enter(page, "support");
  await fillForm(page, "signup", freshEmail(), { Password: "typed and left behind" });
  const sent = page.waitForRequest((request) => request.method() === "POST");
  await generate(page, "invite", freshEmail());
  expect((await sent).postData()).not.toContain("left behind");
});

test("a code keeps its leading zeros", async ({ page, desk, api, gateway }) => {
  gateway.intercept(isLinkCall, async (pass) =>
    answer(200, { ...JSON.parse((await pass()).text), email_otp: "00123456" }),
  );
  await desk.enter(page, "support");
  expect((await generate(page, "recovery", (await api.create()).email)).code).toBe("00123456");
  await button(page, "Copy code").click();
  expect(await clipboard(page)).toBe("00123456");
});

test("a double click, slow or fast, and two copies make one call", async ({ page, desk, api, gateway }) => {
  await desk.enter(page, "support");
  for (const [made, delay] of [0, 150].entries()) {
    await fillForm(page, "recovery", (await api.create()).email);
    await button(page, "Generate link").dblclick({ delay });
    await button(page, "Copy link").click();
    await button(page, "Copy link").click();
    expect(gateway.linkCalls()).toHaveLength(made + 1);
    expect(await api.open({ action_link: await clipboard(page) })).toBe("session");
  }
});

test("a gateway's page becomes a sentence, its text goes under Details, and the form stays", async ({
  page,
  desk,
  api,
  gateway,
}) => {
  const { email } = await api.create();
  gateway.intercept(isLinkCall, () => answer(502, "<h1>nginx</h1>"));
  await desk.enter(page, "support");
  await fillForm(page, "recovery", email);
  await button(page, "Generate link").click();
  await expect(alert(page)).toHaveText(/^The gateway in front of Supabase Auth returned 502[^<]*$/);
  await page.getByText("Details").click();
  await expect(page.getByText("<h1>nginx</h1>")).toBeVisible();
  await expect(field(page, "Email")).toHaveValue(email);
  await expect(field(page, "Reason")).toHaveValue("ticket 4821");
});

test("a message too long for a draft is copied whole", async ({ page, desk, api }) => {
  await desk.enter(page, "support");
  const { link } = await generate(page, "recovery", (await api.create()).email, {
    "Redirect to": `https://app.example.com/${"a/".repeat(400)}`,
  });
  await expect(page.getByText("too long for an email draft")).toBeVisible();
  await expect(page.getByRole("link", { name: "Open email draft" })).toHaveCount(0);
  await choose(page, "More", "Copy message");
  await expect.poll(() => clipboard(page)).toContain(link);
});

test("on plain HTTP copying still works, and is never claimed falsely", async ({ page, desk, api }) => {
  const plain = desk.url.replace("127.0.0.1", "desk.test");
  const [name, value] = (await desk.cookie("support")).split("=");
  await page.context().addCookies([{ name, value, url: plain }]);
  await page.context().route(/^https:/, (route) => route.fulfill({ body: "" }));
  await page.goto(plain);
  expect(await page.evaluate(() => navigator.clipboard)).toBeUndefined();
  const { link, code } = await generate(page, "recovery", (await api.create()).email);
  await button(page, "Copy code").click();
  await expect(page.getByText("Copied")).toBeVisible();
  await field(page, "Reason").clear();
  await page.keyboard.press("ControlOrMeta+V");
  await expect(field(page, "Reason")).toHaveValue(code);

  await expect(page.getByText("Copied")).toHaveCount(0);
  await choose(page, "More", "Gmail");
  await field(page, "Reason").clear();
  await page.keyboard.press("ControlOrMeta+V");
  expect(await field(page, "Reason").inputValue()).toContain(link);

  await page.evaluate(() => void (document.execCommand = () => false));
  await button(page, "Copy link").click();
  await expect(page.getByText("to copy the selected text")).toBeVisible();
  expect(
    await page.evaluate(() =>
      (({ value, selectionStart, selectionEnd }) => value.slice(selectionStart, selectionEnd))(document.activeElement),
    ),
  ).toBe(link);
  await expect(page.getByText("Copied")).toHaveCount(0);
});

test("the desk loads at most 250 kB of compressed JavaScript", async ({ page, desk, api }) => {
  const scripts = [];
  page.on("response", (response) => response.request().resourceType() === "script" && scripts.push(response.body()));
  await desk.enter(page, "admin");
  await generate(page, "recovery", (await api.create()).email);
  const bytes = (await Promise.all(scripts)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  expect(bytes).toBeGreaterThan(50_000);
  expect(bytes).toBeLessThanOrEqual(250_000);
});

test("a refusal of another type leaves the link on screen", async ({ page, desk, api }) => {
  await desk.enter(page, "support");
  const { link } = await generate(page, "recovery", (await api.create()).email);
  await radio(page, "invite").check();
  await Promise.all([
    page.waitForResponse((response) => response.request().method() === "POST"),
    button(page, "Generate link").click(),
  ]);
  await expect(alert(page)).toContainText("already has a confirmed account");
  await expect(field(page, "Action link")).toHaveValue(link);
});

test("notes offer each step once, and a result ends the diagnosis", async ({ page, desk, api }) => {
  const { email } = await api.create();
  const more = { "New email": `new.${email}` };
  await desk.enter(page, "admin");
  await generate(page, "email_change_current", email, more);
  await expect(page.getByText(`changing email to new.${email}`)).toBeVisible();
  await expect(page.getByRole("region", { name: "Diagnosis" })).toHaveCount(0);
  await generate(page, "email_change_new", email, more);
  await expect(page.getByText("This restarts an email change")).toBeVisible();
  await expect(button(page, "Switch to both links")).toHaveCount(1);
});

test("N asks before it clears a link that nobody has, and does not ask once it is copied", async ({
  page,
  desk,
  api,
}) => {
  desk.setPolicy({ lifetimeSeconds: 86_400 });
  const { email } = await api.create();
  const asked = [];
  page.on("dialog", (dialog) => (asked.push(dialog.message()), dialog.dismiss()));
  await desk.enter(page, "support");
  const { link } = await generate(page, "recovery", email);
  await expect(page.getByText("24 hours left")).toBeVisible();
  await page.keyboard.press("n");
  await expect(field(page, "Action link")).toHaveValue(link);
  await button(page, "Copy link").click();
  await expect(page.getByText("Copied")).toBeVisible();
  await page.keyboard.press("n");
  await expect(field(page, "Email")).toHaveValue("");
  expect(asked).toEqual([expect.stringContaining("not copied or sent")]);
});
