import { describe, expect, test } from "vitest";
import { Browser } from "@/lib/adapters/network/browser";
import { appTesting } from "@/test/app-test";
import { openDesk } from "@/test/desk";
import { html, moved } from "@/test/web-host";
import { findApp, findPasswordPage, findProtectedPage, isBuiltInBrowser } from "./app-pages";

const desk = await openDesk();
const { host } = appTesting(desk);
const { network } = desk;

async function appWith(paths, more = {}) {
  const site = await host();
  Object.assign(site.paths, paths);
  const project = { policy: { defaultRedirects: {} } };
  const trial = { adapters: desk, project, app: site.url, deadline: Infinity, ...more };
  return { site, trial, browser: new Browser(network, site.url) };
}

describe("the test", () => {
  test("does not move to another origin that the App URL redirects to", async () => {
    const other = await host();
    const { site } = await appWith({ "*": moved(other.url) });
    expect(await findApp(desk, site.url)).toBe(site.url);
    expect(other.requests).toEqual([]);
  });

  test("opens no link on another origin", async () => {
    const other = await host();
    const { browser } = await appWith({});
    expect(await browser.open(`${other.url}/auth/confirm`)).toMatchObject({ state: "unknown" });
    expect(other.requests).toEqual([]);
  });

  test("gives up on an app that redirects in a circle", async () => {
    const { site, browser } = await appWith({ "*": moved("/") });
    expect(await browser.open(site.url)).toMatchObject({ state: "unknown" });
  });

  test("ignores a cookie that a browser would refuse", async () => {
    const { site, browser } = await appWith({ "/": html("Home", { "set-cookie": "a=b; Domain=example.com" }) });
    expect(await browser.open(site.url)).toMatchObject({ reply: { status: 200 } });
    expect(browser.cookiesFor(site.url)).toEqual([]);
  });

  test("asks the app nothing more once its time is up", async () => {
    const { site, trial, browser } = await appWith({}, { deadline: 0 });
    await expect(findProtectedPage(trial, browser)).rejects.toMatchObject({ why: { report: { outcome: "unclear" } } });
    expect(site.requests).toEqual([]);
  });
});

const NEW = '<input type="password" name="password">';

test.each([
  ["a new password", `<input type="hidden">${NEW}`, true],
  ["the current password too", `<input type="password" autocomplete="current-password">${NEW}`, false],
  ["an email too", `<input type="email">${NEW}`, false],
  ["no password", '<input type="text">', false],
])("whether a page that asks for %s is the password page", async (_, form, found) => {
  const { site, trial, browser } = await appWith({ "/reset-password": html(form) });
  expect(await findPasswordPage(trial, browser)).toBe(found ? `${site.url}/reset-password` : undefined);
});

test.each([
  ["answers a stranger with 401", { status: 401 }, html("Hello"), true],
  ["sends a stranger to sign in", moved("/login"), html("Hello"), true],
  ["sends a stranger to another page", moved("/pricing"), html("Hello"), false],
  ["sends everyone to sign in", moved("/login"), moved("/login"), false],
  ["fails for the customer", moved("/login"), { status: 500 }, false],
])("whether a page that %s proves a session", async (_, stranger, customer, proves) => {
  const { site, trial, browser } = await appWith({
    "/dashboard": ({ headers }) => (headers.cookie ? customer : stranger),
    "*": html("For everyone"),
  });
  browser.keep({ name: "sid", value: "opaque" });
  expect(await findProtectedPage(trial, browser)).toBe(proves ? `${site.url}/dashboard` : undefined);
});

test("a sign-up form that a usual path redirects to is not the password page", async () => {
  const { trial, browser } = await appWith({ "/reset-password": moved("/join"), "/join": html(NEW) });
  expect(await findPasswordPage(trial, browser)).toBeUndefined();
});

test("a page that is shown to everyone proves no session, whatever it is called", async () => {
  const landings = { defaultRedirects: {} };
  const { site, trial, browser } = await appWith({}, { project: { policy: landings } });
  Object.assign(landings.defaultRedirects, { magiclink: `${site.url}/login`, invite: "myapp://welcome" });
  site.paths["/login"] = ({ headers }) => (headers.cookie ? moved("/") : html("Sign in"));
  site.paths["/"] = html("Home");
  browser.keep({ name: "sid", value: "opaque" });
  expect(await findProtectedPage(trial, browser)).toBeUndefined();
});

const WORDS = "Many words that a server has written into this page for its readers.";

test.each([
  ["only scripts and a title", `<title>${WORDS}</title><div>${" ".repeat(50)}</div><script>"${WORDS}"</script>`, true],
  ["a script and text", `<script></script><p>${WORDS}</p>`, false],
  ["no script", "<p>Hello</p>", false],
])("whether a page with %s is a single-page app", (_, page, single) => {
  expect(isBuiltInBrowser(page)).toBe(single);
});
