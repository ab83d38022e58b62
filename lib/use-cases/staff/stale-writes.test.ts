import { expect, test } from "vitest";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { envelopeWithdrawn } from "@/lib/use-cases/links/send/envelope";
import { allProjects } from "@/lib/use-cases/projects/project";
import { policyVersion, savePolicy } from "@/lib/use-cases/settings/save-policy";
import { changePassword } from "@/lib/use-cases/sign-in/change-password";
import { guard } from "@/lib/use-cases/sign-in/guard";
import { switchPasswords } from "@/lib/use-cases/sign-in/password-switch";
import { openSession } from "@/lib/use-cases/sign-in/sessions";
import { browserMark, countGuess } from "@/lib/use-cases/sign-in/throttle";
import { STAFF_PASSWORD as password } from "@/test/command";
import { freshEmail } from "@/test/contract/client";
import { actor, openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { addStaff } from "./add-staff";
import { changeAccess, disableStaff, enableStaff, resetStaff } from "./change-staff";
import { completeSetup } from "./complete-setup";
import { findMember } from "./list-staff";
import { withKnownProjects } from "./project-limit";
import { readSetupLink } from "./setup-link";

const codeOf = (result) => result.problem?.code ?? "ok";
const demote = (context, member) => changeAccess(context, { ...member, role: "auditor", projects: null });
const REMOVALS = [
  ["disabled", disableStaff],
  ["demoted", demote],
  ["reset", resetStaff],
];
const env = { AUTH_OIDC_ISSUER: "https://id.example.com", AUTH_OIDC_ID: "desk", AUTH_OIDC_SECRET: "secret" };

describeEachEngine("on %s", async (engine) => {
  const desk = await openDesk({ engine, env });
  const asks = (sessionId) => guard(desk, { sessionId, ip: null, active: false }, "self");
  const works = async (token) => Boolean(await readSetupLink(desk.db, token));
  async function member(role, { by = TERMINAL, method = "password", ...more } = {}) {
    const email = freshEmail("staff");
    const { setupLink } = (await addStaff(desk.as(by), { email, role, ...more })).value;
    const { id } = await desk.db.selectFrom("staff").select("id").where("email", "=", email).executeTakeFirst();
    const sessionId = await openSession(desk.db, id, method);
    return { ...actor(role), id, email, sessionId, setupToken: setupLink?.split("token=")[1] };
  }

  test.each([...REMOVALS, ["enabled", enableStaff]])("nobody is %s from a stale page", async (_, change) => {
    const { email } = await member("support");
    const { basis } = await findMember(desk, email);
    await changeAccess(desk.as(TERMINAL), { email, role: "qa", projects: ["default"] });
    const now = await findMember(desk, email);
    expect(codeOf(await change(desk.as(TERMINAL), { email, basis }))).toBe("staff_stale");
    expect(await findMember(desk, email)).toEqual(now);
    expect(codeOf(await change(desk.as(TERMINAL), { email, basis: now.basis }))).toBe("ok");
  });

  test("of two resets at once, the one that succeeds has a link that works, once", async () => {
    const { email, basis } = await findMember(desk, (await member("support")).email);
    const seen = { email, basis };
    const results = await Promise.all([resetStaff(desk.as(TERMINAL), seen), resetStaff(desk.as(TERMINAL), seen)]);
    expect(results.map(codeOf)).toEqual(["ok", "staff_stale"]);
    const setup = { token: results[0].value.setupLink.split("token=")[1], email: seen.email, password };
    const done = await Promise.all([completeSetup(desk, null, setup), completeSetup(desk, null, setup)]);
    expect(done.map(codeOf).sort()).toEqual(["ok", "setup_link_spent"]);
  });

  test("of two password changes at once, the loser gets an error and ends no session", async () => {
    const own = await member("support", { password });
    const sessions = [own.sessionId, await openSession(desk.db, own.id, "password")];
    const results = await Promise.all(
      sessions.map((id, n) =>
        changePassword(desk.as(own), { current: password, password: `another long password ${n}` }, id),
      ),
    );
    expect(results.map(codeOf).sort()).toEqual(["ok", "password_stale"]);
    expect((await asks(sessions[results.findIndex(({ ok }) => ok)])).ok).toBe(true);
  });

  test("the password switch is refused when stale, and no password is set or used while it is off", async () => {
    const admin = await member("admin", { method: "oidc" });
    const other = await member("qa");
    const off = () => switchPasswords(desk.as(admin), { on: false, wasOn: true });
    expect([codeOf(await off()), codeOf(await off())]).toEqual(["ok", "passwords_stale"]);
    expect(codeOf(await completeSetup(desk, null, { token: other.setupToken, email: other.email, password }))).toBe(
      "passwords_off",
    );
    expect(codeOf(await asks(await openSession(desk.db, other.id, "password")))).toBe("signed_out");
    expect(codeOf(await switchPasswords(desk.as(admin), { on: true }))).toBe("ok");
  });

  test.each(REMOVALS)("an admin who was %s with a request under way changes nothing", async (_, end) => {
    const [, admin, { email }] = [await member("admin"), await member("admin"), await member("qa")];
    await end(desk.as(TERMINAL), { email: admin.email });
    const results = [
      await addStaff(desk.as(admin), { email: freshEmail("staff"), role: "admin" }),
      await resetStaff(desk.as(admin), { email }),
      await switchPasswords(desk.as(admin), { on: true }),
      await savePolicy(desk.as(admin), {
        project: "default",
        basis: policyVersion((await allProjects(desk))[0]),
        production: false,
      }),
    ];
    expect(results.map(codeOf)).toEqual(Array(4).fill(end === demote ? "forbidden" : "signed_out"));
  });

  test.each(REMOVALS)("the set-up links shown to an admin who is %s end for good", async (_, end) => {
    const other = await member("admin");
    const by = await member("admin");
    const unnamed = await member("admin", { by });
    const othersUnnamed = await member("qa", { by: other });
    await desk.db.updateTable("setup_links").set({ issued_by: null }).execute();
    const kept = await member("admin", { by });
    const inside = await member("qa", { by, password });
    const { value } = await end(desk.as(other), { email: by.email });
    expect(value).toMatchObject({ linksEnded: [kept.email, unnamed.email].sort(), letIn: [inside.email] });
    await enableStaff(desk.as(other), by);
    await changeAccess(desk.as(other), by);
    expect([
      await works(kept.setupToken),
      await works(unnamed.setupToken),
      await works(othersUnnamed.setupToken),
    ]).toEqual([false, false, true]);
  });

  test("a stored link from an admin who was disabled earlier does not work", async () => {
    const by = await member("admin");
    const { setupToken: token } = await member("admin", { by });
    await desk.db.updateTable("setup_links").set({ issued_by: null }).execute();
    await desk.db.updateTable("staff").set({ disabled_at: 1 }).where("id", "=", by.id).execute();
    expect(await works(token)).toBe(false);
    await enableStaff(desk.as(TERMINAL), by);
    expect(await works(token)).toBe(false);
  });

  test("enabling brings back no session, browser mark or envelope", async () => {
    const own = await member("support");
    const link = async () => ({ linkId: (await desk.made("invite", freshEmail(), {}, own)).id });
    const browser = browserMark(desk, own.email);
    const envelope = await link();
    await disableStaff(desk.as(TERMINAL), own);
    const late = await openSession(desk.db, own.id, "password");
    await enableStaff(desk.as(TERMINAL), own);
    expect(codeOf(await asks(late))).toBe("signed_out");
    own.sessionId = await openSession(desk.db, own.id, "password");
    expect([
      await envelopeWithdrawn(desk.as(own), envelope),
      await envelopeWithdrawn(desk.as(own), await link()),
    ]).toEqual([true, false]);
    for (let guess = 0; guess < 5; guess++) await countGuess(desk, own, "password");
    expect((await countGuess(desk, { ...own, browser }, "password"))?.code).toBe("throttled");
    expect(await countGuess(desk, { ...own, browser: browserMark(desk, own.email) }, "password")).toBeNull();
  });

  test("a limit that names no project is refused", async () => {
    const add = (projects) =>
      withKnownProjects(addStaff)(desk.as(actor("admin")), { email: freshEmail(), role: "qa", projects });
    expect([codeOf(await add(["prod"])), codeOf(await add(["default"]))]).toEqual(["project_unknown", "ok"]);
  });
});
