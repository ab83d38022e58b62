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

/** What the last checks found wrong. It asks only the store. */
export async function knownFaults(adapters: Adapters, project: Project): Promise<Subject[]> {
  const storedChecks = await readStoredChecks(adapters, project);
  return (Object.keys(SUBJECT_NAMES) as Subject[]).filter(
    (subject) => storedCheckOf(project, subject, storedChecks)?.fault,
  );
}

/** A slow round must not undo a save, or another round, that ended while it ran. */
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

/** A link without a redirect asks about the Site URL only once this instance's own probes have seen it fail. */
async function alertProbes({ probes }: Project): Promise<void> {
  if (await probes.siteIfDoubtful()) return;
  probes.forget();
  await probes.redirect("");
}

/** Checks what links pass through, and keeps the verdicts for every instance. */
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

/** Between full rounds, only what is wrong is asked again, which spares GoTrue's limit on /verify. */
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
