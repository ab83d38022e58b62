import { withoutSecrets } from "@/lib/domain/text/secrets";

/** An OAuth error, as RFC 6749 has it in a callback's query or a reply's body, and RFC 6750 in a challenge. */
export interface ProviderRefusal {
  error: string;
  description: string;
}

const MAX_TEXT = 400;

/** Removes secrets, because the provider may quote what it was sent. */
function loggable(text: unknown, sent: string[]): string {
  if (typeof text !== "string") return "";
  const spellings = sent.flatMap((secret) => [secret, encodeURIComponent(secret)]);
  return withoutSecrets(text, spellings)
    .replace(/[\s\p{C}]+/gu, " ")
    .slice(0, MAX_TEXT);
}

export function refusalIn(fields: Record<string, unknown>, sent: string[]): ProviderRefusal {
  return { error: loggable(fields.error, sent), description: loggable(fields.error_description, sent) };
}

/** Reads a failed reply, and leaves its body for the caller. */
export async function refusalOfReply(reply: Response, sent: string[]): Promise<ProviderRefusal> {
  const challenge = (reply.headers.get("www-authenticate") ?? "").matchAll(/(\w+)="((?:[^"\\]|\\.)*)"/g);
  const body: unknown = await reply
    .clone()
    .json()
    .catch(() => ({}));
  const fields = Object.fromEntries([...challenge].map(([, name, value]) => [name, value]));
  return refusalIn({ error: `HTTP ${reply.status}`, ...fields, ...(typeof body === "object" ? body : {}) }, sent);
}

export function refusesClient({ error }: ProviderRefusal): boolean {
  return ["invalid_client", "unauthorized_client"].includes(error);
}

export function refusalText({ error, description }: ProviderRefusal): string {
  return description ? `${error}: ${description}` : error;
}
