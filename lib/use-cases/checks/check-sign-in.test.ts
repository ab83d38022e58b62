import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { afterAll, beforeEach, expect, test } from "vitest";
import { writeSetting } from "@/lib/adapters/store/settings";
import { allProjects } from "@/lib/use-cases/projects/project";
import { downloadContinuePage } from "@/lib/use-cases/settings/download-continue-page";
import { actor, openDesk } from "@/test/desk";
import { answer } from "@/test/gateway";
import { html, startWebHost } from "@/test/web-host";
import { runChecks } from "./checks";

const desk = await openDesk();
const host = await startWebHost();
afterAll(host.close);
const admin = desk.as(actor("admin"));
const project = { project: "default" };
const ON = {
  continuePageUrl: `${host.url}/c.html`,
  appUrl: host.url,
  pageSignsIn: true,
  pageSetsPasswords: false,
  sessionStore: "cookie",
  sessionKey: "",
  publishableKey: "",
};

const saved = async () => (await allProjects(desk))[0];
const download = async () => (await downloadContinuePage(admin, project)).value.text();
const checkNamed = async (name) => (await runChecks(admin, project)).value.find((check) => check.name === name);

async function install(policy, headers = {}) {
  await desk.setPolicy({ ...ON, ...policy });
  host.paths["/c.html"] = html(await download(), headers);
}

async function expectSigningIn(state, words) {
  expect(await checkNamed("Signing in")).toMatchObject({ state, text: expect.stringContaining(words) });
  expect((await saved()).signInFails).toBe(state === "failed");
}

beforeEach(() => install({}));

test("a page that signs people in passes, and is not taken for one that sets passwords", async () => {
  await expectSigningIn("ok", `signs people in through ${desk.gateway.url}`);
  expect(await checkNamed("Setting passwords")).toBeUndefined();
  await desk.setPolicy({ pageSetsPasswords: true });
  expect(await saved()).toMatchObject({ passwordsFail: true, signInFails: false });
});

test.each([
  ["without the setting", { pageSignsIn: false, pageSetsPasswords: true }, "is not set up to sign people in"],
  ["for local storage", { sessionStore: "localStorage" }, "in the cookie sb-127-auth-token"],
  ["for another key", { sessionKey: "shop" }, "in the cookie sb-127-auth-token"],
])("a page downloaded %s fails from the save on, and links still pass through it", async (_, policy, words) => {
  await install(policy);
  await desk.setPolicy(ON);
  expect(await saved()).toMatchObject({ signInFails: true, wrongRoutes: [] });
  await expectSigningIn("failed", words);
});

test.each([
  ["connect-src 'self'", "failed", "connect-src"],
  ["sandbox allow-scripts", "failed", "allow-same-origin"],
  ["sandbox allow-scripts allow-same-origin", "ok", "signs people in"],
])("under the policy %s the check is %s", async (policy, state, words) => {
  await install({}, { "content-security-policy": policy });
  await expectSigningIn(state, words);
});

test("behind a gateway the page needs the right key", async () => {
  const key = "sb_publishable_right";
  desk.gateway.intercept(
    ({ path, headers }) => path === "/settings" && ![key, desk.gotrue.key].includes(headers.apikey),
    () => answer(401, { message: "Invalid API key" }),
  );
  await install({ publishableKey: "sb_publishable_wrong" });
  await expectSigningIn("failed", "rejects the publishable key");
  await install({ publishableKey: key });
  await expectSigningIn("ok", "signs people in");
});

test.each([
  ["the setting is off but the page still signs people in", { pageSignsIn: false }, "still signs people in"],
  ["the app is on another origin", { appUrl: "" }, "your app, which is at https://app.example.com"],
  ["no page is entered", { continuePageUrl: "" }, "until you enter the Continue page URL"],
])("there is a warning when %s", async (_, policy, words) => {
  await desk.setPolicy(policy);
  await expectSigningIn("warning", words);
});

test("a page counts as outdated only once it was read and cannot skip the confirm route", async () => {
  const today = await download();
  const released = readFileSync("test/fixtures/continue-0.1.0.html.txt", "utf8");
  async function outdatedWith(reply) {
    host.paths["/c.html"] = reply;
    await runChecks(admin, project);
    return (await saved()).pageOutdated;
  }
  expect(await outdatedWith(html(today))).toBe(false);
  expect(await outdatedWith({ status: 503 })).toBe(false);
  expect(await outdatedWith(html(today.replace('content="4"', 'content="2"')))).toBe(true);
  expect(await outdatedWith({ status: 503 })).toBe(true);
  expect(await outdatedWith(html(released.replace("https://abc.example.com/auth/v1", desk.gateway.url)))).toBe(true);
  expect(await outdatedWith(html(today.replace(/(?<=data-verify=")[^"]*/, "https://b.example.com/verify")))).toBe(true);
  expect(await outdatedWith(html(today))).toBe(false);
});

test("a verdict on passwords that the last release stored still counts", async () => {
  await desk.setPolicy({ pageSetsPasswords: true });
  const key = createHash("sha256").update("").digest("base64url");
  const about = JSON.stringify([true, ON.continuePageUrl, desk.gateway.url, key]);
  await writeSetting(desk.db, "routes:default", JSON.stringify({ passwords: { about, fault: "It cannot." } }));
  expect(await saved()).toMatchObject({ passwordsFail: true, signInFails: false, pageOutdated: false });
});
