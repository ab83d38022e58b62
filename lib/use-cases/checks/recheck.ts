import { isDeepStrictEqual } from "node:util";
import { readSetting, takeTurn, writeSetting } from "@/lib/adapters/store/settings";
import { type Subject, SUBJECT_NAMES } from "@/lib/domain/policy/check";
import { MINUTE } from "@/lib/domain/text/time";
import type { Adapters } from "@/lib/use-cases/context";
import { allProjects, type Project, toProject } from "@/lib/use-cases/projects/project";
import { parseStoredChecks, storedCheckOf, type StoredChecks } from "@/lib/use-cases/projects/stored-checks";
import { checkRoutes, type Round } from "./check-routes";

const EVERY_MS = 10 * MINUTE;
const WHILE_WRONG_MS = MINUTE;
/** Projects whose Site URL this instance knows to be wrong, whichever instance found that. */
const alerted = new Set<string>();

export async function readStoredChecks(adapters: Adapters, { id }: Project): Promise<StoredChecks> {
  return parseStoredChecks(await readSetting(adapters.db, `routes:${id}`));
}

/** The subjects that failed their last check. It reads only the store. */
export async function knownFaults(adapters: Adapters, project: Project): Promise<Subject[]> {
  const storedChecks = await readStoredChecks(adapters, project);
  return (Object.keys(SUBJECT_NAMES) as Subject[]).filter(
    (subject) => storedCheckOf(project, subject, storedChecks)?.fault,
  );
}

/** Stores the results, unless the settings were saved or another round of checks finished while this one ran. */
async function keep(
  adapters: Adapters,
  project: Project,
  before: StoredChecks,
  storedChecks: StoredChecks,
): Promise<void> {
  const name = `routes:${project.id}` as const;
  if (JSON.stringify(storedChecks) === JSON.stringify(before)) return;
  await adapters.auditLog.write(async (trx) => {
    const saved = await trx.selectFrom("policies").selectAll().where("project", "=", project.id).executeTakeFirst();
    const now = [toProject(adapters, project, saved).policy, parseStoredChecks(await readSetting(trx, name))];
    if (isDeepStrictEqual(now, [project.policy, before])) await writeSetting(trx, name, JSON.stringify(storedChecks));
  });
}

/** Makes this instance's probes see the bad Site URL. Until they have, a link without a redirect does not check it. */
async function alertProbes({ probes }: Project): Promise<void> {
  if (await probes.siteIfDoubtful()) return;
  probes.forget();
  await probes.redirect("");
}

/** Checks the URLs that links pass through, and stores the results for all instances. */
export async function recheck(
  adapters: Adapters,
  project: Project,
  wanted?: (subject: Subject) => boolean,
): Promise<Round["findings"]> {
  const before = await readStoredChecks(adapters, project);
  const { findings, storedChecks } = await checkRoutes(adapters, project, before, wanted);
  // A store that takes no writes must not hide the findings.
  await keep(adapters, project, before, storedChecks).catch(adapters.logFault);
  if (findings.siteUrl?.state === "failed") await alertProbes(project);
  return findings;
}

/** Between full rounds, only failed checks are repeated, to stay within GoTrue's rate limit on /verify. */
export async function recheckDue(adapters: Adapters, starting: boolean): Promise<void> {
  const { db } = adapters;
  for (const project of await allProjects(adapters)) {
    const { id, sandbox } = project;
    if (await takeTurn(db, `routes_checked:${id}`, starting ? 0 : EVERY_MS)) {
      await recheck(adapters, project, (subject) => !sandbox || subject !== "siteUrl");
      continue;
    }
    const faults = await knownFaults(adapters, project);
    if (!faults.includes("siteUrl")) alerted.delete(id);
    else if (!alerted.has(id)) await alertProbes(project).then(() => alerted.add(id));
    if (faults.length > 0 && (await takeTurn(db, `routes_retried:${id}`, WHILE_WRONG_MS)))
      await recheck(adapters, project, (subject) => faults.includes(subject));
  }
}
