import type { Adapters } from "@/lib/use-cases/context";
import { type Project, serverOf } from "@/lib/use-cases/projects/project";

/**
 * By address, since an account that is about to be created has no id. An email change locks both of its addresses,
 * always in one order, so that two changes cannot wait for each other.
 */
export function withAccountLock<T>(
  adapters: Adapters,
  project: Project,
  emails: string | string[],
  work: () => Promise<T>,
): Promise<T> {
  const [first, ...rest] = [emails].flat().toSorted();
  if (first === undefined) return work();
  return adapters.locks.hold(`${serverOf(project)} ${first}`, () => withAccountLock(adapters, project, rest, work));
}
