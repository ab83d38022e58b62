import { addStaff } from "../test/command";
import { freshEmail, PASSWORD } from "../test/contract/client";
import { expect, test } from "./fixtures";
import { alert, button, choose, expectFinished, field, fillForm, generate, radio, readResult, signIn } from "./screen";

const card = (page) => page.getByRole("region", { name: "Account", exact: true });
const main = (page) => page.getByRole("main");

test("the address that an account is moving to shows that account, and leads back to the change", async ({
  page,
  desk,
  api,
}) => {
  const user = await api.create();
  const newEmail = freshEmail("new");
  await desk.enter(page, "admin");
  await fillForm(page, "email_change", user.email, { "New email": newEmail });
  await button(page, "Generate link").click();
  const { link } = await readResult(page, 1);
  expect(await api.open({ action_link: link })).toBe("half done");

  await fillForm(page, "recovery", newEmail);
  await expect(main(page)).toContainText(`Changing to this email${user.email}`);
  await expect(alert(page)).toContainText(`is changing its email to ${newEmail}`);
  await expect(main(page)).not.toContainText(/No account has|Invite them/);
  await expectFinished(page, "desk-moving");
  await button(page, "Generate the email change links again").click();
  await expect(card(page)).toContainText(`To ${newEmail}`);
  await expect(alert(page)).toHaveCount(0);
});

test("the address that an account has left leads to it, and a reason left over is pointed out", async ({
  page,
  desk,
  api,
}) => {
  const user = await api.create();
  const newEmail = freshEmail("new");
  await desk.enter(page, "support");
  await generate(page, "recovery", user.email);
  await api.update(user.id, { email: newEmail });
  await field(page, "Email").fill(freshEmail());
  await expect(field(page, "Reason")).toHaveAccessibleDescription(/left over from your last link/);
  await page.reload();
  await fillForm(page, "recovery", user.email);
  await expect(main(page)).toContainText(`Used to have this email${newEmail}`);
  await button(page, "Generate link").click();
  await expect(alert(page)).toContainText(`has changed to ${newEmail}`);
  await expectFinished(page, "desk-moved");
  await button(page, `Use ${newEmail}`).click();
  await expect(card(page)).toContainText(newEmail);
});

test("an account with only a phone number is stopped before the click, and the record says why", async ({
  page,
  desk,
  api,
}) => {
  const phone = `1303${String(Date.now()).slice(-7)}`;
  const { id } = await api.create({ email: undefined, phone });
  await desk.enter(page, "admin");
  await fillForm(page, "recovery", id);
  await expect(card(page).getByRole("heading")).toHaveText(`+${phone}`);
  await expect(alert(page)).toContainText("has no email address");
  await expect(main(page)).not.toContainText(/unconfirmed|never confirmed/i);
  await expectFinished(page, "desk-no-address");
  await Promise.all([
    page.waitForResponse((reply) => reply.request().method() === "POST"),
    button(page, "Generate link").click(),
  ]);
  await page.goto(`${desk.url}/history?q=${id}`);
  await expect(page.getByRole("table")).toContainText("The account has no email address.");
});

test("the one draft of an unconfirmed account's change goes to the new address", async ({ page, desk, api }) => {
  const { email } = await api.link("signup", freshEmail(), { password: PASSWORD });
  const newEmail = freshEmail("new");
  await desk.enter(page, "admin");
  await fillForm(page, "email_change", email, { "New email": newEmail });
  await expect(page.getByRole("note").first()).toContainText("may belong to a stranger");
  await button(page, "Generate link").click();
  const draft = page.getByRole("link", { name: "Open email draft" });
  expect(new URL(await draft.getAttribute("href")).pathname).toBe(newEmail);
  await expectFinished(page, "desk-unproved");
});

test("the form names what is unusual about an account before Generate is clicked", async ({
  page,
  desk,
  api,
  gotrue,
}) => {
  const anonymous = freshEmail();
  const linked = freshEmail();
  const untagged = freshEmail();
  const partner = await api.create({ aud: "partners" });
  const tagged = untagged.replace("@", "+shop@");
  await gotrue.addAnonymous(anonymous);
  await gotrue.linkIdentity((await api.create({ email: tagged })).id, "google", linked);
  await desk.enter(page, "support");
  for (const [typed, said, unsaid] of [
    [anonymous, /anonymous \(guest\) account/, /No account/],
    [partner.id, /audience “partners”/, /SSO/],
    ["+15550104477", /Phone numbers cannot be searched here/, /No account has a matching/],
    [linked, /either uses the email for a linked sign-in/, /No account has|Invite them/],
    [untagged, tagged, /linked sign-in/],
  ]) {
    await field(page, "Email").fill(typed);
    await expect(main(page)).toContainText(said);
    await expect(main(page)).not.toContainText(unsaid);
  }
  await field(page, "Email").fill(tagged);
  await field(page, "Redirect to").fill("com.example.my_app://reset");
  await expect(alert(page)).toContainText("cannot contain _");
  await expect(alert(page).getByRole("button")).toHaveText(["Edit the redirect"]);
});

test("a ticket macro's link fills the form, through sign-in too", async ({ page, desk }) => {
  const staff = await addStaff(desk.options, "qa", freshEmail("staff"));
  await page.goto(`${desk.url}/?project=sandbox&email=ada+qa@example.com&reason=ticket+12&type=magic_link`);
  await signIn(page, staff);
  await expect(field(page, "Reason")).toHaveValue("ticket 12");
  await expect(field(page, "Email")).toHaveValue("ada+qa@example.com");
  await expect(radio(page, "magiclink")).toBeChecked();

  await page.goto(`${desk.url}/?project=sandbox&email=ada+qa@example.com&reason=#4821&type=invite`);
  await expect(field(page, "Reason")).toHaveValue("#4821");
  await expect(radio(page, "invite")).toBeChecked();
});

test("the card shows a passkey, and restoring access offers to remove it", async ({ page, desk, api, gotrue }) => {
  const user = await api.create();
  await gotrue.addPasskey(user.id, "Laptop");
  await desk.enter(page, "admin");
  await fillForm(page, "recovery", user.email);
  await expect(card(page)).toContainText("PasskeysLaptop");
  await choose(page, "Account actions", "Force a reset…");
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("note")).toContainText("can still sign in with: a passkey");
  await expectFinished(page, "restore-passkey");
  await field(dialog, "Remove the passkeys").check();
  await expect(dialog.getByRole("note")).toHaveCount(0);
  await dialog.getByLabel("I have checked").check();
  await button(dialog, "Restore access").click();
  await readResult(page);
  await expect(card(page)).not.toContainText("Passkeys");
  expect((await api.call("GET", `/admin/users/${user.id}/passkeys`)).body).toEqual([]);
});
