import { randomUUID } from "node:crypto";
import * as z from "zod/mini";
import { failureKindOf } from "@/lib/domain/result/failures";
import { ok, type Result } from "@/lib/domain/result/result";
import { projectField } from "@/lib/domain/text/fields";
import type { TestAccount } from "@/lib/domain/views/playground";
import { unguessablePassword } from "@/lib/use-cases/accounts/set-password";
import type { Context } from "@/lib/use-cases/context";
import { audited } from "@/lib/use-cases/audit-log/audited";
import { openPlayground, openTest, testEvent } from "./open-playground";

const DELETED_AT_ONCE = 100;

/** `existing` is false for the flows whose link creates the account. Only the sandbox can add an authenticator. */
export const beginSchema = z.object({
  project: projectField,
  existing: z.boolean(),
  authenticator: z.optional(z.boolean()),
});

export async function beginTest(
  context: Context,
  { project: projectId, existing, authenticator }: z.infer<typeof beginSchema>,
): Promise<Result<TestAccount>> {
  const project = await openPlayground(context, projectId);
  if (!project.ok) return project;
  const id = randomUUID();
  const email = `qa.${id.slice(-12)}@example.com`;
  const newEmail = `qa.${id.slice(-12)}.new@example.com`;
  return audited<TestAccount>(
    context,
    { by: context.actor, action: "playground.create", project: projectId, accountEmail: email },
    async () => {
      const account = existing
        ? await project.value.gotrue.createConfirmedAccount(email, unguessablePassword())
        : ok(null);
      if (!account.ok) return { result: account };
      if (authenticator && account.value) project.value.sandbox?.addAuthenticator(account.value.id);
      const row = { id, project: projectId, email, new_email: newEmail, account_id: account.value?.id ?? null };
      return {
        result: ok({ id, email, newEmail, account: account.value }),
        event: { accountId: account.value?.id },
        alongside: async (trx) => void (await trx.insertInto("test_accounts").values(row).execute()),
      };
    },
  );
}

/** Returns how many accounts it deleted. */
export async function deleteTestAccounts(context: Context, input: { project: string }): Promise<Result<number>> {
  const project = await openPlayground(context, input.project);
  if (!project.ok) return project;
  const { db } = context;
  let deleted = 0;
  for (const { id } of await db
    .selectFrom("test_accounts")
    .select("id")
    .where("project", "=", input.project)
    .limit(DELETED_AT_ONCE)
    .execute()) {
    const opened = await openTest(context, id);
    if (!opened.ok && failureKindOf(opened.problem)) return opened;
    const account = opened.ok && opened.value.account;
    if (account) {
      const event = testEvent(context.actor, "playground.delete", opened.value);
      const done = await audited(context, event, async () => ({
        result: await project.value.gotrue.deleteAccount(account.id),
      }));
      if (!done.ok) return done;
      deleted++;
    }
    await db.deleteFrom("test_accounts").where("id", "=", id).execute();
  }
  return ok(deleted);
}
