import { beforeAll, describe, expect, test, vi } from "vitest";
import { describeEvent } from "@/lib/domain/audit-log/describe";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { allProjects } from "@/lib/use-cases/projects/project";
import { policyVersion, savePolicyIn } from "@/lib/use-cases/settings/save-policy";
import { appTesting } from "@/test/app-test";
import { addAdmins, FIRST, SECOND } from "@/test/approvals";
import { freshEmail } from "@/test/contract/client";
import { openDesk } from "@/test/desk";
import { answer } from "@/test/gateway";
import { answerBrowserTest, makeBrowserTestLink } from "./browser-test";
import { endAbandonedTests } from "./open-test";

const desk = await openDesk();
const { api } = desk;
const { app, input, run, check } = appTesting(desk);
beforeAll(() => addAdmins(desk));

const accountsOf = async (email) => (await api.search(email)).body.users;
const takeLink = async (email, by = FIRST) => (await makeBrowserTestLink(desk.as(by), input("", email))).value;
const say = ({ test }, signedIn, by = FIRST) => answerBrowserTest(desk.as(by), { project: "default", test, signedIn });

async function sessionBy({ link }) {
  const landed = (await api.visit({ action_link: link })).headers.get("location");
  return Object.fromEntries(new URLSearchParams(landed.split("#")[1]));
}
const isLive = async (session) =>
  (await api.call("GET", "/user", undefined, { bearer: session.access_token })).status === 200;

describe("the test account", () => {
  test("is created once, reused and never deleted, also by two admins at once, and each step is logged", async () => {
    const { url } = await app("path-only");
    const email = freshEmail();
    const reports = await Promise.all([run(url, email), run(url, email)]);
    expect(reports.map(({ value }) => value.outcome)).toEqual(["passed", "passed"]);
    expect(await accountsOf(email)).toHaveLength(1);
    const events = (await desk.events(email)).filter(({ outcome }) => outcome !== "intent");
    expect(events.map(({ action }) => action)).toEqual([
      "app.test_account",
      "app.test",
      "app.test_end",
      "app.test",
      "app.test_end",
    ]);
    expect(describeEvent(events[1]).sentence).toBe(
      `admin@staff.example.com tested links for ${email} at ${url}, and the test passed.`,
    );
  });

  test.each([
    ["a customer's account", async () => (await api.create()).email],
    ["an unconfirmed account", async () => (await api.link("invite", freshEmail())).email],
    [
      "an account with a forged mark",
      async () => (await api.create({ app_metadata: { linkdesk_app_test: "x" } })).email,
    ],
    ["a company (SSO) account", async (email = freshEmail()) => (await desk.gotrue.addSsoAccount(email), email)],
    [
      "an email that an account is moving to",
      async (newEmail = freshEmail()) => (
        await desk.made("email_change", (await api.create()).email, { newEmail }),
        newEmail
      ),
    ],
    [
      "a test account that has moved to another email",
      async (email = freshEmail(), moved = freshEmail()) => {
        await say(await takeLink(email), false);
        await api.update((await accountsOf(email))[0].id, { email: moved, email_confirm: true });
        return moved;
      },
    ],
    [
      "a test account that someone has linked a sign-in to",
      async (email = freshEmail()) => {
        await say(await takeLink(email), false);
        await desk.gotrue.linkIdentity((await accountsOf(email))[0].id, "google", email);
        return email;
      },
    ],
  ])("is never %s", async (_, setUp) => {
    const email = await setUp();
    const { url, requests } = await app("path-only");
    const before = await accountsOf(email);
    expect((await run(url, email)).problem).toMatchObject({ code: "not_test_account", field: "email" });
    expect((await makeBrowserTestLink(desk.as(FIRST), input("", email))).problem.code).toBe("not_test_account");
    expect(await accountsOf(email)).toEqual(before);
    expect(requests).toEqual([]);
    expect((await desk.events(email)).at(-1)).toMatchObject({ action: "app.test_link", outcome: "refused" });
  });

  test("cannot be a protected one where admins need approval", async () => {
    const known = freshEmail();
    await say(await takeLink(known), false);
    await api.update((await accountsOf(known))[0].id, { app_metadata: { role: "admin" } });
    await desk.setPolicy({
      adminsNeedApproval: true,
      protectedDomains: ["corp.example.com"],
      protectedMetadata: ["role=admin"],
    });
    for (const email of ["new@corp.example.com", known])
      expect((await makeBrowserTestLink(desk.as(FIRST), input("", email))).problem.code).toBe("protected");
    expect(await accountsOf("new@corp.example.com")).toEqual([]);
  });

  test("has its sessions ended after a test, and later if Supabase is down then", async () => {
    const link = await takeLink(freshEmail());
    const session = await sessionBy(link);
    desk.gateway.intercept(
      ({ method }) => method === "PUT",
      () => answer(502, {}),
    );
    await say(link, true);
    expect(await isLive(session)).toBe(true);
    await desk.gateway.reset();
    await endAbandonedTests(desk);
    expect(await isLive(session)).toBe(false);
  });

  test("is tried less and less often while Supabase keeps refusing to end its sessions", async () => {
    const link = await takeLink(freshEmail());
    const isChange = ({ method }) => method === "PUT";
    desk.gateway.intercept(isChange, () => answer(502, {}));
    await say(link, true);
    desk.gateway.calls.length = 0;
    const start = Date.now();
    const clock = vi.spyOn(Date, "now");
    try {
      for (let minute = 0; minute < 60; minute++) {
        clock.mockReturnValue(start + minute * 60_000);
        await endAbandonedTests(desk);
      }
    } finally {
      clock.mockRestore();
    }
    expect(desk.gateway.calls.filter(isChange).length).toBeGreaterThan(5);
    expect(desk.gateway.calls.filter(isChange).length).toBeLessThan(20);
  });

  test("has its link ended when nobody answers within 15 minutes", async () => {
    const link = await takeLink(freshEmail());
    const session = await sessionBy(link);
    await endAbandonedTests(desk);
    expect(await isLive(session)).toBe(true);
    const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 15 * 60_000 + 1);
    await endAbandonedTests(desk).finally(() => clock.mockRestore());
    expect(await isLive(session)).toBe(false);
    expect((await say(link, true)).problem.code).toBe("test_over");
  });
});

describe("a test in the admin's own browser", () => {
  test("passes on their word, as theirs, and a later no takes that back", async () => {
    const email = freshEmail();
    const link = await takeLink(email);
    const session = await sessionBy(link);
    expect((await say(link, true)).value.outcome).toBe("passed");
    expect(await isLive(session)).toBe(false);
    expect(await check("App test")).toMatchObject({
      state: "ok",
      text: expect.stringContaining(`${FIRST.email} confirmed`),
    });
    expect((await desk.events(email)).find(({ action }) => action === "app.test_answer").staff).toBe(FIRST.email);

    expect((await say(await takeLink(email), false)).value).toMatchObject({ outcome: "failed", needsFix: true });
    expect((await check("App test")).state).toBe("warning");
  });

  test("takes no yes for a link that was never opened, from another admin, or from a stale tab", async () => {
    const stale = await takeLink(freshEmail());
    await sessionBy(stale);
    const link = await takeLink(freshEmail());
    expect((await say(link, true)).problem.code).toBe("test_link_unused");
    await sessionBy(link);
    expect((await say(link, true, SECOND)).problem.code).toBe("test_over");
    expect((await say(stale, true)).problem.code).toBe("test_over");
    expect((await check("App test")).state).toBe("warning");
  });

  test("counts for the settings that its link was generated with", async () => {
    const link = await takeLink(freshEmail());
    await sessionBy(link);
    await desk.setPolicy({ confirmRoute: "https://app.example.com/auth/confirm" });
    await say(link, true);
    expect((await check("App test")).state).toBe("warning");
  });

  test("of the password page is a reset link that lands there, and neither gives nor takes a pass", async () => {
    const tryPage = (passwordPage) => makeBrowserTestLink(desk.as(FIRST), { ...input(""), passwordPage });
    const link = (await tryPage("/account/password")).value;
    expect(link.lands).toBe("https://app.example.com/account/password");
    expect((await sessionBy(link)).type).toBe("recovery");
    expect((await say(link, true)).value.outcome).toBe("passed");
    expect((await check("App test")).state).toBe("warning");
    expect((await tryPage("https://other.example.net/password")).problem.code).toBe("redirect_dropped");
    expect((await tryPage("myapp://reset")).problem.code).toBe("invalid_input");
  });

  test("is refused for an app that is not on the allow list", async () => {
    const made = await makeBrowserTestLink(desk.as(FIRST), input("https://other.example.net"));
    expect(made.problem).toMatchObject({ code: "redirect_dropped", field: "appUrl" });
  });
});

test("saving what worked needs a second admin where that is switched on, from the terminal too", async () => {
  const { changes } = (await run((await app("path-only")).url)).value;
  await desk.setPolicy({ adminsNeedApproval: true });
  const [project] = await allProjects(desk);
  for (const who of [FIRST, TERMINAL])
    for (const change of [changes, { appUrl: changes.appUrl }])
      expect((await savePolicyIn(desk.as(who), project, policyVersion(project), change)).problem.code).toBe(
        "approval_needed",
      );
  expect((await allProjects(desk))[0].policy).toEqual(project.policy);
});
