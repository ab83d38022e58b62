import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { launch, run, STAFF_PASSWORD, startDesk } from "../command";
import { postAction, sessionCookie } from "../http-client";
import { shapeOf, shapeOfReply } from "./shapes";

const PAGES = [
  "",
  "authenticator",
  "bulk",
  "history",
  "links",
  "no-access",
  "playground",
  "profile",
  "settings",
  "setup",
  "sign-in",
  "staff",
];
const ACCOUNT = "5a3b1e00-0000-4000-8000-000000000001";

async function readRoutes(url, cookie, runId) {
  const account = `project=prod&id=${ACCOUNT}`;
  const paths = [
    ...PAGES,
    "?email=confirmed@example.com&type=recovery&reason=4821&project=prod",
    "api/health",
    "api/accounts?project=prod&q=confirmed@example.com",
    "api/accounts/address?project=prod&email=confirmed@example.com",
    "api/accounts/near?project=prod&email=confirmd@example.com",
    `api/accounts/card?${account}`,
    `api/accounts/history?${account}`,
    "api/links?project=prod&email=confirmed@example.com",
    "api/redirect?project=prod&to=https://shop.example.com/a",
    "api/checks?project=prod",
    "api/continue-page?project=prod",
    "api/bulk/runs?project=prod",
    "api/bulk/rows?run=RUN",
    "api/playground?project=sandbox",
    "api/history/export?type=recovery&outcome=ok&staff=admin@example.com&account=confirmed@example.com&from=2020-01-01",
    "api/auth/providers",
    "sandbox/auth/v1/health",
    "sandbox/continue",
    "sandbox/welcome",
  ];
  const seen = {};
  for (const path of paths) {
    seen[`GET /${path}`] = await shapeOfReply(
      await fetch(`${url}/${path.replace("RUN", runId)}`, { headers: { cookie } }),
    );
  }
  return seen;
}

/** Uses what format 4's release offered: each command, flag, variable and route. Gives what a program could rely on. */
export async function useAsRelease4(folder, smtpUrl) {
  const sandbox = launch(["sandbox", "--port", "0"], {
    folder,
    env: {
      GOTRUE_SITE_URL: "https://app.example.com",
      GOTRUE_URI_ALLOW_LIST: "https://shop.example.com/*",
      GOTRUE_MAILER_OTP_LENGTH: "8",
      GOTRUE_MAILER_OTP_EXP: "3600",
      GOTRUE_MAILER_AUTOCONFIRM: "false",
      GOTRUE_MAILER_SECURE_EMAIL_CHANGE_ENABLED: "true",
      GOTRUE_PASSWORD_MIN_LENGTH: "12",
      GOTRUE_DISABLE_SIGNUP: "true",
      GOTRUE_SAML_ENABLED: "true",
    },
  });
  const [, authUrl, key] = await sandbox.waitFor(/SUPABASE_AUTH_URL=(\S+)\nSUPABASE_SERVICE_ROLE_KEY=(\S+)\n/);
  const env = {
    LINKDESK_PROJECTS: "prod",
    PROD_SUPABASE_AUTH_URL: authUrl,
    PROD_SUPABASE_SECRET_KEY: key,
    LINKDESK_SANDBOX: "true",
    LINKDESK_DATA_DIR: "data",
    LINKDESK_REQUIRE_TOTP: "false",
    SMTP_URL: `${smtpUrl}?pool=true&requireTLS=false`,
    SMTP_FROM: "support@example.com",
  };
  const seen = {};
  async function command(line, read = () => []) {
    const { code, stdout } = await run(line.split(" "), { folder, env, input: `${STAFF_PASSWORD}\n` });
    seen[`linkdesk ${line}`] = [`exit ${code}`, ...read(stdout)];
  }
  const setupLink = (stdout) => stdout.match(/\/setup\?token=/) ?? [];
  await command("staff add admin@example.com --role admin --password-stdin");
  await command("staff add support@example.com --role support", setupLink);
  await command("staff reset support@example.com", setupLink);
  await command("staff reset support@example.com --password-stdin");

  const desk = await startDesk({ folder, env });
  const cookie = await sessionCookie(desk.url, "admin@example.com");
  const act = async (name, input) =>
    (await postAction(desk.url, name, { project: "prod", reason: "4821", ...input }, { cookie })).value;
  await act("makeLinkAction", { type: "recovery", email: "confirmed@example.com" });
  const { id } = await act("startRunAction", { type: "invite", redirectTo: "", mail: true, metadata: false, rows: 1 });
  const rows = [{ position: 0, line: 1, email: "new@example.com" }];
  for (const name of ["addRowsAction", "runChunkAction"]) await act(name, { run: id, rows });
  Object.assign(seen, await readRoutes(desk.url, cookie, id));

  writeFileSync(join(folder, "list.csv"), "team,email\nred,one@example.com\nblue,nonsense\n");
  await command("bulk check list.csv --column 2", (stdout) => shapeOf(stdout.trim().split("\n").map(JSON.parse)));
  await command("staff disable support@example.com --revoke-links");
  for (const line of ["doctor", "backup copy.sqlite", "--version", "--help"]) await command(line);
  await command("audit verify", (stdout) => stdout.match(/The chain is intact/) ?? []);
  await Promise.all([desk.stop(), sandbox.stop()]);
  return seen;
}
