import { randomUUID } from "node:crypto";
import pg from "pg";
import { serveSandbox } from "../lib/sandbox/serve";
import type { SandboxSettings } from "../lib/sandbox/settings";
import { connect, type Api } from "./contract/client";

export type Group = "standard" | "strict" | "autoconfirm";

export interface TestGoTrue {
  url: string;
  key: string;
  real: boolean;
  api: Api;
  addSsoAccount(email: string): Promise<string>;
  breakRow(email: string): Promise<void>;
  close(): Promise<void>;
}

const COMMON_SETTINGS = {
  siteUrl: "https://app.example.com",
  allowList: ["https://shop.example.com/*", "myapp://reset"],
};

/** A real server named by a group's variables must have been started with that group's settings. */
const GROUPS: Record<Group, { prefix: string; settings: Partial<SandboxSettings> }> = {
  standard: { prefix: "TEST_GOTRUE", settings: {} },
  strict: {
    prefix: "TEST_GOTRUE_STRICT",
    settings: {
      otpLength: 8,
      otpExpirySeconds: 2,
      passwordMinLength: 12,
      disableSignup: true,
      secureEmailChange: false,
    },
  },
  autoconfirm: { prefix: "TEST_GOTRUE_AUTOCONFIRM", settings: { autoconfirm: true } },
};

/** Serves a sandbox, unless the environment names a real GoTrue for the group. */
export async function startGoTrue(group: Group = "standard"): Promise<TestGoTrue> {
  const { prefix, settings } = GROUPS[group];
  const [url, key] = [process.env[`${prefix}_URL`], process.env[`${prefix}_KEY`]];
  if (!url && !key) return sandboxGoTrue({ ...COMMON_SETTINGS, ...settings });
  if (!url || !key) throw new Error(`Set both ${prefix}_URL and ${prefix}_KEY, or neither.`);
  requireLoopback(`${prefix}_URL`, url);
  return realGoTrue(url.replace(/\/+$/, ""), key, `${prefix}_DB`);
}

async function sandboxGoTrue(settings: Partial<SandboxSettings>): Promise<TestGoTrue> {
  const { url, sandbox, close } = await serveSandbox(settings, 0);
  return {
    url,
    key: sandbox.key,
    real: false,
    api: connect(url, sandbox.key),
    addSsoAccount: async (email) => sandbox.addSsoAccount(email),
    breakRow: async (email) => sandbox.breakRow(email),
    close,
  };
}

// GoTrue cannot read a row whose token columns are NULL, which is their default.
const INSERT_SSO_ACCOUNT = `
  with account as (
    insert into auth.users (
      instance_id, id, aud, role, email, is_sso_user, raw_app_meta_data, raw_user_meta_data,
      confirmation_token, recovery_token, email_change_token_new, email_change,
      email_confirmed_at, last_sign_in_at, created_at, updated_at
    ) values (
      '00000000-0000-0000-0000-000000000000', $1, 'authenticated', 'authenticated', $2, true, $3, $4,
      '', '', '', '', now(), now(), now(), now()
    ) returning id, raw_app_meta_data as app, raw_user_meta_data as claims
  )
  insert into auth.identities (user_id, provider, provider_id, identity_data, last_sign_in_at, created_at, updated_at)
  select id, app->>'provider', claims->>'sub', claims, now(), now(), now() from account`;

function realGoTrue(url: string, key: string, databaseVariable: string): TestGoTrue {
  const brokenIds: string[] = [];
  return {
    url,
    key,
    real: true,
    api: connect(url, key),

    async addSsoAccount(typed) {
      const [id, email, provider] = [randomUUID(), typed.toLowerCase(), `sso:${randomUUID()}`];
      const claims = {
        email,
        email_verified: true,
        iss: "https://idp.example.com",
        phone_verified: false,
        sub: randomUUID(),
      };
      await sql(databaseVariable, INSERT_SSO_ACCOUNT, [id, email, { provider, providers: [provider] }, claims]);
      return id;
    },

    async breakRow(email) {
      const statement = "update auth.users set confirmation_token = null where email = lower($1) returning id";
      const rows = await sql(databaseVariable, statement, [email]);
      if (rows.length === 0) throw new Error(`No account has the address ${email}.`);
      brokenIds.push(...rows.map(({ id }) => id));
    },

    async close() {
      if (brokenIds.length === 0) return;
      await sql(databaseVariable, "update auth.users set confirmation_token = '' where id = any($1)", [
        brokenIds.splice(0),
      ]);
    },
  };
}

async function sql(variable: string, statement: string, values: unknown[]): Promise<{ id: string }[]> {
  const connectionString = process.env[variable];
  if (!connectionString) throw new Error(`This test writes to the real GoTrue's database. Set ${variable} to its URL.`);
  requireLoopback(variable, connectionString);
  const client = new pg.Client({ connectionString });
  await client.connect();
  try {
    return (await client.query<{ id: string }>(statement, values)).rows;
  } finally {
    await client.end();
  }
}

function requireLoopback(variable: string, url: string): void {
  if (URL.canParse(url) && ["127.0.0.1", "localhost", "[::1]"].includes(new URL(url).hostname)) return;
  throw new Error(`${variable} must be a URL on loopback, since the tests create and change accounts.`);
}
