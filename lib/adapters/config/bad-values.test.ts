import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { serveDesk } from "@/lib/entry/server/serve";
import { ROOT } from "@/test/command";
import { freePort } from "@/test/free-port";
import { scratchFolder } from "@/test/used-secrets";
import { readConfig } from "./config";
import { OperatorError } from "./operator-error";

const folder = scratchFolder();
afterAll(() => folder.remove());
const file = join(folder.path, "file");
writeFileSync(file, "");

const MARK = "Zq7hush";
const KEYS = [`sb_secret_${MARK}`, `eyJhbGciOiJIUzI1NiJ9.eyJyb2xlIjoieCJ9.${MARK}`];
const RANDOM = `${MARK}/${"a".repeat(35)}=`;
const closed = `127.0.0.1:${await freePort()}`;
const good = {
  SUPABASE_URL: `http://${closed}`,
  SUPABASE_SECRET_KEY: "sb_secret_abc",
  PORT: "0",
  LINKDESK_DATA_DIR: folder.path,
  LINKDESK_DATA_KEY: "k".repeat(32),
  AUTH_SECRET: "s".repeat(32),
  AUTH_OIDC_ISSUER: `http://${closed}`,
  AUTH_OIDC_ID: "desk",
  AUTH_OIDC_SECRET: "secret",
  SMTP_URL: `smtp://${closed}`,
  SMTP_FROM: "support@example.com",
};
const withProvider = {
  ...good,
  SMTP_URL: undefined,
  SMTP_FROM: undefined,
  MAIL_PROVIDER: "microsoft",
  MAIL_API_KEY: "secret",
  MAIL_API_URL: `http://${closed}`,
  MAIL_TENANT_ID: "example.onmicrosoft.com",
  MAIL_CLIENT_ID: "desk",
  MAIL_FROM: "support@example.com",
};
const NUMBER = [...KEYS, "-1", "1.5", "1e3", "9".repeat(20)];
const ADDRESS = [...KEYS, "example.com", "ftp://example.com", "https://", `https://example.com/${KEYS[0]}`];
const PASSWORDS = [
  `${MARK}/x`,
  `12/${MARK}`,
  `${MARK}#x`,
  `12#${MARK}`,
  `12?${MARK}`,
  `a@${closed}/${MARK}`,
  `${MARK}%ab`,
];
const BAD = {
  SUPABASE_URL: ADDRESS,
  SUPABASE_AUTH_URL: ADDRESS,
  SUPABASE_SERVICE_ROLE_KEY: [MARK, RANDOM, `sb_publishable_${MARK}`],
  SUPABASE_READER_URL: [
    ...ADDRESS,
    `postgres://reader:[YOUR-PASSWORD]@${closed}/postgres`,
    `postgres://localhost:12/${MARK}@${closed}/postgres`,
  ],
  LINKDESK_PROJECTS: [...KEYS, RANDOM, "a,a"],
  LINKDESK_SANDBOX: KEYS,
  HOST: [...KEYS, RANDOM, "http://localhost", "localhost:3000", "[::1]", "999.1.1.1", "a b", "fe80::1%lo"],
  PORT: [...NUMBER, "65536"],
  AUTH_URL: ADDRESS,
  LINKDESK_TRUSTED_PROXIES: NUMBER,
  LINKDESK_DATA_DIR: [...KEYS, RANDOM, `postgres://desk:${MARK}@${closed}/desk`, file, join(file, "below")],
  LINKDESK_DATABASE_URL: [
    ...ADDRESS,
    `postgres://desk:${MARK}`,
    `postgres://desk:[YOUR-PASSWORD]@${closed}/desk`,
    `postgres://desk:${MARK}@${closed}/desk`,
    `postgres://desk@${closed}/desk?sslrootcert=${MARK}`,
    ...PASSWORDS.map((password) => `postgres://localhost:${password}@${closed}/desk`),
  ],
  LINKDESK_DATA_KEY: [MARK],
  AUTH_SECRET: [MARK],
  LINKDESK_REQUIRE_TOTP: KEYS,
  LINKDESK_SESSION_IDLE_MINUTES: [...NUMBER, "0"],
  LINKDESK_SESSION_HOURS: [...NUMBER, "0"],
  LINKDESK_LINKS_PER_HOUR: [...NUMBER, "0"],
  LINKDESK_LINKS_PER_ACCOUNT_PER_HOUR: [...NUMBER, "0"],
  AUTH_OIDC_ISSUER: [...ADDRESS, `https://desk:${MARK}@example.com`],
  AUTH_OIDC_ID: [...KEYS, ""],
  AUTH_OIDC_SECRET: [""],
  MAIL_PROVIDER: [...KEYS, "smtp", "constructor"],
  MAIL_API_KEY: [KEYS[0], "sb_secret_abc", `${MARK} x`, `${MARK}…`, ""],
  MAIL_API_URL: [...ADDRESS, "http://example.com", `https://desk:${MARK}@example.com`, "https://example.com/v3"],
  MAIL_TENANT_ID: [...KEYS, "..", `${MARK}~x`, "a/b", ""],
  MAIL_CLIENT_ID: [...KEYS, `${MARK}~x`, ""],
  MAIL_FROM: [...KEYS, "a@example.com, b@example.com", ""],
  SMTP_URL: [...KEYS, "https://example.com"],
  SMTP_FROM: [...KEYS, "a@example.com, b@example.com"],
  LINKDESK_WEBHOOK_URL: [...KEYS, `hooks.example.com/${MARK}`, `ftp://example.com/${MARK}`],
  HTTPS_PROXY: [`ftp://desk:${MARK}@${closed}`, `http://desk:${MARK}/x@${closed}`],
  HTTP_PROXY: [`ftp://desk:${MARK}@${closed}`],
  NODE_EXTRA_CA_CERTS: [...KEYS, folder.path],
};

test("every variable in the manual is tried, save the list in which any text is a host", () => {
  const manual = readFileSync(join(ROOT, "docs/settings.md"), "utf8");
  const named = manual.match(/^\| `[A-Z][^|]+/gm).flatMap((cell) => cell.match(/[A-Z_]{4,}/g));
  expect(named.filter((name) => !(name in BAD))).toEqual(["NO_PROXY"]);
});

test.each(Object.entries(BAD).flatMap(([name, values]) => values.map((value) => [name, value])))(
  "%s=%s stops the start with one line that names it, and no secret",
  async (name, value) => {
    const prepare = () => Promise.reject(new Error("Linkdesk started."));
    const env = { ...(name.startsWith("MAIL_") ? withProvider : good), [name]: value };
    const start = async () => serveDesk(readConfig(env), { root: ROOT, dev: false, prepare });
    const error = await start().catch((thrown) => thrown);
    expect(error.message).toContain(name);
    expect(error).toBeInstanceOf(OperatorError);
    expect(error.message).not.toMatch(new RegExp(`\n|${MARK}`, "i"));
  },
);

test.each([
  ["LINKDESK_DATABASE_URL", "postgres://desk:100%sure@db.example.com/desk"],
  ["LINKDESK_DATABASE_URL", "postgres://desk:a@b%2F%23@db.example.com/desk"],
  ["LINKDESK_DATABASE_URL", "postgresql:///desk?host=/var/run/postgresql&user=desk@server"],
  ["LINKDESK_DATA_DIR", `/var/lib/docker/volumes/${"a".repeat(64)}/_data`],
  ["HOST", "::"],
  ["HOST", "desk_1.internal"],
])("%s=%s is taken", (name, value) => expect(() => readConfig({ ...good, [name]: value })).not.toThrow());
