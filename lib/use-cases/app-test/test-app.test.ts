import { describe, expect, test } from "vitest";
import { continuePage } from "@/lib/adapters/page/continue-page";
import { appTestStatus } from "@/lib/use-cases/projects/app-test-state";
import { allProjects } from "@/lib/use-cases/projects/project";
import { pageSettingsOf } from "@/lib/use-cases/settings/download-continue-page";
import { appTesting } from "@/test/app-test";
import { openDesk } from "@/test/desk";
import { html, moved } from "@/test/web-host";

const desk = await openDesk();
const { app, host, run, check } = appTesting(desk);
const reportOn = async (url) => (await run(url)).value;
const told = ({ summary, details }) => [summary, ...details].join(" ");
const TOKEN = "token_hash={{ .TokenHash }}&type=email";

/** A confirm route written for this test, which does redeem the token. */
function redeeming(answer) {
  return (request, response) => {
    const query = new URL(request.url, "http://host").searchParams;
    const body = { type: query.get("type"), token_hash: query.get("token_hash") };
    void desk.api.call("POST", "/verify", body, { bearer: null }).then(({ body: session }) => {
      const { status, headers } = answer(session, query);
      response.writeHead(status, headers).end();
    });
  };
}
const withCookie = (reply, cookie) => ({ ...reply, headers: { ...reply.headers, "set-cookie": `${cookie}; Path=/` } });
const sessionCookie = (session) => `sb-127-auth-token=${session.access_token}`;

describe("finds the route, and the form of its redirect", () => {
  test.each([
    ["any-next", "&next=/"],
    ["path-only", "&next=/"],
    ["path-appended", "&next=/"],
    ["url-only", "&next={{ .RedirectTo }}"],
  ])("in a %s app", async (shape, next) => {
    const { url } = await app(shape);
    const page = `${url}/account/password`;
    expect(await reportOn(url)).toMatchObject({
      outcome: "passed",
      changes: {
        appUrl: url,
        confirmRoute: `${url}/auth/confirm?${TOKEN}${next}`,
        defaultRedirects: { recovery: page, invite: page },
      },
    });
  });

  test("and says where customers land where the route ignores it", async () => {
    const { url } = await app("fixed-landing");
    const report = await reportOn(url);
    expect(report).toMatchObject({ outcome: "passed" });
    expect(report.changes).toEqual({ appUrl: url, confirmRoute: `${url}/auth/confirm?${TOKEN}` });
    expect(told(report)).toContain("customers will always land on /account.");
  });

  test("at another usual path, behind a redirect to a language, with a cookie name of its own", async () => {
    const { url } = await app("path-only", { routePath: "/api/auth/confirm", locale: "en", cookieName: "acme" });
    expect((await reportOn(url)).changes.confirmRoute).toBe(`${url}/api/auth/confirm?${TOKEN}&next=/`);
  });

  test("keeps a saved template that works, and corrects the form of one that does not", async () => {
    const { url } = await app("path-only", { routePath: "/in", params: { token_hash: "t", next: "then" } });
    await desk.setPolicy({
      appUrl: url,
      confirmRoute: `${url}/in?t={{ .TokenHash }}&type=recovery&then=/account/password`,
    });
    expect(await reportOn(url)).toEqual(expect.objectContaining({ outcome: "passed", changes: {} }));
    await desk.setPolicy({ confirmRoute: `${url}/in?t={{ .TokenHash }}&type=email&then={{ .RedirectTo }}` });
    expect((await reportOn(url)).changes.confirmRoute).toBe(`${url}/in?t={{ .TokenHash }}&type=email&then=/`);
  });

  test("in an app with a session cookie of its own, which a protected page takes", async () => {
    const site = await host();
    site.paths["/auth/confirm"] = redeeming((_, query) => withCookie(moved(query.get("next")), "sid=opaque"));
    site.paths["/dashboard"] = ({ headers }) => (headers.cookie ? html("Hello") : moved("/login"));
    site.paths["/"] = html("Home");
    expect((await reportOn(site.url)).outcome).toBe("passed");
  });
});

describe("does not pass", () => {
  test("an app that takes only ?code=, and offers the fixes", async () => {
    const report = await reportOn((await app("code-only")).url);
    expect(report).toMatchObject({ outcome: "failed", needsFix: true, changes: {} });
    expect(report.summary).toMatch(/^Linkdesk found no route in your app that handles these links/);
  });

  test("a route that uses the link up and sets no session cookie", async () => {
    const report = await reportOn((await app("path-only", { setsCookie: false })).url);
    expect(report).toMatchObject({ outcome: "failed", summary: expect.stringContaining("used up the link") });
  });

  test("a route that sets only some other cookie", async () => {
    const site = await host();
    site.paths["/auth/confirm"] = redeeming((_, query) => withCookie(moved(query.get("next")), "session_id=tracker"));
    site.paths["*"] = html("A page for everyone");
    expect((await reportOn(site.url)).outcome).toBe("failed");
  });

  test("a route that sets a session cookie and goes where it is told, without redeeming the token", async () => {
    const site = await host();
    site.paths["/auth/confirm"] = ({ url }) =>
      withCookie(moved(new URL(url, site.url).searchParams.get("next")), "sb-127-auth-token=made-up");
    site.paths["*"] = html("A page for everyone");
    expect((await reportOn(site.url)).outcome).toBe("failed");
  });

  test.each([
    ["an error", { status: 500 }, /ended on the home page, which returned HTTP 500/],
    ["the login page", moved("/login"), /sent the browser to \/login/],
  ])("a sign-in that ends on %s", async (_, home, message) => {
    const site = await host();
    site.paths["/auth/confirm"] = redeeming((session, query) =>
      withCookie(moved(query.get("next")), sessionCookie(session)),
    );
    Object.assign(site.paths, { "/": home, "/login": html("Sign in") });
    expect(await reportOn(site.url)).toMatchObject({ outcome: "failed", summary: expect.stringMatching(message) });
  });

  test("a sign-in that ends on a sign-in form, whatever its path", async () => {
    const site = await host();
    site.paths["/auth/confirm"] = redeeming((session, query) =>
      withCookie(moved(query.get("next")), sessionCookie(session)),
    );
    Object.assign(site.paths, { "/": moved("/auth"), "/auth": html('<input type="email"><input type="password">') });
    expect((await reportOn(site.url)).summary).toMatch(/sent the browser to \/auth/);
  });

  test.each(["SameSite=Strict", "SameSite=None"])(
    "a cookie with %s, which a click in webmail would not have",
    async (flag) => {
      const site = await host();
      site.paths["/auth/confirm"] = redeeming((session, query) =>
        withCookie(moved(query.get("next")), `${sessionCookie(session)}; ${flag}`),
      );
      site.paths["/"] = html("Home");
      expect((await reportOn(site.url)).outcome).toBe("failed");
    },
  );

  test("a route that works, but that links would do without because it answers 404 to an invalid token", async () => {
    const site = await host();
    site.paths["/auth/confirm"] = redeeming((session, query) =>
      session.access_token ? withCookie(moved(query.get("next")), sessionCookie(session)) : { status: 404 },
    );
    site.paths["/"] = html("Home");
    expect(await reportOn(site.url)).toMatchObject({
      outcome: "failed",
      summary: expect.stringContaining("invalid token"),
    });
  });

  test("an app whose saved landing page is on another site, but still offers the route", async () => {
    const { url } = await app("path-only");
    await desk.setPolicy({ defaultRedirects: { recovery: "https://shop.example.com/reset" } });
    const report = await reportOn(url);
    expect(report).toMatchObject({ outcome: "unclear", changes: { confirmRoute: expect.any(String) } });
    expect(told(report)).toContain("not tested: https://shop.example.com/reset");
  });

  test("a route that takes a magic link but no reset link", async () => {
    const site = await host();
    const confirm = redeeming((session, query) => withCookie(moved(query.get("next")), sessionCookie(session)));
    site.paths["/auth/confirm"] = (request, response) =>
      request.url.includes("type=recovery") ? moved("/") : confirm(request, response);
    site.paths["/"] = html("Home");
    expect((await reportOn(site.url)).summary).toMatch(/a password reset link does not/);
  });
});

describe("leaves it to the admin's browser", () => {
  test.each(["single-page", "hash-router"])("for a %s app", async (shape) => {
    const report = await reportOn((await app(shape)).url);
    expect(report.outcome).toBe("unclear");
    expect(told(report)).toContain("single-page app");
  });

  test("behind a bot wall", async () => {
    const site = await host();
    site.paths["*"] = { status: 403 };
    expect(await reportOn(site.url)).toMatchObject({
      outcome: "unclear",
      details: [expect.stringContaining("HTTP 403")],
    });
  });

  test("for an app that is out of reach", async () => {
    const site = await host();
    site.close();
    expect(await reportOn(site.url)).toMatchObject({
      outcome: "unclear",
      details: [expect.stringContaining("refuses")],
    });
  });
});

describe("a token", () => {
  test("goes to no other origin, by a redirect or by a saved route", async () => {
    const site = await host();
    const other = await host();
    site.paths["*"] = ({ url }) => moved(other.url + url, 307);
    await desk.setPolicy({ confirmRoute: `${other.url}/auth/confirm` });
    expect((await reportOn(site.url)).outcome).toBe("unclear");
    expect(site.requests.some(({ url }) => /token_hash=(?!0{56})/.test(url))).toBe(true);
    expect(other.requests.filter(({ url }) => /token_hash=(?!0{56})/.test(url))).toEqual([]);
  });

  test("and the app's replies reach neither the report nor the log nor the store", async () => {
    const site = await host();
    site.paths["/auth/confirm"] = redeeming((_, query) => moved(`/oops/${query.get("token_hash")}?${query}`));
    site.paths["*"] = html("Words of the app");
    const report = await reportOn(site.url);
    expect(told(report)).toContain("ended on /oops/[hidden].");
    const stored = [await desk.db.selectFrom("settings").selectAll().execute(), desk.logged];
    expect(JSON.stringify([report, stored])).not.toMatch(/Words of the app|(?<![0-9a-f])[0-9a-f]{56}(?![0-9a-f])/);
  });
});

describe("the test is due", () => {
  test("until it has passed and its settings are saved, and again after a change to what links pass through", async () => {
    const { url } = await app("path-only");
    const due = { state: "warning", text: expect.stringContaining("linkdesk app test") };
    expect(await check("App test")).toMatchObject(due);
    const { changes } = await reportOn(url);
    expect(await check("App test")).toMatchObject(due);
    await desk.setPolicy(changes);
    expect((await check("App test")).state).toBe("ok");
    expect((await check("Confirm route")).state).toBe("ok");

    await desk.setPolicy({ name: "Acme", lifetimeSeconds: 3600 });
    expect((await check("App test")).state).toBe("ok");
    for (const name of ["appUrl", "confirmRoute", "continuePageUrl", "publicAuthUrl"]) {
      await desk.setPolicy({ [name]: `${url}/other` });
      expect(await check("App test"), name).toMatchObject(due);
      await desk.setPolicy({ [name]: changes[name] ?? "" });
    }
  });

  test("again once the saved settings are seen to fail, but not after a test of another URL", async () => {
    const site = await host();
    site.paths["/auth/confirm"] = redeeming((session, query) =>
      withCookie(moved(query.get("next")), sessionCookie(session)),
    );
    site.paths["/"] = html("The home page of an app that is rendered on its server");
    await desk.setPolicy((await reportOn(site.url)).changes);
    await reportOn((await app("code-only")).url);
    expect((await check("App test")).state).toBe("ok");
    delete site.paths["/auth/confirm"];
    await reportOn(site.url);
    expect(await appTestStatus(desk.db, (await allProjects(desk))[0])).toBe("failed");
    expect((await check("App test")).state).toBe("warning");
  });

  test("and a confirm route that only answers is not called OK", async () => {
    const { url } = await app("code-only");
    await desk.setPolicy({ confirmRoute: `${url}/auth/callback` });
    expect((await check("Confirm route")).state).toBe("warning");
  });
});

describe("with a continue page that signs people in", () => {
  async function installed(options, policy = {}) {
    const site = await app("code-only", options);
    await desk.setPolicy({ continuePageUrl: `${site.url}/auth/continue.html`, pageSignsIn: true, ...policy });
    site.files["/auth/continue.html"] = continuePage(await pageSettingsOf(desk, (await allProjects(desk))[0], []));
    return site;
  }

  test("passes where a protected page opens with the page's cookie", async () => {
    const report = await reportOn((await installed()).url);
    expect(report.outcome).toBe("passed");
    expect(told(report)).toContain("With that cookie, your app showed /account");
  });

  test("does not pass while the app looks for another cookie, or the page is missing", async () => {
    const site = await installed({ cookieName: "acme" });
    expect(await reportOn(site.url)).toMatchObject({
      outcome: "unclear",
      details: [expect.stringContaining("session key")],
    });
    delete site.files["/auth/continue.html"];
    expect(await reportOn(site.url)).toMatchObject({
      outcome: "failed",
      details: [expect.stringContaining("HTTP 404")],
    });
  });
});
