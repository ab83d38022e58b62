import * as z from "zod/mini";
import type { MicrosoftSettings } from "@/lib/adapters/config/mail-provider";
import type { TimeLeft } from "@/lib/adapters/mail/transport";
import type { Network } from "@/lib/adapters/network/network";
import { ok, type Result } from "@/lib/domain/result/result";
import { MINUTE } from "@/lib/domain/text/time";
import { ProviderApi } from "./provider-api";
import type { Cause, Refusal } from "./provider-failure";
import type { Reply } from "./reply";

const GLOBAL_GRAPH = "https://graph.microsoft.com";
const RENEW_EARLY_MS = 5 * MINUTE;

/** Each of Microsoft's clouds issues tokens at a host of its own. */
const LOGIN_ORIGINS: Record<string, string> = {
  [GLOBAL_GRAPH]: "https://login.microsoftonline.com",
  "https://graph.microsoft.us": "https://login.microsoftonline.us",
  "https://dod-graph.microsoft.us": "https://login.microsoftonline.us",
  "https://microsoftgraph.chinacloudapi.cn": "https://login.chinacloudapi.cn",
};

// The token goes into a header, where Node.js throws on some other characters.
const tokenSchema = z.object({ access_token: z.string().check(z.regex(/^[!-~]+$/)), expires_in: z.coerce.number() });
const errorSchema = z.object({ error: z.string(), error_codes: z.optional(z.array(z.int())) });

const WRONG_TENANT: Cause = ["mail_sign_in", "does not recognise the tenant", "Ask an admin to check MAIL_TENANT_ID."];
const WRONG_CREDENTIALS: Cause = [
  "mail_sign_in",
  "refused to sign Linkdesk in",
  "Ask an admin to check MAIL_TENANT_ID, MAIL_CLIENT_ID and the client secret in MAIL_API_KEY.",
];

/** By the number after AADSTS. */
const BY_CODE: Record<number, Cause> = {
  90002: WRONG_TENANT,
  900023: WRONG_TENANT,
  700016: [
    "mail_sign_in",
    "cannot find the app in this tenant",
    "Ask an admin to check MAIL_CLIENT_ID and MAIL_TENANT_ID.",
  ],
  7000215: [
    "mail_sign_in",
    "refused the client secret",
    "Ask an admin to put the secret's Value in MAIL_API_KEY, not its Secret ID.",
  ],
  7000222: [
    "mail_sign_in",
    "says that the client secret has expired",
    "Ask an admin to create a new secret under Certificates & secrets, and to put it in MAIL_API_KEY.",
  ],
};

function readRefusal({ status, json }: Reply): Refusal {
  const error = errorSchema.safeParse(json).data;
  if (!error || status === 429) return {};
  const [code] = error.error_codes ?? [];
  if (code === undefined) return { cause: WRONG_CREDENTIALS };
  return { cause: BY_CODE[code] ?? WRONG_CREDENTIALS, code: `AADSTS${code}` };
}

/** Any origin that is not one of Microsoft's is a gateway to the global cloud, and is asked for the token too. */
export function tokenSourceFor(graphOrigin: string): { origin: string; scope: string } {
  const loginOrigin = LOGIN_ORIGINS[graphOrigin];
  if (loginOrigin) return { origin: loginOrigin, scope: `${graphOrigin}/.default` };
  return { origin: graphOrigin, scope: `${GLOBAL_GRAPH}/.default` };
}

/** Gets access tokens for Microsoft Graph with client credentials, and keeps each until shortly before it expires. */
export class MicrosoftTokens {
  readonly #api: ProviderApi;
  readonly #path: string;
  readonly #form: string;
  #kept: { token: string; renewAt: number } | undefined;
  #pending: Promise<Result<string>> | undefined;

  constructor({ origin: graphOrigin, tenantId, clientId, key }: MicrosoftSettings, network: Network) {
    const { origin, scope } = tokenSourceFor(graphOrigin);
    const fields = { grant_type: "client_credentials", client_id: clientId, client_secret: key, scope };
    this.#api = new ProviderApi({ name: "Microsoft Entra", origin, readRefusal }, network);
    this.#path = `/${tenantId}/oauth2/v2.0/token`;
    this.#form = new URLSearchParams(fields).toString();
  }

  kept(): string | undefined {
    return this.#kept && Date.now() < this.#kept.renewAt ? this.#kept.token : undefined;
  }

  /** Messages that need a new token at the same time share one request. */
  renew(timeLeft: TimeLeft): Promise<Result<string>> {
    this.#pending ??= this.#request(timeLeft).finally(() => (this.#pending = undefined));
    return this.#pending;
  }

  async #request(timeLeft: TimeLeft): Promise<Result<string>> {
    const headers = { "content-type": "application/x-www-form-urlencoded" };
    const reply = await this.#api.ask({ path: this.#path, headers, body: this.#form }, timeLeft);
    if (!reply.ok) return reply;
    const granted = tokenSchema.safeParse(reply.value.json).data;
    if (!granted) return this.#api.refused(reply.value);
    this.#kept = { token: granted.access_token, renewAt: Date.now() + granted.expires_in * 1000 - RENEW_EARLY_MS };
    return ok(granted.access_token);
  }
}
