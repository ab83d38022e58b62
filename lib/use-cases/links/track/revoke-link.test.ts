import { afterEach, describe, expect, test, vi } from "vitest";
import { revokeAll } from "@/lib/domain/link/revoke-all";
import { createsAccount, LINK_CHOICES } from "@/lib/domain/link/types";
import { freshEmail, PASSWORD } from "@/test/contract/client";
import { actor, openAgain, openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { answer, isLinkCall } from "@/test/gateway";
import { listLinks } from "./list-links";
import { revokeLink } from "./revoke-link";
import { revokeLinksOf } from "./revoke-links-of";
import { revokeDueLinks, setEarlyExpiry } from "./early-expiry";

const admin = actor("admin");
const statusOf = async (desk, { id }) =>
  (await listLinks(desk.as(admin), { project: "default", id })).value.links[0].status;
const stateOf = async (desk, made) => (await statusOf(desk, made)).state;
afterEach(() => vi.useRealTimers());

describe("status and revoke", async () => {
  const desk = await openDesk();
  const { api, gateway } = desk;
  const makeFresh = async (type, by) =>
    desk.made(
      type,
      createsAccount(type) ? freshEmail() : (await api.create()).email,
      { password: PASSWORD, newEmail: freshEmail("new") },
      by,
    );

  test.each(LINK_CHOICES)("a revoked %s link and its code both fail, and the password stays", async (type) => {
    const made = await makeFresh(type);
    expect((await revokeLink(desk.as(admin), made)).value.state).toBe("revoked");
    for (const link of made.links) {
      expect([await desk.open(link), await api.enterCode(link.verifiesAs, link.recipient, link.secrets.code)]).toEqual([
        "otp_expired",
        "403 otp_expired",
      ]);
    }
    expect((await desk.events(made.account.email)).at(-1)).toMatchObject({ action: "link.revoke", outcome: "ok" });
    expect(gateway.calls.filter(({ method }) => method === "PUT")).toEqual([]);
    // The replacement link was discarded, so it does not count as pending.
    const again = await desk.made(type, made.account.email, {
      password: PASSWORD,
      newEmail: made.links[0].values.new_email,
    });
    expect(again.notes.map(({ code }) => code)).not.toContain("replaces_link");
  });

  test("revoke uses the account's present email, and creates nobody after it is gone", async () => {
    const moved = await makeFresh("magiclink");
    const gone = await makeFresh("invite");
    await api.update(moved.account.id, { email: freshEmail("moved") });
    await api.call("DELETE", `/admin/users/${gone.account.id}`, {});
    expect([
      (await revokeLink(desk.as(admin), moved)).value.state,
      (await revokeLink(desk.as(admin), gone)).value.state,
    ]).toEqual(["revoked", "unknown"]);
    expect(await desk.open(moved.links[0])).toBe("otp_expired");
    for (const { account } of [moved, gone]) expect((await api.search(account.email)).body.users).toEqual([]);
  });

  test("a newer link that the customer asked for is left alone", async () => {
    const made = await makeFresh("recovery");
    const own = await api.link("recovery", made.account.email);
    expect([(await revokeLink(desk.as(admin), made)).value.state, await api.open(own)]).toEqual([
      "replaced",
      "session",
    ]);
  });

  test("when GoTrue does not accept, the link is not shown as revoked", async () => {
    const change = await makeFresh("email_change");
    const recovery = await makeFresh("recovery");
    await api.create({ email: change.links[1].recipient });
    expect((await revokeLink(desk.as(admin), change)).problem.message).toMatch(
      /may still work.*another account now uses/,
    );
    gateway.intercept(isLinkCall, () => answer(503, "<h1>Down</h1>"));
    expect((await revokeLink(desk.as(admin), recovery)).problem.message).toContain("may still work");
    expect([await stateOf(desk, change), await stateOf(desk, recovery)]).toEqual(["pending", "pending"]);
  });

  test("support revokes neither a protected account's link nor a type that it may not generate", async () => {
    const change = await makeFresh("email_change");
    const recovery = await makeFresh("recovery");
    await desk.setPolicy({ protectedAddresses: [recovery.account.email] });
    const results = await Promise.all(
      [change, recovery].map(async (made) => (await revokeLink(desk.as(actor("support")), made)).problem.code),
    );
    expect(results).toEqual(["type_not_allowed", "protected"]);
    expect((await listLinks(desk.as(actor("support")), { project: "default", id: recovery.id })).value.links).toEqual(
      [],
    );
  });

  test("a sign-in proves no use, so the link can still be revoked, with word of the sign-in", async () => {
    const recovery = await makeFresh("recovery");
    const change = await makeFresh("email_change");
    for (const { account } of [recovery, change]) await api.signIn(account.email);
    expect(await statusOf(desk, recovery)).toMatchObject({
      state: "signed_in",
      live: true,
      explanation: expect.stringContaining("does not prove"),
    });
    expect(await statusOf(desk, change)).toMatchObject({
      state: "signed_in",
      explanation: expect.stringContaining("If they signed in with a link, that cancelled this email change"),
    });
    expect((await revokeLink(desk.as(admin), recovery)).value).toMatchObject({ state: "revoked", signedInSince: true });
  });

  test.each(["invite", "signup", "email_change"])("of two %s links only the second shows as accepted", async (type) => {
    const first = await makeFresh(type);
    const second = await desk.made(type, first.account.email, {
      password: PASSWORD,
      newEmail: first.links[0].values.new_email,
    });
    for (const link of second.links) await desk.open(link);
    expect([await stateOf(desk, first), await stateOf(desk, second)]).toEqual(["replaced", "accepted"]);
  });

  test("an invite that was confirmed by hand is not claimed as accepted", async () => {
    const made = await makeFresh("invite");
    await api.update(made.account.id, { email_confirm: true });
    expect(await statusOf(desk, made)).toMatchObject({ state: "replaced", live: false });
  });

  test("two email change links generated separately are tracked by the last stamp, and are revoked together", async () => {
    const current = await makeFresh("email_change_current");
    const next = await desk.made("email_change_new", current.account.email, {
      newEmail: current.links[0].values.new_email,
    });
    expect([await stateOf(desk, current), await stateOf(desk, next)]).toEqual(["pending", "pending"]);
    await revokeLink(desk.as(admin), current);
    expect([await stateOf(desk, next), await desk.open(next.links[0])]).toEqual(["revoked", "otp_expired"]);
  });

  test("a pair whose revoke failed halfway can still be revoked", async () => {
    const made = await makeFresh("email_change");
    gateway.intercept(
      (call) => isLinkCall(call) && call.body.type === "email_change_current",
      () => answer(429, {}),
    );
    expect((await revokeLink(desk.as(admin), made)).problem.message).toContain("may still work");
    await gateway.reset();
    expect([(await revokeLink(desk.as(admin), made)).value.state, await desk.open(made.links[0])]).toEqual([
      "revoked",
      "otp_expired",
    ]);
  });

  test("an email change knows which link was generated again, and is replaced once both are", async () => {
    const pair = await makeFresh("email_change");
    const again = (type) => desk.made(type, pair.account.email, { newEmail: pair.links[1].recipient });
    await again("email_change_new");
    expect(await statusOf(desk, pair)).toMatchObject({ state: "pending", remade: ["email_change_new"] });
    await again("email_change_current");
    expect(await stateOf(desk, pair)).toBe("replaced");
  });

  test("an earlier expiry cannot be made later, nor be given to an account that may be protected", async () => {
    const { id } = await makeFresh("recovery");
    await setEarlyExpiry(desk.as(admin), { id, minutes: 10 });
    expect((await setEarlyExpiry(desk.as(admin), { id, minutes: 60 })).problem.code).toBe("life_not_shorter");
    await desk.setPolicy({ protectedMetadata: ["role=admin"] });
    gateway.intercept(
      () => true,
      () => answer(502, "<h1>Down</h1>"),
    );
    expect((await setEarlyExpiry(desk.as(actor("support")), { id, minutes: 1 })).ok).toBe(false);
  });

  test("a link is expired only where the lifetime is known, and unknown when GoTrue is silent", async () => {
    const made = await makeFresh("recovery");
    vi.setSystemTime(Date.now() + 2 * 3_600_000);
    expect(await statusOf(desk, made)).toMatchObject({ state: "pending", expiresAt: null });
    await desk.setPolicy({ lifetimeSeconds: 3600 });
    expect(await stateOf(desk, made)).toBe("expired");
    await api.signIn(made.account.email);
    expect(await statusOf(desk, made)).toMatchObject({ state: "signed_in", usable: false });
    gateway.intercept(
      () => true,
      () => answer(502, "<h1>Down</h1>"),
    );
    expect(await stateOf(desk, made)).toBe("unknown");
  });

  test("a page of links asks only about its own rows; a staff member's are all revoked in steps", async () => {
    const leaver = actor("support", { email: "leaver@staff.example.com" });
    const made = await Promise.all(Array.from({ length: 55 }, () => makeFresh("invite", leaver)));
    const kept = await makeFresh("invite");
    await gateway.reset();
    expect((await listLinks(desk.as(admin), { project: "default" })).value.links).toHaveLength(20);
    expect(gateway.calls.map(({ method }) => method)).toEqual(Array(20).fill("GET"));

    expect(
      (await revokeAll((before) => revokeLinksOf(desk.as(admin), { email: leaver.email, before }))).value,
    ).toMatchObject({
      revoked: 55,
      failed: [],
    });
    expect([await desk.open(made[0].links[0]), await desk.open(kept.links[0])]).toEqual(["otp_expired", "session"]);
  });
});

describeEachEngine("an earlier expiry on %s", async (engine) => {
  const desk = await openDesk({ engine });

  test("ends on time, once among rivals, after a restart and after a failed try", async () => {
    const made = await desk.made("recovery", (await desk.api.create()).email);
    await setEarlyExpiry(desk.as(admin), { id: made.id, minutes: 10 });
    const restarted = await openAgain(desk.settings);
    const after = async (minutes) => {
      vi.setSystemTime(Date.now() + minutes * 60_000);
      await Promise.all([revokeDueLinks(restarted), revokeDueLinks(restarted)]);
      return stateOf(desk, made);
    };
    expect(await after(9)).toBe("pending");
    desk.gateway.intercept(isLinkCall, () => answer(429, {}));
    expect(await after(1.1)).toBe("pending");
    await desk.gateway.reset();
    expect([await after(1), await after(60), desk.gateway.linkCalls().length]).toEqual(["revoked", "revoked", 1]);
    expect((await desk.events(made.account.email)).at(-1)).toMatchObject({
      staff: "(desk)",
      action: "link.revoke",
      outcome: "ok",
    });
    expect(await desk.open(made.links[0])).toBe("otp_expired");
    await restarted.db.destroy();
  });

  test("waits for as long as GoTrue asks, with every link that is due and on every instance", async () => {
    const links = [];
    for (const minutes of [1, 2]) {
      links.push(await desk.made("recovery", (await desk.api.create()).email));
      await setEarlyExpiry(desk.as(admin), { id: links.at(-1).id, minutes });
    }
    const refused = await openAgain(desk.settings);
    async function callsAfter(minutes, instance) {
      vi.setSystemTime(Date.now() + minutes * 60_000);
      desk.gateway.calls.length = 0;
      await revokeDueLinks(instance);
      return desk.gateway.linkCalls().length;
    }
    desk.gateway.intercept(isLinkCall, () => ({ ...answer(429, {}), headers: { "retry-after": "600" } }));
    expect(await callsAfter(1.1, refused)).toBe(1);
    await desk.gateway.reset();
    expect([await callsAfter(1, refused), await callsAfter(8, desk), await callsAfter(1.1, desk)]).toEqual([0, 0, 2]);
    expect(await stateOf(desk, links[1])).toBe("revoked");
    await refused.db.destroy();
  });
});
