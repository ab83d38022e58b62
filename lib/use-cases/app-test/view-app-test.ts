import type { AppTestView } from "@/lib/domain/views/app-test";
import type { Adapters } from "@/lib/use-cases/context";
import { appTestStatus, currentPass, readAppTest } from "@/lib/use-cases/projects/app-test-state";
import { siteUrlOf } from "@/lib/use-cases/projects/app-url";
import type { Project } from "@/lib/use-cases/projects/project";

export async function viewAppTest({ db }: Adapters, project: Project): Promise<AppTestView> {
  const { email, passes } = await readAppTest(db, project.id);
  return {
    siteUrl: (await siteUrlOf(project)) ?? "",
    email,
    pass: (await currentPass(db, project)) ?? null,
    status: await appTestStatus(db, project),
    passedBefore: passes.length > 0,
  };
}
