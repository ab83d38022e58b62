import { ok, type Result } from "@/lib/domain/result/result";
import { invalid } from "@/lib/domain/text/fields";

function roleOf(jwt: string): unknown {
  try {
    const payload = /^[\w-]+\.([\w-]+)\.[\w-]+$/.exec(jwt)?.[1] ?? "";
    return JSON.parse(atob(payload.replaceAll("-", "+").replaceAll("_", "/"))).role;
  } catch {
    return undefined;
  }
}

/**
 * The key goes into a public file, so only keys that are known to be public are accepted. No message repeats the value.
 */
export function parsePublishableKey(typed: string): Result<string> {
  const key = typed.trim();
  const role = key.length <= 1000 ? roleOf(key) : undefined;
  if (!key || role === "anon" || /^sb_publishable_(?!.*sb_secret_)[\w-]{1,200}$/.test(key)) return ok(key);
  return invalid(
    role || key.includes("sb_secret_")
      ? "That is a secret key. The key that you enter here is written into a public file. Use the publishable (anon) key, from Project Settings → API Keys."
      : "That is not a publishable key. Copy the key that starts with sb_publishable_, or the anon key, from Project Settings → API Keys.",
  );
}
