import type { EventActor } from "@/lib/domain/audit-log/event";
import type { Context } from "@/lib/use-cases/context";
import { readAppTest } from "@/lib/use-cases/projects/app-test-state";
import type { Project } from "@/lib/use-cases/projects/project";
import { endOpenTest, oneTestAtATime } from "./open-test";

/** Ends the test links that `email` took for their own browser. Returns the projects' ids, by whether that worked. */
export async function endTestsOf(
  context: Context<EventActor>,
  projects: Project[],
  email: string,
): Promise<{ testsEnded: string[]; testsOpen: string[] }> {
  const testsEnded: string[] = [];
  const testsOpen: string[] = [];
  for (const project of projects) {
    const isTheirs = async (): Promise<boolean> =>
      (await readAppTest(context.db, project.id)).open?.browser?.by === email;
    // Check without the lock first, because someone else's test may hold it for half a minute.
    if (!(await isTheirs())) continue;
    const ended = await oneTestAtATime(
      context,
      project,
      async () => (await isTheirs()) && endOpenTest(context, project),
    );
    if (ended) (ended.ok ? testsEnded : testsOpen).push(project.id);
  }
  return { testsEnded, testsOpen };
}
