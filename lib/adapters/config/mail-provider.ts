import { isLoopback } from "@/lib/domain/link/redirect";
import type { Environment } from "./environment";
import { readSender, type Sender, senderVariable } from "./mail-sender";
import { OperatorError } from "./operator-error";
import { url } from "./values";

const ORIGINS = {
  resend: "https://api.resend.com",
  postmark: "https://api.postmarkapp.com",
  sendgrid: "https://api.sendgrid.com",
  microsoft: "https://graph.microsoft.com",
};

type ProviderName = keyof typeof ORIGINS;

export interface ApiSettings {
  origin: string;
  key: string;
  from: Sender;
}

export interface MicrosoftSettings extends ApiSettings {
  tenantId: string;
  clientId: string;
}

export type MailProviderSettings =
  (ApiSettings & { name: Exclude<ProviderName, "microsoft"> }) | (MicrosoftSettings & { name: "microsoft" });

const CHOICES = "resend, postmark, sendgrid or microsoft";
const NEED_A_PROVIDER = ["MAIL_API_KEY", "MAIL_API_URL", "MAIL_TENANT_ID", "MAIL_CLIENT_ID"];

const isProviderName = (name: string): name is ProviderName => Object.hasOwn(ORIGINS, name);

function required(env: Environment, variable: string, provider: ProviderName): string {
  const value = env[variable];
  if (!value) throw new OperatorError(`${variable} is missing: MAIL_PROVIDER=${provider} needs it.`);
  return value;
}

function isSupabaseKey(env: Environment, key: string): boolean {
  const isSetForSupabase = Object.entries(env).some(([name, value]) => /SUPABASE_\w+_KEY$/.test(name) && value === key);
  return isSetForSupabase || key.startsWith("sb_secret_");
}

function readKey(env: Environment, provider: ProviderName): string {
  const key = required(env, "MAIL_API_KEY", provider);
  if (isSupabaseKey(env, key))
    throw new OperatorError(
      "MAIL_API_KEY contains a Supabase key, which must not be sent to a mail provider. Use the provider's own key.",
    );
  // Node.js throws when it is asked to send some other characters in a header.
  if (/^[!-~]+$/.test(key)) return key;
  throw new OperatorError("MAIL_API_KEY contains a space or another invalid character. Copy the key again.");
}

function readOrigin(env: Environment, provider: ProviderName): string {
  const given = url(env, "MAIL_API_URL", ["https", "http"], ORIGINS[provider]);
  if (!given) return ORIGINS[provider];
  if (given.href !== `${given.origin}/`)
    throw new OperatorError(`MAIL_API_URL must have only a scheme, a host and a port, such as ${ORIGINS[provider]}.`);
  if (given.protocol === "http:" && !isLoopback(given.href))
    throw new OperatorError(
      "MAIL_API_URL must start with https:// unless its host is loopback, because the key and every link are sent to it.",
    );
  return given.origin;
}

function readMicrosoftId(env: Environment, variable: string, label: string): string {
  const id = required(env, variable, "microsoft");
  if (/^\w[\w.-]*$/.test(id)) return id;
  throw new OperatorError(`${variable} must be the ${label} from the app registration's Overview page.`);
}

export function readMailProvider(env: Environment): MailProviderSettings | undefined {
  const name = env.MAIL_PROVIDER?.toLowerCase();
  if (!name) {
    const unused = NEED_A_PROVIDER.find((variable) => env[variable]);
    if (unused && !env.SMTP_URL)
      throw new OperatorError(`MAIL_PROVIDER is missing: ${unused} needs it. Set it to ${CHOICES}.`);
    return undefined;
  }
  if (!isProviderName(name))
    throw new OperatorError(`MAIL_PROVIDER must be ${CHOICES}. For any other provider, remove it and set SMTP_URL.`);
  if (env.SMTP_URL)
    throw new OperatorError(
      "Both MAIL_PROVIDER and SMTP_URL are set, but Linkdesk can use only one of them. Remove one.",
    );

  const fromVariable = senderVariable(env) ?? "MAIL_FROM";
  required(env, fromVariable, name);
  const settings = { origin: readOrigin(env, name), key: readKey(env, name), from: readSender(env, fromVariable) };
  if (name !== "microsoft") return { ...settings, name };
  return {
    ...settings,
    name,
    tenantId: readMicrosoftId(env, "MAIL_TENANT_ID", "Directory (tenant) ID"),
    clientId: readMicrosoftId(env, "MAIL_CLIENT_ID", "Application (client) ID"),
  };
}
