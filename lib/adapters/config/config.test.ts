import { inspect } from "node:util";
import { expect, test } from "vitest";
import { readConfig } from "./config";

const jwt = (claims) => `eyJhbGciOiJIUzI1NiJ9.${Buffer.from(JSON.stringify(claims)).toString("base64url")}.signature`;
const key = jwt({ role: "service_role" });
const project = { SUPABASE_URL: "https://abc.example.com", SUPABASE_SERVICE_ROLE_KEY: key };

test("no settings make a demo on the sandbox, which takes no secret from outside", () => {
  expect(readConfig({ AUTH_SECRET: "s".repeat(40) })).toMatchObject({
    demo: true,
    sandbox: true,
    requireTotp: false,
    authSecret: undefined,
  });
  expect(readConfig(project)).toMatchObject({ demo: false, sandbox: false, requireTotp: true });
});

test.each(["", "/", "/auth/v1", "/auth/v1/", "/rest/v1/"])("/auth/v1 is added once to a URL that ends in %j", (end) => {
  expect(readConfig({ ...project, SUPABASE_URL: project.SUPABASE_URL + end }).projects[0].authUrl).toBe(
    "https://abc.example.com/auth/v1",
  );
});

test("several projects each have their own variables", () => {
  const config = readConfig({
    LINKDESK_PROJECTS: "prod, eu-staging,sandbox",
    PROD_SUPABASE_URL: "https://a.example.com",
    PROD_SUPABASE_SECRET_KEY: "sb_secret_abc",
    EU_STAGING_SUPABASE_AUTH_URL: "http://gotrue.example.com:9999/",
    EU_STAGING_SUPABASE_SERVICE_ROLE_KEY: key,
  });
  expect(config.projects.map(({ id, authUrl }) => `${id} ${authUrl}`)).toEqual([
    "prod https://a.example.com/auth/v1",
    "eu-staging http://gotrue.example.com:9999",
  ]);
  expect(config.sandbox).toBe(true);
});

test.each([
  [{ SUPABASE_URL: project.SUPABASE_URL }, /^SUPABASE_SERVICE_ROLE_KEY is missing/],
  [{ SUPABASE_SERVICE_ROLE_KEY: key }, /^SUPABASE_URL is missing/],
  [{ NEXT_PUBLIC_SUPABASE_URL: project.SUPABASE_URL }, /^SUPABASE_URL is missing/],
  [{ ...project, SUPABASE_SERVICE_ROLE_KEY: jwt({ role: "anon" }) }, /^SUPABASE_SERVICE_ROLE_KEY is the anon key/],
  [
    { SUPABASE_URL: project.SUPABASE_URL, SUPABASE_SECRET_KEY: "sb_publishable_x" },
    /^SUPABASE_SECRET_KEY is a publishable key/,
  ],
  [{ ...project, SUPABASE_SERVICE_ROLE_KEY: key.slice(0, 30) }, /Part of it may be missing/],
  [{ ...project, SUPABASE_URL: key }, /^SUPABASE_URL must be a URL such as https:\/\/your-project.supabase.co.$/],
  [{ LINKDESK_PROJECTS: "prod" }, /^PROD_SUPABASE_URL is missing/],
  [{ ...project, SMTP_URL: "smtp://mail.example.com" }, /^SMTP_FROM is missing/],
  [{ ...project, AUTH_OIDC_ID: "desk" }, /^AUTH_OIDC_ISSUER is missing/],
  [{ ...project, LINKDESK_DATABASE_URL: "postgres://db.example.com/desk" }, /^LINKDESK_DATA_KEY is missing/],
  [{ ...project, LINKDESK_REQUIRE_TOTP: "maybe" }, /^LINKDESK_REQUIRE_TOTP must be true or false/],
  [{ PORT: "http" }, /^PORT must be a whole number/],
])("faulty settings %# name their variable", (env, message) => expect(() => readConfig(env)).toThrow(message));

test("the key cannot be printed by accident", () => {
  const config = readConfig(project);
  expect(JSON.stringify(config) + inspect(config, { depth: null, showHidden: true })).not.toContain(key);
});
