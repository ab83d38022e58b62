import "server-only";
import { ok, refuse, type Result } from "@/lib/domain/result/result";
import { withoutSecrets } from "@/lib/domain/text/secrets";

const WHERE = "Use the secret or service_role key, from Project Settings → API Keys.";

function claimsOf(jwt: string): { role?: unknown; exp?: unknown } | null {
  try {
    const payload = /^[\w-]+\.([\w-]+)\.[\w-]+$/.exec(jwt)?.[1] ?? "";
    return Object(JSON.parse(Buffer.from(payload, "base64url").toString()));
  } catch {
    return null;
  }
}

function faultOf(key: string): string | null {
  if (key.startsWith("sb_publishable_")) return "is a publishable key, which cannot generate links.";
  if (/^sb_secret_[\w-]+$/.test(key)) return null;
  const claims = claimsOf(key);
  if (!claims) return "is neither a JWT nor an sb_secret_ key. Part of it may be missing.";
  if (claims.role === "anon") return "is the anon key, which cannot generate links.";
  if (!claims.role || claims.role === "authenticated") return "is a user's token, which cannot generate links.";
  return typeof claims.exp === "number" && claims.exp * 1000 < Date.now() ? "has expired." : null;
}

/** Holds the key in a private field, which neither JSON nor a log line can reach. */
export class ServiceKey {
  readonly #key: string;

  private constructor(key: string) {
    this.#key = key;
  }

  static from(key: string): Result<ServiceKey> {
    const fault = faultOf(key);
    return fault ? refuse("bad_key", `${fault} ${WHERE}`) : ok(new ServiceKey(key));
  }

  /** Supabase's gateway reads `apikey`; GoTrue reads `authorization`. */
  headers(): Record<string, string> {
    return { apikey: this.#key, authorization: `Bearer ${this.#key}` };
  }

  /** A gateway's error page may echo the request. */
  hideIn(text: string): string {
    return withoutSecrets(text, [this.#key]);
  }
}
