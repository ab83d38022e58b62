import { isIP } from "node:net";
import { resolve } from "node:path";
import { HOUR, MINUTE } from "@/lib/domain/text/time";
import { readDatabaseUrl } from "./database-url";
import type { Environment } from "./environment";
import { type MailProviderSettings, readMailProvider } from "./mail-provider";
import { refuseMisplacedSecrets } from "./misplaced";
import { refuseMisspelt } from "./misspelt";
import { type NetworkSettings, readNetwork } from "./network";
import { OperatorError } from "./operator-error";
import { listedProjects, type ProjectConnection, readProjects, SANDBOX_ID } from "./projects";
import { readSmtp, type SmtpSettings } from "./smtp";
import { allOrNone, flag, url, wholeNumber } from "./values";

export interface Config {
  demo: boolean;
  sandbox: boolean;
  projects: ProjectConnection[];
  host: string;
  port: number;
  /** AUTH_URL's origin, when it is set. */
  authUrl: string | undefined;
  dataDir: string;
  databaseUrl: string | undefined;
  dataKey: string | undefined;
  authSecret: string | undefined;
  requireTotp: boolean;
  linksPerHour: number;
  linksPerAccountPerHour: number;
  trustedProxies: number;
  network: NetworkSettings;
  session: { idleMs: number; lifeMs: number };
  oidc: { issuer: string; clientId: string; clientSecret: string } | undefined;
  mailProvider: MailProviderSettings | undefined;
  smtp: SmtpSettings | undefined;
  webhookUrl: string | undefined;
}

const MIN_SECRET = 32;

function secret(env: Environment, name: string): string | undefined {
  const value = env[name];
  const advice = "Generate a value with: openssl rand -base64 32";
  if (!value && env.LINKDESK_DATABASE_URL)
    throw new OperatorError(
      `${name} is missing. When LINKDESK_DATABASE_URL is set, every instance needs the same value. If you are moving from SQLite, set ${name}_FILE to the existing file in the data folder. A new installation needs a new value. ${advice}`,
    );
  if (value && value.length < MIN_SECRET)
    throw new OperatorError(`${name} must have at least ${MIN_SECRET} characters. ${advice}`);
  return value;
}

function readHost({ HOST: host = "127.0.0.1" }: Environment): string {
  const inUrl = isIP(host) === 6 ? `[${host}]` : /^[\w.-]{1,253}$/.test(host) && host;
  if (inUrl && URL.canParse(`http://${inUrl}`)) return host;
  throw new OperatorError(
    "HOST must be an IP address or host name of this machine, such as 127.0.0.1, 0.0.0.0 or ::, with no scheme, port or brackets.",
  );
}

function readPublicUrl(env: Environment): string | undefined {
  const given = url(env, "AUTH_URL", ["https", "http"], "https://desk.example.com");
  if (given && !/^\/*(api\/auth\/?)?$/.test(given.pathname))
    throw new OperatorError("AUTH_URL must have no path. Give Linkdesk its own host name.");
  return given?.origin;
}

function readOidc(env: Environment): Config["oidc"] {
  allOrNone(env, ["AUTH_OIDC_ISSUER", "AUTH_OIDC_ID", "AUTH_OIDC_SECRET"]);
  const given = url(env, "AUTH_OIDC_ISSUER", ["https", "http"], "https://accounts.google.com");
  if (given && (given.username || given.password || given.search || given.hash))
    throw new OperatorError("AUTH_OIDC_ISSUER must be a plain URL, with no user name, ? or #.");
  const { AUTH_OIDC_ISSUER: issuer, AUTH_OIDC_ID: clientId, AUTH_OIDC_SECRET: clientSecret } = env;
  return issuer && clientId && clientSecret ? { issuer, clientId, clientSecret } : undefined;
}

export function readConfig(env: Environment): Config {
  refuseMisspelt(env);
  refuseMisplacedSecrets(env);
  const projects = readProjects(env);
  const demo = projects.length === 0;
  const databaseUrl = readDatabaseUrl(env);
  if (demo && databaseUrl) {
    throw new OperatorError(
      "SUPABASE_URL is missing, though LINKDESK_DATABASE_URL is set. Without a project, Linkdesk runs as a demo, and the demo cannot use Postgres.",
    );
  }
  const linksPerHour = wholeNumber(env, "LINKDESK_LINKS_PER_HOUR", 120, 1);
  return {
    demo,
    projects,
    sandbox: flag(env, "LINKDESK_SANDBOX", false) || demo || listedProjects(env).includes(SANDBOX_ID),
    host: readHost(env),
    port: wholeNumber(env, "PORT", 3000, 0, 65535),
    authUrl: readPublicUrl(env),
    dataDir: resolve(env.LINKDESK_DATA_DIR ?? ".linkdesk"),
    databaseUrl,
    // The demo's passwords are public, so nothing that the demo signs may be accepted by a real installation.
    dataKey: demo ? undefined : secret(env, "LINKDESK_DATA_KEY"),
    authSecret: demo ? undefined : secret(env, "AUTH_SECRET"),
    requireTotp: flag(env, "LINKDESK_REQUIRE_TOTP", !demo),
    linksPerHour,
    linksPerAccountPerHour: wholeNumber(
      env,
      "LINKDESK_LINKS_PER_ACCOUNT_PER_HOUR",
      Math.max(10, Math.ceil(linksPerHour / 6)),
      1,
    ),
    trustedProxies: wholeNumber(env, "LINKDESK_TRUSTED_PROXIES", 0, 0, 10),
    network: readNetwork(env),
    session: {
      idleMs: wholeNumber(env, "LINKDESK_SESSION_IDLE_MINUTES", 60, 5, 1440) * MINUTE,
      lifeMs: wholeNumber(env, "LINKDESK_SESSION_HOURS", 12, 1, 168) * HOUR,
    },
    oidc: readOidc(env),
    mailProvider: readMailProvider(env),
    smtp: readSmtp(env),
    webhookUrl: url(env, "LINKDESK_WEBHOOK_URL", ["https", "http"], "https://hooks.example.com/services/…")?.href,
  };
}

/** The URL at which this process can reach itself. */
export function localUrl({ host, port }: Config): string {
  const reachable = ["0.0.0.0", "::"].includes(host) ? "127.0.0.1" : host;
  return new URL(`http://${reachable.includes(":") ? `[${reachable}]` : reachable}:${port}`).origin;
}

export function publicUrl(config: Config): string {
  return config.authUrl ?? localUrl(config);
}
