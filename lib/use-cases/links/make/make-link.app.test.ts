import { expect, test } from "vitest";
import { policySchema } from "@/lib/domain/policy/policy-schema";
import { allProjects } from "@/lib/use-cases/projects/project";
import { addAdmins, approved } from "@/test/approvals";
import { freshEmail } from "@/test/contract/client";
import { actor, codes, openDesk } from "@/test/desk";
import { answer } from "@/test/gateway";

const desk = await openDesk();
const APP = "https://app.example.com";
const PAGE = `${APP}/auth/continue.html`;
const TEMPLATE = "{{ .SiteURL }}/auth/confirm?token_hash={{ .TokenHash }}&type=email&next=/";
const savedPolicy = async () => (await allProjects(desk))[0].policy;
const marksOf = ({ secrets }) => Object.fromEntries(new URLSearchParams(new URL(secrets.safeLink).hash.slice(1)));

async function linkFor(type, more) {
  const made = await desk.made(type, type === "invite" ? freshEmail() : (await desk.api.create()).email, more);
  return { ...made.links[0], notes: codes(made.notes) };
}

test("a redirect typed as a path lands on the app", async () => {
  const link = await linkFor("recovery", { redirectTo: "/account/password?from=support" });
  const landed = await desk.api.visit({ action_link: link.secrets.actionLink });
  expect(landed.headers.get("location")).toMatch(`${APP}/account/password?from=support#access_token=`);
});

test("a path is on the App URL where one is saved, and must pass the allow list there", async () => {
  await desk.setPolicy({ appUrl: "https://shop.example.com" });
  expect((await linkFor("recovery", { redirectTo: "/reset" })).redirectTo).toBe("https://shop.example.com/reset");
  const { email } = await desk.api.create();
  expect((await desk.stopped("recovery", email, { redirectTo: "/a/b" })).code).toBe("redirect_dropped");
});

test("an approval for a path serves the link that is then asked for with that path", async () => {
  await addAdmins(desk);
  await desk.setPolicy({ supportTypes: [] });
  const { email } = await desk.api.create();
  await approved(desk, actor("support"), "recovery", email, { redirectTo: "/reset" });
  expect((await desk.made("recovery", email, { redirectTo: "/reset" }, actor("support"))).links[0].redirectTo).toBe(
    `${APP}/reset`,
  );
});

test("landing pages, presets and the template's Site URL are saved as whole URLs", async () => {
  const typed = {
    confirmRoute: policySchema.shape.confirmRoute.parse(TEMPLATE),
    defaultRedirects: policySchema.shape.defaultRedirects.parse({ recovery: "/account/password" }),
    redirectPresets: policySchema.shape.redirectPresets.parse("/billing\nmyapp://reset"),
  };
  await desk.setPolicy(typed);
  expect(await savedPolicy()).toMatchObject({
    confirmRoute: `${APP}/auth/confirm?token_hash={{ .TokenHash }}&type=email&next=/`,
    defaultRedirects: { recovery: `${APP}/account/password` },
    redirectPresets: [`${APP}/billing`, "myapp://reset"],
  });
});

test("a path is not saved while Supabase cannot say where the app is", async () => {
  desk.gateway.intercept(
    ({ path }) => path.startsWith("/verify"),
    () => answer(502, {}),
  );
  const saved = await desk.setPolicy({ defaultRedirects: { recovery: "/reset" } });
  expect(saved.problem).toMatchObject({
    field: "defaultRedirects.recovery",
    message: expect.stringMatching(/full URL/),
  });
});

test("web and mobile work in one project: an app's scheme gets its tokens from GoTrue", async () => {
  await desk.setPolicy({ confirmRoute: TEMPLATE, continuePageUrl: PAGE });
  const web = await linkFor("recovery", { redirectTo: "/reset" });
  expect(web.secrets.actionLink).toBe(
    `${APP}/auth/confirm?token_hash=${web.secrets.tokenHash}&type=recovery&next=%2Freset`,
  );
  expect(marksOf(web)).toEqual({ type: "recovery", next: "/reset", token: web.secrets.tokenHash });

  const mobile = await linkFor("recovery", { redirectTo: "myapp://reset" });
  expect(marksOf(mobile)).toMatchObject({ next: "myapp://reset", via: "auth" });
  const landed = await desk.api.visit({ action_link: mobile.secrets.actionLink });
  expect(landed.headers.get("location")).toMatch(/^myapp:\/\/reset#access_token=/);
  expect(mobile.notes).toEqual([]);
});

test("staff are told when a web redirect skips the route, or when the route ignores it", async () => {
  await desk.setPolicy({ confirmRoute: TEMPLATE });
  expect((await linkFor("magiclink", { redirectTo: "https://shop.example.com/x" })).notes).toEqual(["route_skipped"]);
  await desk.setPolicy({ confirmRoute: "/auth/confirm?token_hash={{ .TokenHash }}&type=email" });
  expect((await linkFor("recovery", { redirectTo: "/reset" })).notes).toEqual(["redirect_ignored", "no_password_page"]);
});

test.each([
  ["nothing is set up", {}, {}, true],
  ["the route's template has no password page", { confirmRoute: TEMPLATE }, {}, true],
  ["the link has a redirect", {}, { redirectTo: "/reset" }, false],
  ["the template is a reset's", { confirmRoute: TEMPLATE.replace("email&next=/", "recovery&next=/new") }, {}, false],
  ["the continue page sets passwords", { continuePageUrl: PAGE, pageSetsPasswords: true }, {}, false],
])("a reset or an invitation has a note about its password page where %s: %#", async (_, policy, more, noted) => {
  await desk.setPolicy(policy);
  for (const type of ["recovery", "invite"])
    expect((await linkFor(type, more)).notes.includes("no_password_page")).toBe(noted);
  expect((await linkFor("magiclink", more)).notes).not.toContain("no_password_page");
});

test("the continue page is asked to sign in only with the setting on, and only for its own origin", async () => {
  await desk.setPolicy({ continuePageUrl: PAGE });
  expect(marksOf(await linkFor("magiclink", { redirectTo: "/a" })).to).toBeUndefined();
  await desk.setPolicy({ pageSignsIn: true });
  expect(marksOf(await linkFor("magiclink", { redirectTo: "/a?b=c#/d" })).to).toBe("/a?b=c#/d");
  expect(marksOf(await linkFor("invite")).to).toBe("/");
  expect(marksOf(await linkFor("magiclink", { redirectTo: "https://shop.example.com/a" })).to).toBeUndefined();
  expect((await linkFor("magiclink", { redirectTo: "https://shop.example.com/a" })).notes).toEqual(["route_skipped"]);
  expect(marksOf(await linkFor("email_change_new", { newEmail: freshEmail() })).to).toBeUndefined();
});
