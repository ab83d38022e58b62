import { describe, expect, test } from "vitest";
import { continuePage } from "@/lib/adapters/page/continue-page";
import { notePass, readAppTest, settingsTested } from "@/lib/use-cases/projects/app-test-state";
import { allProjects } from "@/lib/use-cases/projects/project";
import { pageSettingsOf } from "@/lib/use-cases/settings/download-continue-page";
import { appTesting } from "@/test/app-test";
import { freshEmail } from "@/test/contract/client";
import { actor, openDesk } from "@/test/desk";
import { answer } from "@/test/gateway";
import { html } from "@/test/web-host";
import { answerBrowserTest, makeBrowserTestLink, testAnswerSchema } from "./browser-test";
import { viewAppTest } from "./view-app-test";

const desk = await openDesk();
const { app, host, input, run } = appTesting(desk);
const admin = desk.as(actor("admin"));
const passesOf = async () => (await readAppTest(desk.db, "default")).passes;
const PASS = { at: 1, by: "admin@staff.example.com", how: "http" };

test("a result for some settings leaves the pass of others", async () => {
  const view = async () => viewAppTest(desk, (await allProjects(desk))[0]);
  expect((await view()).passedBefore).toBe(false);
  await notePass(desk.db, "default", "saved", PASS);
  await notePass(desk.db, "default", "tried", null);
  expect(await passesOf()).toMatchObject([{ settings: "saved" }]);
  expect((await view()).passedBefore).toBe(true);
});

test("a test that fails at another URL leaves the pass of the saved one", async () => {
  const link = (await makeBrowserTestLink(admin, input(""))).value;
  await desk.api.visit({ action_link: link.link });
  await answerBrowserTest(admin, { project: "default", test: link.test, signedIn: true });
  const site = await host();
  site.paths["/"] = html("Home");
  expect((await run(site.url)).value.outcome).toBe("failed");
  expect(await passesOf()).toHaveLength(1);
});

test("a no for a link that was never used says that it did not reach Supabase", async () => {
  const link = (await makeBrowserTestLink(admin, input(""))).value;
  const no = testAnswerSchema.parse({ project: "default", test: link.test, signedIn: false });
  const said = await answerBrowserTest(admin, no);
  expect(said.value.details.join()).toContain("never reached Supabase");
});

test("no test starts or is answered in a project that does not exist", async () => {
  const started = await makeBrowserTestLink(admin, { ...input(""), project: "other" });
  const said = await answerBrowserTest(admin, { project: "other", test: crypto.randomUUID(), signedIn: true });
  expect([started.problem.code, said.problem.code]).toEqual(["project_unknown", "project_unknown"]);
});

test("where Supabase is down as the test account is looked for, the test says so", async () => {
  const site = await host();
  desk.gateway.intercept(
    () => true,
    () => answer(502, "down"),
  );
  expect((await run(site.url, freshEmail())).problem.code).toBe("gotrue_down");
});

test("an answer while Supabase is down says so", async () => {
  const { test: id } = (await makeBrowserTestLink(admin, input(""))).value;
  desk.gateway.intercept(
    () => true,
    () => answer(502, "down"),
  );
  const said = await answerBrowserTest(admin, { project: "default", test: id, signedIn: true });
  expect(said.problem.code).toBe("gotrue_down");
});

test("the test is due again when the continue page changes how it signs people in", async () => {
  const [project] = await allProjects(desk);
  const tested = (sessionKey) => settingsTested(project, { pageSignsIn: true, sessionKey });
  expect(tested("acme")).not.toBe(tested(""));
});

test("a saved route on another origin is named as the reason why the test cannot tell", async () => {
  await desk.setPolicy({ confirmRoute: "https://app.example.com/auth/confirm" });
  expect((await run((await host()).url)).value.details.join()).toContain("saved confirm route is not on");
});

test("the test account's creation is logged under its id", async () => {
  const email = freshEmail();
  await makeBrowserTestLink(admin, input("", email));
  const [{ id }] = (await desk.api.search(email)).body.users;
  const created = (await desk.events(email)).findLast(({ action }) => action === "app.test_account");
  expect(created.account_id).toBe(id);
});

test("the link for the admin's browser lands where magic links do", async () => {
  const magiclink = "https://shop.example.com/welcome";
  await desk.setPolicy({ defaultRedirects: { magiclink } });
  expect((await makeBrowserTestLink(admin, input(""))).value.lands).toBe(magiclink);
});

test("a pass tells of a continue page that is missing, and of no password page where that page sets them", async () => {
  const { url } = await app("path-only");
  await desk.setPolicy({ continuePageUrl: `${url}/auth/continue.html`, pageSetsPasswords: true });
  const { outcome, details } = (await run(url)).value;
  expect(outcome).toBe("passed");
  expect(details.join()).toContain("do not use the continue page");
  expect(details.join()).not.toContain("A password reset link");
  expect(details.join()).not.toContain("does not allow redirects");
});

describe("with a continue page that signs people in", () => {
  async function reportWith(policyFor = () => ({})) {
    const { url, files } = await app("code-only");
    await desk.setPolicy({ continuePageUrl: `${url}/auth/continue.html`, pageSignsIn: true, ...policyFor(url) });
    files["/auth/continue.html"] = continuePage(await pageSettingsOf(desk, (await allProjects(desk))[0], []));
    return { url, ...(await run(url)).value };
  }

  test("the password page is found too", async () => {
    const { url, changes } = await reportWith();
    expect(changes.defaultRedirects).toEqual({
      recovery: `${url}/account/password`,
      invite: `${url}/account/password`,
    });
  });

  test("a password page that is saved is not replaced", async () => {
    const { outcome, changes } = await reportWith((url) => ({ defaultRedirects: { recovery: `${url}/account` } }));
    expect([outcome, changes.defaultRedirects]).toEqual(["passed", undefined]);
  });

  test("a session in local storage is left to the admin's browser", async () => {
    expect(await reportWith(() => ({ sessionStore: "localStorage" }))).toMatchObject({
      outcome: "unclear",
      details: [expect.stringContaining("local storage")],
    });
  });
});
