import type { Adapters } from "@/lib/use-cases/context";
import { type Project, serverOf } from "@/lib/use-cases/projects/project";

/**
 * Locks by email, because an account that is about to be created has no id. An email change locks both of its emails,
 * always in the same order, so that two changes cannot deadlock.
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
