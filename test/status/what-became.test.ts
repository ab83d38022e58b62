import { describe, expect, test } from "vitest";
import { listLinks } from "@/lib/use-cases/links/track/list-links";
import { restoreAccess } from "@/lib/use-cases/restore/restore-access";
import { freshEmail, PASSWORD } from "@/test/contract/client";
import { actor, openDesk } from "@/test/desk";
import { expire } from "@/test/invitations";
import { following } from "./following";

const FINISHES = { password: () => `${PASSWORD} ${freshEmail()}`, signsOut: true };

describe.each([true, false])("with the database connection: %s", async (reader) => {
  const desk = await openDesk({ reader });
  const { api } = desk;
  const admin = desk.as(actor("admin"));
  const { status, revoke, follow } = following(desk);
  const stateOf = async (made) => (await status(made)).state;
  const reset = async () => desk.made("recovery", (await api.create()).email);
  const move = (email) => desk.made("email_change", email, { newEmail: freshEmail("new") });
  const offersReset = async ({ id }) =>
    (await listLinks(admin, { project: "default", id })).value.links[0].sessionsRemain;

  test.each([
    ["invite", () => desk.made("invite", freshEmail())],
    ["signup", () => desk.made("signup", freshEmail(), { password: PASSWORD })],
    ["email_change", async () => move((await api.create()).email)],
  ])("%s is accepted when the customer sets a password and signs out before anyone looks", async (_, make) => {
    const made = await make();
    await follow(made, FINISHES);
    expect(await stateOf(made)).toBe("accepted");
  });

  test("an invitation that was sent again from elsewhere is not credited with the acceptance", async () => {
    const made = await desk.made("invite", freshEmail());
    await api.open(await api.link("invite", made.account.email));
    expect(await stateOf(made)).toBe("replaced");
  });

  test.each(["invite", "recovery"])("an expired %s stays expired when a newer link is made", async (type) => {
    await desk.setPolicy({ lifetimeSeconds: 3600 });
    const email = type === "invite" ? freshEmail() : (await api.create()).email;
    const first = await desk.made(type, email);
    await expire(desk, [email]);
    const second = await desk.made(type, email);
    await desk.made(type, email);
    expect([await status(first), await status(second)]).toMatchObject([
      { state: "expired", live: false, signedInSince: false },
      { state: "replaced" },
    ]);
  });

  test("a finished reset stays finished when later ones are made and finished", async () => {
    const first = await reset();
    await follow(first, FINISHES);
    const unused = await desk.made("recovery", first.account.email);
    const last = await desk.made("recovery", first.account.email);
    await follow(last, FINISHES);
    const finished = { state: "signed_in", live: false, explanation: expect.stringContaining("completed reset") };
    expect([await status(first), await status(unused), await status(last)]).toMatchObject([
      finished,
      { state: "replaced", explanation: "A newer link replaced this link.", signedInSince: false },
      finished,
    ]);
  });

  test("a used magic link keeps its sign-in when the next one is used", async () => {
    const first = await desk.made("magiclink", (await api.create()).email);
    await follow(first);
    await follow(await desk.made("magiclink", first.account.email));
    expect(await stateOf(first)).toBe(reader ? "used" : "signed_in");
  });

  test("a finished reset is not called replaced when the customer asks for another", async () => {
    const made = await reset();
    await follow(made, FINISHES);
    await api.link("recovery", made.account.email);
    expect(await status(made)).toMatchObject({ state: "signed_in", revocable: false });
  });

  test("where a later sign-in hides what became of a link, its status says so", async () => {
    const made = await reset();
    await follow(made, FINISHES);
    await api.open(await api.link("recovery", made.account.email));
    expect((await status(made)).explanation).toContain("no longer shows whether this link was used");
  });

  test("a link that a new password ended is not credited with a later sign-in", async () => {
    const made = await reset();
    await api.update(made.account.id, { password: PASSWORD });
    const before = await status(made);
    await api.signIn(made.account.email);
    expect([before.explanation, await stateOf(made)]).toEqual([
      expect.stringContaining("the password changed"),
      before.state,
    ]);
  });

  test("a completed email change stays so when the account moves again", async () => {
    const first = await move((await api.create()).email);
    await follow(first);
    await follow(await move(first.account.newEmail));
    expect(await stateOf(first)).toBe(reader ? "used" : "accepted");
  });

  test.each(["invite", "recovery"])("a revoked %s raises no alarm when its replacement is used", async (type) => {
    const revoked = type === "invite" ? await desk.made(type, freshEmail()) : await reset();
    await revoke(revoked);
    await follow(await desk.made(type, revoked.account.email), FINISHES);
    expect(await status(revoked)).toMatchObject({ state: "revoked", signedInSince: false });
  });

  test("a sign-in before a revoke is still reported after a later one", async () => {
    const made = await reset();
    await api.signIn(made.account.email);
    await revoke(made);
    await follow(await desk.made("recovery", made.account.email));
    expect(await status(made)).toMatchObject({ state: "revoked", signedInSince: true });
  });

  test("an unconfirmed account that was moved is offered a forced reset until it has had one", async () => {
    const { id, email } = await api.create({ email_confirm: false });
    const made = await move(email);
    expect(await offersReset(made)).toBe(false);
    await follow(made);
    expect([await offersReset(made), (await api.signIn(made.account.newEmail)).status]).toEqual([true, 200]);
    const restore = { project: "default", accountId: id, reason: "4821", redirectTo: "", factorIds: [] };
    await restoreAccess(admin, { ...restore, forceReset: true });
    expect([await offersReset(made), (await api.signIn(made.account.newEmail)).status]).toEqual([false, 400]);
  });

  test("a confirmed account that moved with both links is offered no forced reset", async () => {
    const made = await move((await api.create()).email);
    expect([await follow(made), await offersReset(made)]).toEqual([true, false]);
  });
});
