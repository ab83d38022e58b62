import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readConfig } from "@/lib/adapters/config/config";
import { FIXTURES } from "../released-store";
import { startSmtp } from "../smtp";
import { scratchFolder } from "../used-secrets";
import { useAsRelease4 } from "./script-4";
import { useAsRelease9 } from "./script-9";

// Each fixture is what the same script saw of that commit, and is never edited.
test.each([
  [4, "4a28535", useAsRelease4],
  [9, "60bbefc", useAsRelease9],
])(
  "a program written against format %i's release, commit %s, finds all that it found there",
  { timeout: 120_000 },
  async (format, _, use) => {
    const folder = scratchFolder();
    const smtp = await startSmtp();
    onTestFinished(() => (folder.remove(), smtp.close()));
    const now = await use(folder.path, smtp.env.SMTP_URL);
    const found = JSON.parse(readFileSync(join(FIXTURES, `release-${format}.json`), "utf8"));
    for (const [call, then] of Object.entries(found))
      expect
        .soft(
          then.filter((each) => !now[call].includes(each)),
          call,
        )
        .toEqual([]);
    expect(smtp.to("new@example.com")).toHaveLength(1);
  },
);

test("format 4's other variables mean what they meant", () => {
  const config = readConfig({
    SUPABASE_URL: "https://abc.example.com",
    SUPABASE_SERVICE_ROLE_KEY: "sb_secret_unused",
    HOST: "0.0.0.0",
    PORT: "8080",
    AUTH_URL: "https://desk.example.com",
    LINKDESK_TRUSTED_PROXIES: "2",
    LINKDESK_DATABASE_URL: "postgres://desk@db.example.com/desk",
    LINKDESK_DATA_KEY: "k".repeat(32),
    AUTH_SECRET: "s".repeat(32),
    LINKDESK_SESSION_IDLE_MINUTES: "10",
    LINKDESK_SESSION_HOURS: "2",
    LINKDESK_LINKS_PER_HOUR: "50",
    LINKDESK_LINKS_PER_ACCOUNT_PER_HOUR: "5",
    AUTH_OIDC_ISSUER: "https://id.example.com",
    AUTH_OIDC_ID: "desk",
    AUTH_OIDC_SECRET: "secret",
  });
  expect(config).toMatchObject({
    projects: [{ id: "default", authUrl: "https://abc.example.com/auth/v1" }],
    host: "0.0.0.0",
    port: 8080,
    authUrl: "https://desk.example.com",
    trustedProxies: 2,
    databaseUrl: "postgres://desk@db.example.com/desk",
    dataKey: "k".repeat(32),
    authSecret: "s".repeat(32),
    session: { idleMs: 600_000, lifeMs: 7_200_000 },
    linksPerHour: 50,
    linksPerAccountPerHour: 5,
    oidc: { issuer: "https://id.example.com", clientId: "desk", clientSecret: "secret" },
  });
});
