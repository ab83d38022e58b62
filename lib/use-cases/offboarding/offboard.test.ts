import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { revokeAll } from "@/lib/domain/link/revoke-all";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { handedOutInWords } from "@/lib/domain/staff/handed-out-words";
import { makeBrowserTestLink } from "@/lib/use-cases/app-test/browser-test";
import { endAbandonedTests } from "@/lib/use-cases/app-test/open-test";
import { revokeLinksOf, revokeLinksOfToken } from "@/lib/use-cases/links/track/revoke-links-of";
import { addStaff } from "@/lib/use-cases/staff/add-staff";
import { listTokens } from "@/lib/use-cases/tokens/list-tokens";
import { revokeToken } from "@/lib/use-cases/tokens/revoke-token";
import { apiCaller } from "@/test/api-calls";
import { addAdmins, answer, ask, SECOND } from "@/test/approvals";
import { beginRun } from "@/test/bulk-run";
import { STAFF_PASSWORD } from "@/test/command";
import { freshEmail } from "@/test/contract/client";
import { actor, openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { answer as reply, isLinkCall } from "@/test/gateway";
import { offboard } from "./offboard";

describeEachEngine("on %s", async (engine) => {
  const desk = await openDesk({ engine });
  const { api } = desk;
  const terminal = desk.as(TERMINAL);
  await addAdmins(desk);

  async function newAdmin(email = freshEmail("leaver")) {
    await addStaff(terminal, { email, role: "admin", password: STAFF_PASSWORD });
    return actor("admin", { id: email, email });
  }
  const linkBy = async (program) => (await program.link({ type: "recovery", email: (await api.create()).email })).body;
  const works = (...links) => Promise.all(links.map(async (link) => (await api.open(link)) === "session"));
  const disable = async ({ email }, keepTokens) => (await offboard(terminal, { email, keepTokens })).value;
  const endLinksOf = async ({ email }) =>
    (await revokeAll((before) => revokeLinksOf(terminal, { email, before }))).value;
  const endTokenLinks = (token) => revokeAll((before) => revokeLinksOfToken(terminal, { ...token, before }));
  const expire = ({ name }) =>
    desk.db.updateTable("api_tokens").set({ expires_at: Date.now() }).where("name", "=", name).execute();

  test("a person's links include those of their tokens, also revoked and expired ones, and no others", async () => {
    const leaver = await newAdmin();
    const programs = await Promise.all([leaver, leaver, leaver, SECOND].map((shownTo) => apiCaller(desk, {}, shownTo)));
    const links = await Promise.all(programs.map(linkBy));
    await revokeToken(terminal, programs[1]);
    await expire(programs[2]);
    await disable(leaver);
    expect(await endLinksOf(leaver)).toMatchObject({ revoked: 3, failed: [] });
    expect(await works(...links)).toEqual([false, false, false, true]);
  });

  test("the password that a person chose for a sign-up ends with their links, unless the account is in use", async () => {
    const leaver = await newAdmin();
    const emails = [freshEmail(), freshEmail()];
    const password = "chosen by the leaver";
    await desk.made("signup", emails[0], { password }, leaver);
    await desk.open((await desk.made("signup", emails[1], { password }, leaver)).links[0]);
    await disable(leaver);
    expect(await endLinksOf(leaver)).toMatchObject({ revoked: 1, failed: [] });
    await api.open(await api.link("magiclink", emails[0]));
    expect(await Promise.all(emails.map(async (email) => (await api.signIn(email, password)).status))).toEqual([
      400, 200,
    ]);
  });

  test("a link that is still being generated under a person's approval ends too", async () => {
    const leaver = await newAdmin();
    const { email } = await api.create();
    await desk.setPolicy({ protectedAddresses: [email] });
    await answer(desk, (await ask(desk, actor("support"), "recovery", email)).value, true, leaver);
    let revoking;
    desk.gateway.intercept(isLinkCall, async (pass) => {
      revoking ??= disable(leaver).then(() => endLinksOf(leaver));
      await sleep(400);
      return pass();
    });
    const { links } = await desk.made("recovery", email, {}, actor("support"));
    expect(await revoking).toMatchObject({ revoked: 1 });
    expect(await desk.open(links[0])).toBe("otp_expired");
  });

  test("a token of the same name that was shown to someone else, earlier or later, keeps its links", async () => {
    const leaver = await newAdmin();
    const links = [];
    for (const shownTo of [SECOND, leaver, SECOND]) {
      links.push(await linkBy(await apiCaller(desk, { name: "shared" }, shownTo)));
      await revokeToken(terminal, { name: "shared" });
    }
    await endLinksOf(leaver);
    expect(await works(...links)).toEqual([true, false, true]);
  });

  test("a token that is kept still works, but the links that it has generated so far are revoked", async () => {
    const leaver = await newAdmin();
    const program = await apiCaller(desk, {}, leaver);
    const earlier = await linkBy(program);
    await disable(leaver, true);
    await endLinksOf(leaver);
    expect(await works(earlier, await linkBy(program))).toEqual([false, true]);
  });

  test("a link that Supabase is still generating ends too, even if a new token takes the name meanwhile", async () => {
    const leaver = await newAdmin();
    const program = await apiCaller(desk, { name: "busy" }, leaver);
    let release;
    const held = new Promise((resolve) => (release = resolve));
    desk.gateway.intercept(isLinkCall, (pass) => held.then(pass));
    const link = linkBy(program);
    await vi.waitFor(() => expect(desk.gateway.linkCalls()).toHaveLength(1), 5000);
    await disable(leaver);
    await apiCaller(desk, { name: "busy" }, SECOND);
    const revoking = endLinksOf(leaver);
    await sleep(200);
    release();
    expect((await revoking).revoked).toBe(1);
    expect(await works(await link)).toEqual([false]);
  });

  test("the links that they approved end, and those that another admin approved stay", async () => {
    const leaver = await newAdmin();
    const support = actor("support");
    await addStaff(terminal, support);
    const emails = [(await api.create()).email, (await api.create()).email];
    await desk.setPolicy({ protectedAddresses: emails });
    const links = [];
    for (const [at, approver] of [leaver, SECOND].entries()) {
      await answer(desk, (await ask(desk, support, "recovery", emails[at])).value, true, approver);
      links.push({ action_link: (await desk.made("recovery", emails[at], {}, support)).links[0].secrets.actionLink });
    }
    await endLinksOf(leaver);
    expect(await works(...links)).toEqual([false, true]);
  });

  test("disabling cancels their unfinished bulk runs, and no others", async () => {
    const leaver = await newAdmin(actor("admin").email);
    const finished = await beginRun(desk, [freshEmail()]);
    await finished.go();
    const running = await beginRun(desk, [freshEmail()]);
    expect((await disable(await newAdmin())).runsCancelled).toBe(0);
    expect(handedOutInWords(await disable(leaver))).toContain("Cancelled 1 bulk run ");
    expect(await running.go()).toMatchObject({ rows: [], halt: { as: "cancelled" } });
    expect((await disable(leaver)).runsCancelled).toBe(0);
  });

  async function testLinkOf(admin) {
    const { value } = await makeBrowserTestLink(desk.as(admin), {
      project: "default",
      email: freshEmail(),
      appUrl: "",
    });
    return { action_link: value.link };
  }

  test("disabling ends their app test link, and no one else's", async () => {
    const others = await testLinkOf(SECOND);
    const leaver = await newAdmin();
    await disable(leaver);
    expect(await works(others)).toEqual([true]);
    const tester = await newAdmin();
    const theirs = await testLinkOf(tester);
    expect(handedOutInWords(await disable(tester))).toContain("app test link and its sessions were revoked");
    expect(await works(theirs)).toEqual([false]);
  });

  test("while Supabase is down they are still disabled, and the app test link is named and ended later", async () => {
    const tester = await newAdmin();
    const link = await testLinkOf(tester);
    desk.gateway.intercept(
      () => true,
      () => reply(500, {}),
    );
    expect(handedOutInWords(await disable(tester))).toContain(
      "app test link may still work in these projects: default",
    );
    await desk.gateway.reset();
    await endAbandonedTests(desk);
    expect(await works(link)).toEqual([false]);
  });

  test("a token's name ends the links of every token that had it, and a listed token only its own", async () => {
    const first = await apiCaller(desk, { name: "rotated" });
    const oldest = await linkBy(first);
    const { createdAt } = (await listTokens(desk.db)).find(({ name }) => name === "rotated");
    await expire(first);
    const later = [];
    for (let round = 0; round < 2; round++) {
      later.push(await linkBy(await apiCaller(desk, { name: "rotated" })));
      await revokeToken(terminal, first);
    }
    const others = await linkBy(await apiCaller(desk));
    expect((await endTokenLinks({ name: "rotated", createdAt })).value.revoked).toBe(1);
    expect(await works(oldest)).toEqual([false]);
    expect((await endTokenLinks({ name: "rotated" })).value.revoked).toBe(2);
    expect(await works(...later, others)).toEqual([false, false, true]);
    expect((await endTokenLinks({ name: "mistyped" })).problem.code).toBe("token_not_found");
  });
});
