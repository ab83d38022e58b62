import type { LinkRequest } from "@/lib/domain/link/schema";
import { isIdHeader, isSecretHeader } from "@/lib/domain/lists/columns/secret-header";
import { isSecretValue } from "@/lib/domain/lists/columns/secret-value";
import type { Problem } from "@/lib/domain/result/result";
import { holdsCredential } from "@/lib/domain/text/secrets";

type Entry = [path: string, value: unknown];

function entriesOf(value: unknown, path: string): Entry[] {
  if (Array.isArray(value)) return value.flatMap((each) => entriesOf(each, path));
  if (typeof value !== "object" || value === null) return [[path, value]];
  return Object.entries(value).flatMap(([name, each]) => entriesOf(each, path ? `${path}.${name}` : name));
}

const isLinkOrKey = (text: string): boolean => holdsCredential(text) || isSecretValue(text, true);

/** Uses the same rules as for the columns of a bulk list. */
function isSecret([path, value]: Entry): boolean {
  if (isLinkOrKey(path)) return true;
  if (typeof value !== "string" && typeof value !== "number") return false;
  const text = String(value);
  return (text !== "" && isSecretHeader(path)) || holdsCredential(text) || isSecretValue(text, isIdHeader(path));
}

function refusal(field: string, name: string): Problem {
  return {
    code: "invalid_input",
    field,
    message: `Approval requests are stored, so the ${name} cannot contain a link, a code, a password or a key. Remove it.`,
  };
}

export function secretInRedirect(redirectTo: string): Problem | null {
  return isLinkOrKey(redirectTo) ? refusal("redirectTo", "redirect") : null;
}

/**
 * A request that waits for approval is stored and shown to admins, so it must contain no secret. Other requests are not
 * stored.
 */
export function secretInRequest({ metadata = {}, redirectTo, password = "" }: LinkRequest): Problem | null {
  const repeatsPassword = (text: string): boolean => password.length >= 6 && text.includes(password);
  const entries = entriesOf(metadata, "");
  if (entries.some(isSecret) || entries.some((entry) => repeatsPassword(entry.join(" "))))
    return refusal("metadata", "user metadata");
  return repeatsPassword(redirectTo) ? refusal("redirectTo", "redirect") : secretInRedirect(redirectTo);
}
