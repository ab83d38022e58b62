import type { GoTrue } from "@/lib/adapters/gotrue/client";
import { ok, type Result } from "@/lib/domain/result/result";
import type { Account } from "@/lib/domain/account/account";

const PER_PAGE = 500;
const MAX_PAGES = 4;

export function literalFilter(text: string): string {
  return text.replace(/[\\%_]/g, "\\$&");
}

/**
 * Lists the accounts that contain the text, and reads further pages until the one with exactly this email is among
 * them.
 */
export async function listAround(gotrue: GoTrue, email: string, signal?: AbortSignal): Promise<Result<Account[]>> {
  const found: Account[] = [];
  for (let page = 1; page <= MAX_PAGES; page++) {
    const listed = await gotrue.listAccounts(literalFilter(email), PER_PAGE, page, signal);
    if (!listed.ok) return listed;
    found.push(...listed.value);
    if (listed.value.length < PER_PAGE || found.some((account) => account.email === email)) break;
  }
  return ok(found);
}
