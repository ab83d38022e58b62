import * as z from "zod/mini";
import type { Redeemed } from "@/lib/adapters/gotrue/replies";
import type { Account } from "@/lib/domain/account/account";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import { idField } from "@/lib/domain/text/fields";
import type { Adapters, Context } from "@/lib/use-cases/context";
import { audited } from "@/lib/use-cases/audit-log/audited";
import { openTest, testEvent } from "./open-playground";

/** A link or a session of one test account. It is encrypted, so that nobody can forge one. */
interface Ticket {
  tokenHash?: string;
  verifiesAs?: string;
  recipient?: string;
  session?: string;
}

export interface Visit {
  outcome: "signed in" | "half done" | "refused";
  refusal?: string;
  /** A ticket for the session. */
  session?: string;
  account: Account | null;
}

const ticketed = z.object({ test: idField, ticket: z.string().check(z.maxLength(20_000)) });
export const redeemSchema = z.extend(ticketed, {
  code: z.optional(z.string().check(z.regex(/^\d{1,10}$/, "A code has only digits. Copy it from the message."))),
});
export const newPasswordSchema = z.extend(ticketed, {
  password: z
    .string()
    .check(z.minLength(1, "Enter a password."), z.maxLength(72, "A password can have at most 72 bytes.")),
});

export function sealTicket(adapters: Adapters, test: string, ticket: Ticket): string {
  return adapters.dataKey.encrypt("playground", test, JSON.stringify(ticket));
}

function openTicket(adapters: Adapters, { test, ticket }: z.infer<typeof ticketed>): Ticket {
  return JSON.parse(adapters.dataKey.decrypt("playground", test, ticket) ?? "{}") as Ticket;
}

function toVisit(adapters: Adapters, test: string, redeemed: Result<Redeemed>): Omit<Visit, "account"> {
  if (!redeemed.ok) return { outcome: "refused", refusal: redeemed.problem.message };
  const session = redeemed.value.access_token;
  return session
    ? { outcome: "signed in", session: sealTicket(adapters, test, { session }) }
    : { outcome: "half done" };
}

/** Opens the link, or enters `code`, as the customer would. A refusal is an outcome to show, not an error. */
export async function redeemTestLink(context: Context, input: z.infer<typeof redeemSchema>): Promise<Result<Visit>> {
  const opened = await openTest(context, input.test);
  if (!opened.ok) return opened;
  const { project, account } = opened.value;
  const { tokenHash, verifiesAs, recipient } = openTicket(context, input);
  if (!account || !tokenHash || !verifiesAs || !recipient) return fail(problemFor("no_test_account", "other account"));

  const { gotrue } = project;
  const redeemed = await audited(context, testEvent(context.actor, "playground.redeem", opened.value), async () => ({
    result: await (input.code
      ? gotrue.enterCode(verifiesAs, recipient, input.code)
      : gotrue.openLink(tokenHash, verifiesAs)),
  }));
  if (!redeemed.ok && redeemed.problem.code !== "link_refused") return redeemed;
  const after = await gotrue.accountById(account.id);
  return ok({ ...toVisit(context, input.test, redeemed), account: after.ok ? after.value : account });
}

export async function setTestPassword(
  context: Context,
  input: z.infer<typeof newPasswordSchema>,
): Promise<Result<Account>> {
  const opened = await openTest(context, input.test);
  if (!opened.ok) return opened;
  const { session } = openTicket(context, input);
  if (!session) return fail(problemFor("no_test_account", "other account"));
  return audited(context, testEvent(context.actor, "playground.password", opened.value), async () => ({
    result: await opened.value.project.gotrue.setOwnPassword(session, input.password),
  }));
}
