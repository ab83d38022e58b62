import { afterAll, expect, test } from "vitest";
import { pageCanFinish } from "@/lib/domain/messages/continue-page";
import { parsePublishableKey } from "@/lib/domain/policy/publishable-key";
import { downloadContinuePage } from "@/lib/use-cases/settings/download-continue-page";
import { actor, openDesk } from "@/test/desk";
import { answer } from "@/test/gateway";
import { html, startWebHost } from "@/test/web-host";
import { runChecks } from "./checks";
import { mayConnect } from "./script-policy";

const desk = await openDesk();
const host = await startWebHost();
afterAll(host.close);
const admin = desk.as(actor("admin"));
const project = { project: "default" };
const key = "sb_publishable_right";
const on = { continuePageUrl: `${host.url}/c.html`, pageSetsPasswords: true };

async function install(policy, headers = {}) {
  await desk.setPolicy(policy);
  host.paths["/c.html"] = html(await (await downloadContinuePage(admin, project)).value.text(), headers);
}

async function outcome(otherNotes = []) {
  const check = (await runChecks(admin, project)).value.find(({ name }) => name === "Setting passwords");
  const {
    links: [{ codePage }],
    notes,
  } = await desk.made("recovery", (await desk.api.create()).email);
  expect(notes.map(({ code }) => code)).toEqual(check.state === "failed" ? ["password_not_set"] : otherNotes);
  return [check.state, codePage !== null, check.text];
}

test("staff get a URL to read out only while the installed page can set passwords", async () => {
  await install({ ...on, pageSetsPasswords: false });
  await desk.setPolicy(on);
  expect(await outcome()).toEqual(["failed", false, expect.stringContaining("Download the continue page again")]);
  await install(on, { "content-security-policy": "connect-src 'self'" });
  expect(await outcome()).toEqual(["failed", false, expect.stringContaining("connect-src")]);
  await install(on);
  expect(await outcome()).toEqual(["ok", true, expect.any(String)]);
  await desk.setPolicy({ signInUrl: "https://app.example.com/sign-in" });
  expect(await outcome()).toEqual([
    "warning",
    true,
    expect.stringContaining("the sign-in page that it links to afterwards is not"),
  ]);
  await desk.setPolicy({ pageSetsPasswords: false });
  expect(await outcome(["no_password_page"])).toEqual([
    "warning",
    false,
    expect.stringContaining("still sets passwords"),
  ]);
});

test("a project without a name shows customers no host name", async () => {
  await install(on);
  expect(host.paths["/c.html"].body).toMatch(/<title>Continue<\/title>[^]*<p id="project" translate="no"><\/p>/);
});

test("behind a gateway the page needs the right key, which stays out of the audit log", async () => {
  desk.gateway.intercept(
    ({ path, headers }) => path === "/settings" && ![key, desk.gotrue.key].includes(headers.apikey),
    () => answer(401, { message: "Invalid API key" }),
  );
  await install(on);
  expect(await outcome()).toEqual(["failed", false, expect.stringContaining("requires the project's publishable key")]);
  await install({ publishableKey: "sb_publishable_wrong" });
  expect(await outcome()).toEqual(["failed", false, expect.stringContaining("rejects")]);
  await install({ publishableKey: key });
  expect((await outcome())[0]).toBe("ok");
  expect(desk.logged.join()).not.toContain("sb_publishable");
});

const jwt = (role) => `eyJhbGciOiJIUzI1NiJ9.${Buffer.from(JSON.stringify({ role })).toString("base64url")}.c2lnbmVk`;
test.each([
  ["a publishable key", ` ${key} `, true],
  ["the anon key", jwt("anon"), true],
  ["a secret key", "sb_secret_abc", false],
  ["both pasted as one", `${key}sb_secret_abc`, false],
  ["the service-role key", jwt("service_role"), false],
  ["a user's token", jwt("authenticated"), false],
  ["the JWT secret", "a-long-secret-of-more-than-thirty-two-characters", false],
])("%s is taken only if it is public", (_, typed, taken) => {
  const parsed = parsePublishableKey(typed);
  expect([parsed.ok, Boolean(parsed.problem?.message.includes(typed))]).toEqual([taken, false]);
});

test.each([
  ["recovery", ["phone"], false],
  ["recovery", ["webauthn"], false],
  ["recovery", ["phone", "totp"], true],
  ["invite", [], true],
  ["magiclink", [], false],
  ["signup", [], false],
])("the page can finish %s with the factors %j: %s", (type, factors, can) => {
  expect(pageCanFinish(type, { anonymous: false, factors: factors.map((each) => ({ type: each })) })).toBe(can);
});

test.each([
  ["script-src 'self'", true],
  ["default-src 'self'", false],
  ["default-src 'none'; connect-src *", true],
  ["connect-src https:", true],
  ["connect-src wss:", false],
  ["connect-src *.example.com", true],
  ["connect-src abc.example.com:443", true],
  ["connect-src https://abc.example.com:8443", false],
  ["connect-src https://abc.example.com/auth/", true],
  ["connect-src https://abc.example.com/rest/", false],
  ["connect-src 'none'", false],
])("under %s the page may call GoTrue: %s", (policy, may) => {
  expect(
    mayConnect(policy, new URL("https://abc.example.com/auth/v1/"), new URL("https://app.example.com/c.html")),
  ).toBe(may);
});
