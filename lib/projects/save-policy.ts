import { isDeepStrictEqual } from "node:util";
import { ok, refuse, type Result } from "@/lib/result";
import { runtime } from "@/lib/runtime/current";
import type { Actor } from "@/lib/staff/roles";
import type { Policy } from "./policy";
import { defaultsFor, openProject, serverOf } from "./project";

const MAX_RECORDED = 300;

function differences(policy: Policy, from: Policy): [string, unknown][] {
  return Object.entries(policy).filter(([name, value]) => !isDeepStrictEqual(value, from[name as keyof Policy]));
}

/** Saving also confirms the policy for the server that the project now points at. */
export async function savePolicy(
  actor: Actor,
  { project: id, ...changes }: Partial<Policy> & { project: string },
): Promise<Result<null>> {
  const project = await openProject(actor, id);
  if (!project.ok) return project;
  const before = project.value.policy;
  const policy = { ...before, ...changes };
  if ((policy.sendOnly || policy.notifyOwner) && !project.value.mailer) {
    return refuse(
      "mail_unset",
      "Send-only links and notices to owners need mail. Set SMTP_URL and SMTP_FROM first, or turn both off.",
    );
  }
  const changed = differences(policy, before);
  const server = serverOf(project.value);
  const detail = {
    server,
    ...Object.fromEntries(changed.map(([name, value]) => [name, JSON.stringify(value).slice(0, MAX_RECORDED)])),
  };

  await runtime().trail.write(async (trx, append) => {
    // Only what differs, so that a default such as the sandbox's own address stays current.
    const row = {
      auth_url: server,
      policy: JSON.stringify(Object.fromEntries(differences(policy, defaultsFor(project.value)))),
    };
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
