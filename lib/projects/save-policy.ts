import { isDeepStrictEqual } from "node:util";
import { ok, type Result } from "@/lib/result";
import { runtime } from "@/lib/runtime/current";
import type { Actor } from "@/lib/staff/roles";
import type { Policy } from "./policy";
import { openProject, serverOf } from "./project";

const MAX_RECORDED = 300;

/** Saving also confirms the policy for the server that the project now points at. */
export async function savePolicy(
  actor: Actor,
  { project: id, ...changes }: Partial<Policy> & { project: string },
): Promise<Result<null>> {
  const project = await openProject(actor, id);
  if (!project.ok) return project;
  const before = project.value.policy;
  const policy = { ...before, ...changes };
  const changed = Object.entries(policy).filter(
    ([name, value]) => !isDeepStrictEqual(value, before[name as keyof Policy]),
  );
  const server = serverOf(project.value);
  const detail = {
    server,
    ...Object.fromEntries(changed.map(([name, value]) => [name, JSON.stringify(value).slice(0, MAX_RECORDED)])),
  };

  await runtime().trail.write(async (trx, append) => {
    const row = { auth_url: server, policy: JSON.stringify(policy) };
    await trx
      .insertInto("policies")
      .values({ project: id, ...row })
      .onConflict((conflict) => conflict.column("project").doUpdateSet(row))
      .execute();
    append({ by: actor, action: "policy.save", outcome: "ok", project: id, detail });
  });
  project.value.probes.forget();
  return ok(null);
}
