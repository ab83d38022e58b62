import { describe, expect, test } from "vitest";
import { checkEmail } from "@/lib/use-cases/accounts/check-email";
import { searchAccounts } from "@/lib/use-cases/accounts/search";
import { beginRun } from "@/test/bulk-run";
import { callsInARow, MOST_IN_A_ROW } from "@/test/calls-in-a-row";
import { changePair, freshEmail, PASSWORD } from "@/test/contract/client";
import { actor, codes, openDesk } from "@/test/desk";

const support = actor("support");

/** A change that Linkdesk knows nothing of, whose new email has used its link. */
async function halfMoved({ api }) {
  const user = await api.create();
  const { current, next, new_email } = await changePair(api, user);
  expect(await api.open(next)).toBe("half done");
  return { user, email: new_email, finish: () => api.open(current) };
}

async function movedInSql({ api, gotrue }) {
  const { id, email } = await api.create();
  const now = freshEmail("now");
  await gotrue.setEmailInSql(id, now);
  return { id, old: email, now };
}

const check = async (desk, email) => (await checkEmail(desk.as(support), { project: "default", email })).value;
const separateNote = ({ notes }) => notes.find(({ code }) => code === "separate_account").message;

describe("with the database connection", async () => {
  const desk = await openDesk({ reader: true });
  const search = async (q) => (await searchAccounts(desk.as(support), { project: "default", q })).value;

  test("the new email of a half-done change is still not offered an invitation once the other link has expired", async () => {
    const { user, email } = await halfMoved(desk);
    await desk.setPolicy({ lifetimeSeconds: 3600 });
    await desk.gotrue.expireLinks(user.id);
    for (const type of ["recovery", "invite"])
      expect(await desk.stopped(type, email)).toMatchObject({
        code: "address_pending",
        message: expect.stringContaining(user.email),
      });
  });

  test("a customer who writes from the new email of a half-done change is found, and the change survives", async () => {
    const { user, email, finish } = await halfMoved(desk);
    expect([await search(email), await check(desk, email)]).toMatchObject([
      [{ id: user.id, by: "moving" }],
      { claim: { by: "change", id: user.id } },
    ]);
    for (const type of ["recovery", "magiclink", "invite", "signup"])
      expect(await desk.stopped(type, email, { password: PASSWORD })).toMatchObject({
        code: "address_pending",
        message: expect.stringContaining(user.email),
      });
    const other = await desk.api.create();
    expect((await desk.stopped("email_change", other.email, { newEmail: email })).code).toBe("new_email_pending");
    const { rows } = await (await beginRun(desk, [email])).go();
    expect([rows[0].state, await finish()]).toEqual(["stopped", "session"]);
  });

  test("an email that nobody has is said to have no account", async () => {
    expect((await desk.stopped("recovery", freshEmail())).message).toMatch(/com\. Check the spelling, or invite them/);
  });

  test("an email that a change in SQL left behind leads to its account, and can be invited", async () => {
    const { id, old, now } = await movedInSql(desk);
    expect(await search(old)).toMatchObject([{ id, by: "former" }]);
    for (const type of ["recovery", "magiclink"])
      expect(await desk.stopped(type, old)).toMatchObject({
        code: "address_moved",
        steps: [{ values: { email: now } }],
      });
    const made = await desk.made("invite", old);
    expect(separateNote(made)).toContain(`${now} used to have this email`);
    expect([made.createdAccount, await desk.open(made.links[0])]).toEqual([true, "session"]);
    expect((await desk.api.signIn(now)).body.user.id).toBe(id);
  });

  test("an invitation for such an email takes no more calls in a row than any other", async () => {
    const { old } = await movedInSql(desk);
    const chain = await callsInARow(desk.gateway, () => desk.made("invite", old));
    expect(chain.length).toBeLessThanOrEqual(MOST_IN_A_ROW.invite);
  });

  test("an email that is known to be a linked sign-in gets no separate account", async () => {
    const { id, old } = await movedInSql(desk);
    await desk.gotrue.linkIdentity(id, "google", old);
    expect((await desk.stopped("invite", old, { separateAccount: true })).code).toBe("address_linked");
  });

  test("neither tie shows support a protected account", async () => {
    const { user, email } = await halfMoved(desk);
    const { id, old, now } = await movedInSql(desk);
    await desk.setPolicy({ protectedAddresses: [user.email, now] });
    const seen = [];
    for (const typed of [email, old]) {
      seen.push(await search(typed), await check(desk, typed));
      for (const type of ["recovery", "invite"]) seen.push(await desk.make(type, typed, {}, support));
    }
    expect(JSON.stringify(seen)).not.toMatch(new RegExp([user.id, user.email, id, now].join("|")));
    expect(seen[3].problem.code).toBe("protected");
  });
});

describe("without the database connection", async () => {
  const desk = await openDesk();

  test("the new email of a half-done change is not said to have no account", async () => {
    const { email } = await halfMoved(desk);
    expect((await check(desk, email)).changesUnseen).toBe(true);
    for (const type of ["recovery", "magiclink", "email_change"])
      expect((await desk.stopped(type, email, { newEmail: freshEmail() })).message).toMatch(
        /may be changing to this email, and an invitation would break that change/,
      );
  });

  test.each(["invite", "signup"])(
    "%s for an email that SQL left behind blames nothing, and can go on",
    async (type) => {
      const { id, old, now } = await movedInSql(desk);
      const { code, message, steps } = await desk.stopped(type, old, { password: PASSWORD }, actor("admin"));
      expect([code, steps.map((step) => step.do)]).toEqual(["address_linked", ["focus", "separate_account"]]);
      expect(message).toMatch(
        /does not say which account.*either uses the email for a linked sign-in.*or had the email before/,
      );

      const made = await desk.made(type, old, { password: PASSWORD, separateAccount: true });
      expect(codes(made.notes)).toContain("separate_account");
      expect([made.createdAccount, await desk.open(made.links[0])]).toEqual([true, "session"]);
      expect((await desk.api.signIn(now)).body.user.id).toBe(id);
    },
  );

  test("no other type goes on for that email, and Supabase lets no other account move there", async () => {
    const { old } = await movedInSql(desk);
    const refused = await desk.stopped("magiclink", old, { separateAccount: true });
    expect([refused.code, refused.steps.map((step) => step.do)]).toEqual(["address_linked", ["focus", "copy"]]);
    expect(await desk.stopped("email_change", (await desk.api.create()).email, { newEmail: old })).toMatchObject({
      code: "new_email_linked",
      message: expect.stringMatching(/either uses the email for a linked sign-in.*or had the email before/),
    });
  });
});
