import { describe, expect, test } from "vitest";
import { checkEmail } from "@/lib/use-cases/accounts/check-email";
import { appTestSchema } from "@/lib/use-cases/app-test/open-test";
import { freshEmail, PASSWORD } from "@/test/contract/client";
import { actor, openDesk } from "@/test/desk";
import { makeLink } from "./make-link";

const desk = await openDesk();
const admin = desk.as(actor("admin"));
const hasAccount = async (email) => (await checkEmail(admin, { project: "default", email })).value.exists;

describe.each([
  ["a domain without an ending", (email) => email.replace(".com", "")],
  ["stars", (email) => `a***${email}`],
  ["a field's name in front", (email) => `email=${email}`],
  ["an apostrophe in front", (email) => `'${email}`],
])("an email with %s", (_, spell) => {
  test("gets no account, and no invitation is offered", async () => {
    const email = spell(freshEmail());
    for (const type of ["invite", "signup"])
      expect((await desk.stopped(type, email, { password: PASSWORD })).code).toBe("no_mailbox");
    const { code, steps } = await desk.stopped("magiclink", email);
    expect([code, steps.some(({ values }) => values?.type)]).toEqual(["no_account", false]);
    expect(await hasAccount(email)).toBe(false);
  });

  test("gets its links if an account has it already", async () => {
    const plain = freshEmail();
    await desk.api.create({ email: plain });
    const odd = await desk.api.create({ email: spell(plain), email_confirm: false });
    for (const type of ["invite", "recovery"]) await desk.made(type, odd.email);
    await desk.made("email_change", odd.email, { newEmail: freshEmail() });
    const accounts = (await desk.events(odd.email)).flatMap(({ account_id }) => account_id ?? []);
    expect(new Set(accounts)).toEqual(new Set([odd.id]));
  });

  test("cannot become an account's new email", async () => {
    const { email } = await desk.api.create();
    expect(await desk.stopped("email_change", email, { newEmail: spell(freshEmail()) })).toMatchObject({
      field: "newEmail",
      message: expect.stringContaining("cannot receive mail"),
    });
  });
});

test("a row of a bulk run, which otherwise skips the look-up, creates no account either", async () => {
  const email = `'${freshEmail()}`;
  const row = { project: "default", type: "invite", email, redirectTo: "", reason: "ticket 4821", run: "a run" };
  expect((await makeLink(admin, row)).problem?.code).toBe("no_mailbox");
  expect(await hasAccount(email)).toBe(false);
});

test("the app test takes no such email for its test account", () => {
  const { error } = appTestSchema.safeParse({ project: "default", email: "qa@example", appUrl: "" });
  expect(error?.issues).toMatchObject([{ path: ["email"], message: expect.stringContaining("cannot receive mail") }]);
});

test("the email that was probably meant is offered, and not used", async () => {
  const { email } = await desk.api.create();
  expect((await desk.stopped("recovery", `'${email}`)).steps[0]).toMatchObject({ values: { email } });
});

test("an entry of the allow list is stopped, although Supabase would keep it", async () => {
  const { email } = await desk.api.create();
  const problem = await desk.stopped("recovery", email, { redirectTo: "https://shop.example.com/*" });
  expect(problem.code).toBe("redirect_wildcard");
});
