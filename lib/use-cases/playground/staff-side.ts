import * as z from "zod/mini";
import type { Account } from "@/lib/domain/account/account";
import { changesEmail, createsAccount, LINK_CHOICES, LINK_TYPES } from "@/lib/domain/link/types";
import { renderMessage } from "@/lib/domain/messages/render";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Problem, type Result } from "@/lib/domain/result/result";
import { idField } from "@/lib/domain/text/fields";
import type { TestLink } from "@/lib/domain/views/playground";
import { withAccountLock } from "@/lib/use-cases/accounts/account-lock";
import { setPassword, unguessablePassword } from "@/lib/use-cases/accounts/set-password";
import type { Context } from "@/lib/use-cases/context";
import { makeLinkIn } from "@/lib/use-cases/links/make/make-link";
import { sealTicket } from "./customer-side";
import { openTest } from "./open-playground";

export const testSchema = z.object({ test: idField });
export const testLinkSchema = z.extend(testSchema, {
  type: z.enum(LINK_CHOICES),
  lostMailbox: z.optional(z.boolean()),
});

export interface TestLinks {
  links: TestLink[];
  notes: Problem[];
  account: Account;
}

export async function makeTestLink(
  context: Context,
  { test: id, type, lostMailbox }: z.infer<typeof testLinkSchema>,
): Promise<Result<TestLinks>> {
  const opened = await openTest(context, id);
  if (!opened.ok) return opened;
  const { test, account } = opened.value;
  const foreign = fail(problemFor("no_test_account", "other flow"));
  if (!account && !createsAccount(type)) return foreign;

  // The limits on link types and on seeing links protect customers, and a test account belongs to no customer.
  const policy = {
    ...opened.value.project.policy,
    supportTypes: [...LINK_TYPES],
    sendOnly: false,
    notifyOwner: false,
    adminsNeedApproval: false,
  };
  const project = { ...opened.value.project, policy };
  const forced = Boolean(lostMailbox) && type === "recovery";
  if (forced && account) {
    if (account.email !== test.new_email) return fail(problemFor("not_moved"));
    const event = { by: context.actor, action: "account.force_reset", reason: "Playground" } as const;
    const reset = await withAccountLock(context, project, account.email, () =>
      setPassword(context, project, account, unguessablePassword(), event),
    );
    if (!reset.ok) return reset;
  }
  const made = await makeLinkIn(context, project, {
    project: project.id,
    type,
    email: account?.email ?? test.email,
    accountId: account?.id,
    newEmail: changesEmail(type) ? test.new_email : undefined,
    password: type === "signup" ? unguessablePassword() : undefined,
    redirectTo: "",
    reason: "Playground",
    forced,
    rehearsal: true,
    lifted: ["lost_mailbox", "moves_alone"],
    ...(lostMailbox && changesEmail(type) && { lostMailbox, checked: true }),
  });
  if (!made.ok) return made;
  if (!account && !made.value.createdAccount) return foreign;
  await context.db
    .updateTable("test_accounts")
    .set({ account_id: made.value.account.id })
    .where("id", "=", id)
    .execute();

  const links: TestLink[] = [];
  for (const link of made.value.links) {
    if (!link.secrets) continue;
    const { type, verifiesAs, recipient } = link;
    const { actionLink, safeLink, code, tokenHash } = link.secrets;
    const message = renderMessage(
      link,
      { link: safeLink ?? actionLink, code },
      policy.lifetimeSeconds && policy.lifetimeSeconds * 1000,
    );
    if (project.sandbox) await project.mailer?.send({ to: recipient, subject: message.subject, body: message.body });
    links.push({
      type,
      verifiesAs,
      recipient,
      code,
      safeLink,
      codePage: link.codePage,
      message,
      ticket: sealTicket(context, id, { tokenHash, verifiesAs, recipient }),
    });
  }
  return ok({ links, notes: made.value.notes, account: made.value.account });
}
