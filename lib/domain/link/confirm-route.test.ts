import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseConfirmRoute } from "./confirm-route";
import { landingOf } from "./landing";
import { actionLinkUrl } from "./link-url";

const APP = "https://app.example.com";
const HASH = "ab".repeat(28);
const VERIFY = "https://auth.example.com/verify";

/** The link for a route as an admin typed it, read back as the app would read it. */
function linkFor(typed, type, redirect = "", siteUrl = APP) {
  const confirmRoute = parseConfirmRoute(typed).value.replaceAll("{{ .SiteURL }}", APP);
  const landing = landingOf({ confirmRoute, appUrl: "" }, type, redirect, redirect || siteUrl);
  const token = { actionLink: `${VERIFY}?token=${HASH}`, tokenHash: HASH, verifiesAs: type };
  const url = new URL(actionLinkUrl(token, { confirmRoute, publicAuthUrl: "", continuePageUrl: "" }, landing));
  return { at: url.origin + url.pathname, ...Object.fromEntries(url.searchParams) };
}

const RESET = "{{ .SiteURL }}/auth/confirm?token_hash={{ .TokenHash }}&type=recovery&next=/account/password";
const WHOLE_URL = "{{ .SiteURL }}/auth/confirm?token_hash={{ .TokenHash }}&type=email&next={{ .RedirectTo }}";
const route = `${APP}/auth/confirm`;

describe("the link from a team's own email template", () => {
  test("gets each link's real type, and keeps its password page for resets and invitations only", () => {
    const filled = (type, next) => ({ at: route, token_hash: HASH, type, next });
    expect(linkFor(RESET, "recovery")).toEqual(filled("recovery", "/account/password"));
    expect(linkFor(RESET, "invite")).toEqual(filled("invite", "/account/password"));
    expect(linkFor(RESET, "magiclink")).toEqual(filled("magiclink", "/"));
  });

  test("takes a redirect in the form that the template shows", () => {
    expect(linkFor(RESET, "recovery", `${APP}/a?b=1#c`).next).toBe("/a?b=1#c");
    expect(linkFor(WHOLE_URL, "recovery", `${APP}/a?b=1`).next).toBe(`${APP}/a?b=1`);
    expect(linkFor(WHOLE_URL, "magiclink").next).toBe(APP);
  });

  test("keeps the app's own parameter names and fixed parameters, pasted with its HTML", () => {
    const typed = `<p><a href="{{.SiteURL}}/in?lang=de&amp;t={{.TokenHash}}&amp;kind=signup&amp;then={{ .RedirectTo }}">Confirm</a></p>`;
    expect(linkFor(typed, "invite", `${APP}/x`)).toEqual({
      at: `${APP}/in`,
      lang: "de",
      t: HASH,
      kind: "invite",
      then: `${APP}/x`,
    });
  });

  test("sends no redirect to a route whose template has none", () => {
    expect(linkFor(`${route}?token_hash={{ .TokenHash }}&type=email`, "magiclink", `${APP}/x`)).toEqual({
      at: route,
      token_hash: HASH,
      type: "magiclink",
    });
  });

  test.each([
    ["{{ .ConfirmationURL }}", /Leave the field empty/],
    ["{{ .RedirectTo }}?token_hash={{ .TokenHash }}", /route’s own URL/],
    ["{{ .SiteURL }}/confirm/{{ .TokenHash }}", /as the value of a parameter/],
    ["{{ .SiteURL }}/confirm?token_hash={{ .TokenHash }}&email={{ .Email }}", /cannot fill in \{\{ \.Email/],
    ["https://{{ .SiteURL }}/confirm?token_hash={{ .TokenHash }}", /cannot fill in/],
    ["{{ .SiteURL }}.example.net/confirm?token_hash={{ .TokenHash }}", /Enter a URL/],
    ["{{ .SiteURL }}/#/confirm?token_hash={{ .TokenHash }}", /without a #/],
    [`${route}?token_hash=${HASH}`, /real link’s token/],
    ["//example.net/confirm", /Enter a URL/],
    ["myapp://confirm", /Enter a URL/],
    [`${route}?${"a".repeat(500)}`, /at most 500/],
  ])("%s is refused with a cause", (typed, message) => {
    expect(parseConfirmRoute(typed).problem.message).toMatch(message);
  });
});

test("a bare URL gets token_hash, type and a whole URL as next, whatever site that is on", () => {
  expect(linkFor(`${route}?v=2`, "recovery", "https://shop.example.net/x")).toEqual({
    at: route,
    v: "2",
    token_hash: HASH,
    type: "recovery",
    next: "https://shop.example.net/x",
  });
});

test.each([
  ["an app's scheme, on a bare URL", route, "myapp://reset"],
  ["an app's scheme, on a template", WHOLE_URL, "myapp://reset"],
  ["another origin, where the route takes only a path", RESET, "https://shop.example.com/x"],
  ["another site, which its cookie cannot reach", WHOLE_URL, "https://shop.example.net/x"],
])("a redirect to %s goes to GoTrue and not through the route", (_, typed, redirect) => {
  expect(linkFor(typed, "recovery", redirect)).toEqual({
    at: VERIFY,
    token: HASH,
    type: "recovery",
    redirect_to: redirect,
  });
});

test("a link without a redirect stays on the route where the Site URL is another site", () => {
  expect(linkFor(RESET, "magiclink", "", "https://www.example.net")).toMatchObject({ at: route, next: "/" });
});

test("a route that takes a path is given the redirect's own page, and never another site", () => {
  const page = fc.tuple(fc.constantFrom("", "/", "//", "/\\"), fc.webPath(), fc.webQueryParameters());
  fc.assert(
    fc.property(page, ([start, path, query]) => {
      const redirect = new URL(`${APP}/${start}${path}?${query}`);
      const lands = new URL(linkFor(RESET, "recovery", redirect.href).next, route);
      expect(lands.origin).toBe(APP);
      expect(lands.search).toBe(redirect.search);
      if (!redirect.pathname.startsWith("//")) expect(lands.pathname).toBe(redirect.pathname);
    }),
    { seed: 23 },
  );
});

test("whatever is accepted reads the same again, and sends the token to the host that was written", () => {
  const piece = fc.constantFrom(
    ...["{{ .SiteURL }}", "{{.TokenHash}}", "{{ .RedirectTo }}", APP, "/c", "?", "&", "t=", "next=", "type=email"],
    ...["?t={{ .TokenHash }}", "@", "#", " ", "%", "\\", "//", "{{", "&amp;"],
  );
  const typedRoute = fc.tuple(fc.constantFrom("{{ .SiteURL }}/c", `${APP}/c`), fc.array(piece, { maxLength: 6 }));
  fc.assert(
    fc.property(typedRoute, ([start, rest]) => {
      const typed = start + rest.join("");
      const parsed = parseConfirmRoute(typed);
      fc.pre(parsed.ok);
      expect(parseConfirmRoute(parsed.value)).toEqual(parsed);
      const link = linkFor(typed, "recovery");
      expect(new URL(link.at).origin).toBe(APP);
      expect(Object.values(link)).toContain(HASH);
    }),
    { seed: 23, numRuns: 500 },
  );
});
