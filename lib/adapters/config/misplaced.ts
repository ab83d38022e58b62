import type { Environment } from "./environment";
import { OperatorError } from "./operator-error";

const SUPABASE_KEY = /eyJ[\w-]{8,}\.[\w-]{8,}|sb_secret_/;
/** Matches the output of `openssl rand`, or a URL with a password. */
const OTHER_SECRET = /^[\w+/-]{43}=$|^[\da-f]{48,}$|:\/\/.*:.*@/i;

const NAMES = /^(HOST|LINKDESK_DATA_DIR|LINKDESK_PROJECTS)$/;
const URLS = /^(AUTH_URL|AUTH_OIDC_ISSUER|AUTH_OIDC_ID|MAIL_API_URL|MAIL_TENANT_ID|MAIL_CLIENT_ID)$/;
const SECRETS = ["LINKDESK_DATA_KEY", "AUTH_SECRET"];

/**
 * These values are printed, looked up in DNS or used as a folder's name, so a secret pasted into one must be refused.
 */
export function refuseMisplacedSecrets(env: Environment): void {
  const secrets = SECRETS.flatMap((name) => env[name] || []);
  for (const [name, value = ""] of Object.entries(env)) {
    const isName = NAMES.test(name);
    if (!isName && !URLS.test(name)) continue;
    if (SUPABASE_KEY.test(value) || (isName && (OTHER_SECRET.test(value) || secrets.includes(value))))
      throw new OperatorError(`${name} seems to contain a key or password. Move the secret to its own variable.`);
  }
}
