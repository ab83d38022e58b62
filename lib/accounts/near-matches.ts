import { distance } from "fastest-levenshtein";
import { isOutage } from "@/lib/gotrue/failure";
import { openProject } from "@/lib/projects/project";
import { ok, type Result } from "@/lib/result";
import type { Actor } from "@/lib/staff/roles";
import type { AddressInput } from "./check-address";
import { literalFilter } from "./find-by-address";
import { type Match, toMatch } from "./match";
import { protectionFor } from "./protection";

const SHOWN = 5;
const MAX_SLIPS = 3;

/** A slip spoils the domain or one half of the name, and leaves the rest to search by. Each filter scans the table. */
function filtersFor(local: string, domain: string): string[] {
  const half = Math.floor(local.length / 2);
  // The letter at the seam is left out, since two swapped letters may lie across it.
  const [start, end] = [literalFilter(local.slice(0, half)), literalFilter(local.slice(half + 1))];
  return [`${start}%@${domain}`, `${end}@${domain}`, `${literalFilter(local)}@`];
}

/** The accounts that a mistyped address may have meant. */
export async function nearMatches(
  actor: Actor,
  { project: id, email }: AddressInput,
  signal?: AbortSignal,
): Promise<Result<Match[]>> {
  const project = await openProject(actor, id);
  if (!project.ok) return project;
  const [local = "", domain = ""] = email.split("@");
  const protection = await protectionFor(actor, project.value.policy);
  const near = new Map<string, Match & { slips: number }>();
  for (const filter of filtersFor(local, domain)) {
    const listed = await project.value.gotrue.listAccounts(filter, 200, 1, signal);
    if (!listed.ok && isOutage(listed.problem)) return listed;
    // A broken row spoils only the filter that matches it.
    for (const account of listed.ok ? listed.value : []) {
      const slips = account.email.startsWith(`${local}@`)
        ? Math.min(MAX_SLIPS, distance(account.email, email))
        : distance(account.email, email);
      if (slips > 0 && slips <= MAX_SLIPS)
        near.set(account.id, { ...toMatch(account, protection.account(account)), slips });
    }
    if ([...near.values()].some(({ slips }) => slips === 1)) break;
  }
  return ok([...near.values()].toSorted((one, other) => one.slips - other.slips).slice(0, SHOWN));
}
