import { afterAll, afterEach, expect, test, vi } from "vitest";
import { revokeAll, revokedInWords } from "@/lib/domain/link/revoke-all";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { bindPolicies } from "@/lib/use-cases/projects/bind-policies";
import { allProjects } from "@/lib/use-cases/projects/project";
import { policyVersion, savePolicy } from "@/lib/use-cases/settings/save-policy";
import { freshEmail } from "@/test/contract/client";
import { actor, openAgain, openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { answer, startGateway } from "@/test/gateway";
import { revokeLinksOf } from "./revoke-links-of";
import { revokeDueLinks, setEarlyExpiry } from "./early-expiry";

describeEachEngine("G6 on %s", async (engine) => {
  const desk = await openDesk({ engine });
  const alias = await startGateway(desk.gotrue.url);
  const stranger = await startGateway(desk.gotrue.url);
  stranger.intercept(
    () => true,
    () => answer(404, { code: 404, error_code: "user_not_found", msg: "User not found" }),
  );
  const opened = [];
  /** The Linkdesk that was started last. */
  const now = () => opened.at(-1) ?? desk;
  afterEach(async () => {
    vi.useRealTimers();
    await Promise.all(opened.splice(0).map(({ db }) => db.destroy()));
  });
  afterAll(() => Promise.all([alias.close(), stranger.close()]));

  async function becomes(name, { url }, { start = true } = {}) {
    const prefix = name.toUpperCase();
    const env = {
      ...desk.settings,
      LINKDESK_PROJECTS: name,
      [`${prefix}_SUPABASE_AUTH_URL`]: url,
      [`${prefix}_SUPABASE_SERVICE_ROLE_KEY`]: desk.gotrue.key,
    };
    opened.push(await openAgain(env));
    if (start) await bindPolicies(now());
  }
  async function confirm(changes) {
    const [project] = await allProjects(now());
    expect(
      (await savePolicy(now().as(actor("admin")), { project: project.id, basis: policyVersion(project), ...changes }))
        .ok,
    ).toBe(true);
  }
  async function leaversLink() {
    await bindPolicies(now());
    const leaver = actor("support", { email: freshEmail("staff") });
    const email = freshEmail();
    const { id, links } = await desk.made("invite", email, {}, leaver);
    const revoke = async () =>
      (await revokeAll((before) => revokeLinksOf(now().as(TERMINAL), { email: leaver.email, before }))).value;
    return { id, email, revoke, open: () => desk.open(links[0]) };
  }

  test.each([true, false])("a renamed project's links are revoked (Linkdesk started since: %s)", async (start) => {
    const link = await leaversLink();
    await becomes("prod", desk.gateway, { start });
    expect(await link.revoke()).toMatchObject({ revoked: 1, failed: [] });
    expect(await link.open()).toBe("otp_expired");
  });

  test.each(["default", "other"])(
    "with only another server, named %s, the link is named as not revoked",
    async (name) => {
      const link = await leaversLink();
      await becomes(name, stranger);
      expect(revokedInWords(await link.revoke())).toContain(`may still work: ${link.email}. The project default`);
      await confirm();
      expect((await link.revoke()).failed).toEqual([link.email]);
      await becomes("earlier", desk.gateway);
      expect(await link.revoke()).toMatchObject({ revoked: 1, failed: [] });
    },
  );

  test("a new URL for the same server works once it is confirmed", async () => {
    const link = await leaversLink();
    await becomes("default", alias);
    expect((await link.revoke()).failed).toEqual([link.email]);
    await confirm();
    expect([(await link.revoke()).revoked, await link.open()]).toEqual([1, "otp_expired"]);
  });

  test("an earlier expiry outlasts another server, and ends under a new name", async () => {
    const link = await leaversLink();
    await setEarlyExpiry(now().as(actor("admin")), { id: link.id, minutes: 1 });
    await becomes("default", stranger);
    await confirm();
    vi.setSystemTime(Date.now() + 120_000);
    await revokeDueLinks(now());
    await becomes("prod", desk.gateway);
    vi.setSystemTime(Date.now() + 120_000);
    await revokeDueLinks(now());
    expect(await link.open()).toBe("otp_expired");
  });

  test("a name that comes back takes the latest policy, unconfirmed", async () => {
    await bindPolicies(now());
    await becomes("prod", desk.gateway);
    await confirm({ protectedDomains: ["example.com"] });
    await becomes("default", desk.gateway);
    expect((await allProjects(now()))[0]).toMatchObject({
      confirmed: false,
      policy: { protectedDomains: ["example.com"] },
    });
  });
});
