import { readFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { gzipSync } from "node:zlib";
import { afterAll, afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { continuePage } from "@/lib/adapters/page/continue-page";
import { allProjects } from "@/lib/use-cases/projects/project";
import { actor, openDesk } from "@/test/desk";
import { freePort } from "@/test/free-port";
import { answer, isRedirectProbe } from "@/test/gateway";
import { scriptPolicies } from "@/test/script-policies";
import { html, moved, startWebHost } from "@/test/web-host";
import { judgePage } from "./check-page";
import { checkRoutes } from "./check-routes";
import { runChecks } from "./checks";

const host = await startWebHost();
const desk = await openDesk({ env: { LINKDESK_SANDBOX: "true", AUTH_URL: host.url } });
afterAll(host.close);
beforeEach(() => void Object.assign(host, { paths: {}, requests: [] }));
afterEach(() => vi.restoreAllMocks());

const NAMES = { continuePageUrl: "Continue page URL", publicAuthUrl: "Public auth URL", confirmRoute: "Confirm route" };
const [continuePageUrl, confirmRoute, publicAuthUrl] = ["/c.html", "/confirm", "/auth/v1"].map(
  (path) => host.url + path,
);
const verify = { url: `${desk.gateway.url}/verify`, token: "token", next: "redirect_to" };
const viaRoute = { url: confirmRoute, token: "token_hash", next: "next" };
const PAGE = continuePage(verify);
const released = (url) =>
  readFileSync("test/fixtures/continue-0.1.0.html.txt", "utf8").replace("https://abc.example.com/auth/v1/verify", url);
const APP = html('<!doctype html><div id="root"></div><script src="/app.js"></script>');
const withQuery = (to) => (request) => moved(`${to}?${request.url.split("?")[1]}`, 308);

const wrongRoutes = async () => (await allProjects(desk))[0].wrongRoutes;
const checks = async () => (await runChecks(desk.as(actor("admin")), { project: "default" })).value;
const check = async (field) => (await checks()).find(({ name }) => name === NAMES[field]);
const link = async () => (await desk.made("recovery", (await desk.api.create()).email)).links[0];

/** The save alone must already have put a wrong setting, and only such a one, out of use. */
async function expectVerdict(field, address, state, words = /./) {
  await desk.setPolicy({ [field]: address });
  expect(await wrongRoutes()).toEqual(state === "failed" ? [field] : []);
  expect(await check(field)).toMatchObject({ state, text: expect.stringMatching(words) });
}

test("a missing page and an auth URL without GoTrue fail, and the link works without them", async () => {
  await desk.setPolicy({ continuePageUrl, publicAuthUrl });
  host.requests.length = 0;
  const made = await link();
  expect(JSON.stringify(made)).not.toContain(host.url);
  expect([await desk.open(made), host.requests]).toEqual(["session", []]);
  expect((await desk.made("recovery", (await desk.api.create()).email)).notes).toMatchObject([
    { message: expect.stringMatching(/public auth URL and continue page failed their checks/) },
  ]);
  expect((await checks()).filter(({ state }) => state === "failed").map(({ name }) => name)).toEqual([
    "Public auth URL",
    "Continue page URL",
  ]);
});

describe("the continue page", () => {
  test.each([
    ["today's", html(PAGE), "ok"],
    ["the released one", html(released(verify.url)), "warning", /works, but is out of date/],
    ["stored compressed", html(gzipSync(PAGE), { "content-encoding": "gzip" }), "ok"],
    ["inline, with a file name", html(PAGE, { "content-disposition": 'inline; filename="c.html"' }), "ok"],
    ["under a report-only policy", html(PAGE, { "content-security-policy-report-only": "default-src 'none'" }), "ok"],
    ["moved", moved("/c", 308), "ok"],
    [
      "handed to a host's loader",
      html(PAGE.replace("<script>", '<script type="x-later">')),
      "warning",
      /content was changed/,
    ],
    ...[202, 401, 403, 429, 500, 503].map((status) => [`HTTP ${status}`, { status }, "warning", / may /]),
    ["redirected in a circle", moved("/c.html"), "warning", /redirect loop/],
    ["redirected to another host", moved("https://sso.invalid/"), "warning", /another host/],
    ["gone", { status: 410 }, "failed", /410/],
    ["moved to nothing", moved("/nothing"), "failed", /404/],
    ["redirected with a fragment", moved("/c#top"), "failed", /loses/],
    ["redirected to an app", moved("myapp://c"), "failed", /loses/],
    ["an app's fallback", APP, "failed", /is not the continue page/],
    [
      "sent to login by the app's middleware",
      moved("/auth/login?next=%2Fc.html", 307),
      "failed",
      /redirects to a login page, because your app's middleware.*such as \/auth\/continue\.html/,
    ],
    ["sent to the app's home", moved("/"), "failed", /redirects to another page.*\/auth\/continue\.html/],
    ["for another name of the type", html(continuePage({ ...verify, type: "kind" })), "failed", /does not lead to/],
    ["with the usual name of the type", html(continuePage({ ...verify, type: "type" })), "ok"],
    ["a download", html(PAGE, { "content-disposition": "attachment" }), "failed", /download/],
    ["plain text", html(PAGE, { "content-type": "text/plain" }), "failed", /text\/html/],
    [
      "another project's",
      html(continuePage({ ...verify, url: "https://b.example.com/verify" })),
      "failed",
      /does not lead to/,
    ],
    ["another project's released one", html(released("https://b.example.com/verify")), "failed", /does not lead to/],
    ["for an earlier confirm route", html(continuePage(viaRoute)), "failed", /does not lead to/],
  ])("%s", async (_, reply, state, words) => {
    host.paths = { "/c.html": reply, "/c": html(PAGE), "/auth/login": APP, "/": APP };
    await expectVerdict("continuePageUrl", continuePageUrl, state, words);
  });

  test.each(scriptPolicies(PAGE))("under the policy %s, it runs: %s", async (policy, runs) => {
    host.paths["/c.html"] = html(PAGE, { "content-security-policy": policy });
    await expectVerdict("continuePageUrl", continuePageUrl, runs ? "ok" : "failed");
  });

  test("is wrong while the route that it leads to is, also when it cannot be read, and no longer", async () => {
    for (const reply of [html(continuePage(viaRoute)), { status: 403 }]) {
      await desk.setPolicy({ continuePageUrl: "", confirmRoute: "" });
      host.paths = { "/c.html": reply };
      await desk.setPolicy({ continuePageUrl, confirmRoute });
      expect(await wrongRoutes()).toEqual(["confirmRoute", "continuePageUrl"]);
      host.paths["/confirm"] = moved("/error");
      await checks();
      expect(await wrongRoutes()).toEqual([]);
    }
  });

  test("is wrong if Linkdesk's own auth URL, where it leads, serves nobody without a key", async () => {
    host.paths["/c.html"] = html(PAGE);
    const refusal = answer(401, { message: "No API key found in request" });
    desk.gateway.intercept(
      ({ headers }) => !headers.apikey,
      () => refusal,
    );
    await expectVerdict("continuePageUrl", continuePageUrl, "failed", /failed its own check/);
  });

  test("gets a warning if it is public and leads to an internal host", () => {
    const internal = { ...verify, url: "http://kong:8000/auth/v1/verify" };
    const reply = { ...html(), text: continuePage(internal) };
    expect(judgePage("https://app.example.com/c.html", reply, internal)).toEqual({
      state: "warning",
      text: expect.stringContaining("set the public auth URL"),
    });
  });

  test("of the sandbox is fine without a call", async () => {
    const { findings } = await checkRoutes(desk, (await allProjects(desk))[1], {}, (subject) => subject !== "siteUrl");
    expect([findings.continuePageUrl.state, host.requests]).toEqual(["ok", []]);
  });
});

describe("the public auth URL", () => {
  test("is right where this project's GoTrue answers", () => expectVerdict("publicAuthUrl", desk.gotrue.url, "ok"));

  test.each([
    ["moved there", withQuery(`${desk.gotrue.url}/verify`), "ok"],
    ["rate limited", { status: 429 }, "warning"],
    ["behind a gateway that is down", { status: 502 }, "warning"],
    ["an app's fallback", APP, "failed", /Supabase Auth was not found/],
    ["another project's", moved("https://b.example.com#error_code=otp_expired", 303), "failed", /different Site URL/],
    ["moved without its query", moved(`${desk.gotrue.url}/verify`), "failed", /token is lost/],
  ])("%s", async (_, reply, state, words) => {
    host.paths["/auth/v1/verify"] = reply;
    await expectVerdict("publicAuthUrl", publicAuthUrl, state, words);
  });

  test("is not called another project's while Linkdesk cannot learn its own Site URL", async () => {
    desk.gateway.intercept(isRedirectProbe, () => answer(429, {}));
    await expectVerdict("publicAuthUrl", desk.gotrue.url, "warning", /cannot tell/);
  });
});

const ONLY_ANSWERS = /exists\. Run the app test/;

test.each([
  ["missing", {}, "failed"],
  ["moved to nothing", { "/confirm": withQuery("/confirm/") }, "failed"],
  ["redirecting to a missing error page", { "/confirm": withQuery("/error") }, "warning", ONLY_ANSWERS],
  ["refusing the token", { "/confirm": { status: 400 } }, "warning", ONLY_ANSWERS],
  ["throwing on the token", { "/confirm": { status: 500 } }, "warning", ONLY_ANSWERS],
  ["on a host that is down", { "*": { status: 500 } }, "warning"],
  ["on a host that has one page for every path", { "*": APP }, "warning"],
  ["on a host that sends every path to its sign-in", { "*": withQuery("/login") }, "warning"],
  ["behind a wall", { "*": { status: 403 } }, "warning"],
])("a confirm route %s", async (_, paths, state, words) => {
  host.paths = paths;
  await expectVerdict("confirmRoute", confirmRoute, state, words);
});

describe.each(Object.keys(NAMES))("as %s", (field) => {
  test("a URL that cannot be reached gets a warning, and is used", async () => {
    const address = `http://127.0.0.1:${await freePort()}/x`;
    await expectVerdict(field, address, "warning", /refuses the connection\. The URL may be/);
    expect(JSON.stringify((await link()).secrets)).toContain(address);
  });

  test("an example URL is never called", async () => {
    const called = vi.spyOn(https, "request").mockImplementation(() => new http.ClientRequest(`${host.url}/x`));
    for (const name of ["app.example.com", "example.org.", "shop.test", "a.invalid"])
      await expectVerdict(field, `https://${name}/x`, "warning", /example URL/);
    expect(called).not.toHaveBeenCalled();
  });

  test("a checked URL gets no key, and nothing of its reply is shown or kept", async () => {
    const page = continuePage({ ...verify, url: "https://private.example.com/verify" });
    for (const reply of [html(page), moved("https://private.example.com#error_code=x"), { status: 500, body: page }]) {
      host.paths["*"] = reply;
      await desk.setPolicy({ [field]: `${host.url}/x` });
      const seen = [await checks(), desk.logged, await desk.db.selectFrom("settings").selectAll().execute()];
      expect(JSON.stringify(seen)).not.toContain("private");
    }
    const sent = new Set(host.requests.flatMap(({ headers }) => Object.keys(headers)));
    expect([...sent].sort()).toEqual(["accept", "accept-encoding", "connection", "host", "user-agent"]);
    expect(JSON.stringify(host.requests)).not.toContain(desk.gotrue.key);
  });
});

test("a reply without end is cut off by size, and one that drips by time", { timeout: 15_000 }, async () => {
  host.paths["/c.html"] = (_, response) => void response.writeHead(200).write("x".repeat(600_000));
  await expectVerdict("continuePageUrl", continuePageUrl, "failed", /is not the continue page/);
  host.paths["/slow"] = (_, response) => void response.writeHead(200).write("x");
  const start = Date.now();
  await desk.setPolicy({ continuePageUrl: `${host.url}/slow` });
  expect([Date.now() - start < 8000, await wrongRoutes()]).toEqual([true, []]);
});
