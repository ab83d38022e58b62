import type { Account } from "@/lib/domain/account/account";
import { createsAccount } from "@/lib/domain/link/types";
import type { Flow, Step } from "@/lib/domain/playground/flows";
import { ok, refuse, type Result } from "@/lib/domain/result/result";
import type { TestAccount, TestLink } from "@/lib/domain/views/playground";
import {
  beginTestAction,
  letTimePassAction,
  makeTestLinkAction,
  redeemTestLinkAction,
  setTestPasswordAction,
} from "@/lib/entry/actions/playground";

interface Done {
  text: string;
  refused?: boolean;
  account: Account | null;
}

export interface Progress {
  test?: TestAccount;
  batches: TestLink[][];
  session?: string;
  done: Done[];
}

function finished(progress: Progress, done: Done, changes: Partial<Progress> = {}): Result<Progress> {
  return ok({ ...progress, ...changes, done: [...progress.done, done] });
}

async function begin(progress: Progress, project: string, flow: Flow): Promise<Result<Progress>> {
  const test = await beginTestAction({ project, existing: !createsAccount(flow) });
  if (!test.ok) return test;
  const { email, account } = test.value;
  const text = account
    ? `Created the account ${email}.`
    : `${email} has no account yet. Generating the link will create the account.`;
  return finished(progress, { text, account }, { test: test.value });
}

async function generate(progress: Progress, test: TestAccount, flow: Flow): Promise<Result<Progress>> {
  const made = await makeTestLinkAction({ test: test.id, type: flow });
  if (!made.ok) return made;
  const { links, notes, account } = made.value;
  const text = [
    `Generated for ${links.map(({ recipient }) => recipient).join(" and ")}.`,
    ...notes.filter(({ steps }) => !steps).map(({ message }) => message),
  ].join(" ");
  return finished(progress, { text, account }, { batches: [...progress.batches, links] });
}

async function letTimePass(progress: Progress, test: TestAccount): Promise<Result<Progress>> {
  const waited = await letTimePassAction({ test: test.id });
  if (!waited.ok) return waited;
  const account = progress.done.at(-1)?.account ?? null;
  return finished(progress, { text: "The sandbox skipped ahead in time, and the link has expired.", account });
}

async function setPassword(progress: Progress, test: TestAccount, password: string): Promise<Result<Progress>> {
  const account = await setTestPasswordAction({ test: test.id, ticket: progress.session ?? "", password });
  if (!account.ok) return account;
  return finished(progress, { text: "The new password is set.", account: account.value });
}

async function redeem(progress: Progress, test: TestAccount, step: Step, code?: string): Promise<Result<Progress>> {
  const ticket = progress.batches[step.batch]?.[step.half]?.ticket ?? "";
  const visit = await redeemTestLinkAction({ test: test.id, ticket, code });
  if (!visit.ok) return visit;
  const { outcome, refusal, session, account } = visit.value;
  if (outcome === "refused") {
    if (!step.lesson) return refuse("link_refused", `${refusal} Check the code, or start over.`);
    return finished(progress, { text: `${refusal} ${step.lesson}`, refused: true, account });
  }
  if (step.kind === "scan") {
    const text = `The scanner has used up the link.${session ? " It also received the customer’s session." : ""}`;
    return finished(progress, { text, account });
  }
  const text = session
    ? `Signed in as ${account?.email}.`
    : "One of the two links is confirmed. The email changes when the other link is used too.";
  return finished(progress, { text, account }, { session });
}

/** Performs one step of a flow on the server. `typed` is the code or password that the step asks for. */
export function performStep(
  project: string,
  flow: Flow,
  step: Step,
  progress: Progress,
  typed: string | undefined,
): Promise<Result<Progress>> {
  const { test } = progress;
  if (!test) return begin(progress, project, flow);
  if (step.kind === "generate") return generate(progress, test, flow);
  if (step.kind === "wait") return letTimePass(progress, test);
  if (step.kind === "password") return setPassword(progress, test, typed ?? "");
  return redeem(progress, test, step, typed);
}
