import type * as z from "zod/mini";
import { ok, type Result } from "@/lib/domain/result/result";
import type { AccountEvent } from "@/lib/domain/views/account";
import type { Context } from "@/lib/use-cases/context";
import { openProject } from "@/lib/use-cases/projects/project";
import { queryEvents } from "@/lib/use-cases/audit-log/query";
import { reachAccount } from "./reach-account";
import type { accountSchema } from "./view-account";

const SHOWN = 20;

/**
 * Searches by id, which survives a change of email, and by email, because a refusal may have been logged without an id.
 */
export async function accountHistory(
  context: Context,
  input: z.infer<typeof accountSchema>,
): Promise<Result<AccountEvent[]>> {
  const project = await openProject(context, input.project);
  const account = project.ok ? await reachAccount(context, project.value, input.id) : project;
  if (!account.ok) return account;
  const { id, email } = account.value;
  const byEmail = email ? await queryEvents(context, { account: email }, [input.project], SHOWN) : [];
  const events = [
    ...(await queryEvents(context, { account: id }, [input.project], SHOWN)),
    ...byEmail.filter(({ account_id }) => !account_id),
  ];
  const newest = events.sort((one, other) => other.seq - one.seq).slice(0, SHOWN);
  return ok(newest.map(({ seq, at, action, outcome, staff, reason }) => ({ seq, at, action, outcome, staff, reason })));
}
