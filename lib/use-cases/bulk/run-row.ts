import type { RunRow } from "@/lib/adapters/store/schema/tables";
import { offersApproval } from "@/lib/domain/approval/approval";
import type { RowOutcome } from "@/lib/domain/bulk/run";
import { parseMetadata } from "@/lib/domain/link/metadata";
import { isOutage, failureKindOf } from "@/lib/domain/result/failures";
import type { ProblemCode } from "@/lib/domain/result/codes";
import { fail, type Problem } from "@/lib/domain/result/result";
import type { MadeLinks } from "@/lib/domain/views/made-links";
import type { Context } from "@/lib/use-cases/context";
import { makeLinkIn } from "@/lib/use-cases/links/make/make-link";
import { sendRowLink } from "@/lib/use-cases/links/send/send-link";
import type { Project } from "@/lib/use-cases/projects/project";
import { revokeLatecomer } from "./revoke-run";
import { afterSend, type RowAttempt, TAKEN } from "./row-attempt";
import type { Tried } from "./work-through";

export interface RowResult extends Pick<Tried, "pause" | "suspect"> {
  outcome: RowOutcome;
  /** The outcome has not been written to the store yet. */
  unsaved: boolean;
}

interface Row {
  position: number;
  email: string;
  metadata: string;
}

/** Linkdesk's own refusals to send. They are about one account, so they do not pause the run. */
const OWN_REFUSALS: ProblemCode[] = ["address_moved", "no_address", "banned", "deleted", "link_ended"];
const HELD_BACK =
  "The run stopped before this link was sent. Nobody has seen the link. If you continue the run, Linkdesk generates a new link.";

const isDoubtful = (problem: Problem): boolean => failureKindOf(problem)?.whose.startsWith("likely") ?? false;

/**
 * Puts a row back to waiting after an outage, so that it gets a new link later. One whose outcome is unknown stays so.
 */
export function spared(result: RowResult, note = ""): RowResult {
  const { position, state, attempt } = result.outcome;
  return state === "unknown"
    ? result
    : { ...result, outcome: { position, attempt, state: "waiting", note }, unsaved: true };
}

function afterUnsent(outcome: RowOutcome, problem: Problem): RowResult {
  const result = { outcome: { ...outcome, ...afterSend(fail(problem)) }, unsaved: true };
  if (isDoubtful(problem)) return { ...result, suspect: problem };
  const own = failureKindOf(problem)?.whose === "row" || OWN_REFUSALS.includes(problem.code);
  return own ? result : spared({ ...result, pause: problem });
}

async function afterFailure({ gotrue }: Project, position: number, problem: Problem): Promise<RowResult> {
  if (problem.code === "run_halted") return { outcome: { position, state: "waiting", note: "" }, unsaved: false };
  if (problem.code === TAKEN.code)
    return { outcome: { position, state: "unknown", note: problem.message }, pause: problem, unsaved: false };
  const doubtful = isDoubtful(problem);
  const general = doubtful ? !(await gotrue.readsAccounts()).ok : isOutage(problem) || problem.code === "store_failed";
  const state = problem.uncertain ? "unknown" : general ? "waiting" : "stopped";
  const next = offersApproval(problem) ? " Ask for approval on the Desk page, and generate the link there." : "";
  return {
    outcome: { position, state, note: state === "waiting" ? "" : problem.message + next },
    pause: general ? problem : undefined,
    suspect: doubtful && !general ? problem : undefined,
    unsaved: true,
  };
}

async function deliver(
  context: Context,
  project: Project,
  run: RunRow,
  rowAttempt: RowAttempt,
  position: number,
  { id, links: [link], notes, expiresAt }: MadeLinks,
): Promise<RowResult> {
  const note = notes.map(({ message }) => message).join(" ");
  const outcome: RowOutcome = {
    position,
    state: "made",
    note,
    link: link?.secrets?.safeLink ?? link?.secrets?.actionLink,
    code: link?.secrets?.code,
    expiresAt,
  };
  const sent = run.mail && !rowAttempt.halt ? await sendRowLink(context, link?.envelope ?? "", rowAttempt) : null;
  if (rowAttempt.halt?.as === "revoked") {
    await revokeLatecomer(context, project, run.id, id);
    return { outcome: { position, state: "made", note: "" }, unsaved: true };
  }
  if (run.mail && rowAttempt.halt) return { outcome: { position, state: "waiting", note: HELD_BACK }, unsaved: true };
  if (!sent) return { outcome, unsaved: false };
  return sent.ok ? { outcome: { ...outcome, state: "sent" }, unsaved: false } : afterUnsent(outcome, sent.problem);
}

/** A row passes the same guard, rules and audit log as a single link, but waits for no search of GoTrue's table. */
export async function runRow(
  context: Context,
  project: Project,
  run: RunRow,
  { position, email, metadata: typed }: Row,
  rowAttempt: RowAttempt,
): Promise<RowResult> {
  const metadata = parseMetadata(run.type === "invite" ? typed : "");
  if (!metadata.ok) return afterFailure(project, position, metadata.problem);
  const request = {
    project: project.id,
    type: run.type,
    email,
    redirectTo: run.redirect_to,
    reason: run.reason,
    metadata: metadata.value,
    run: run.id,
  };
  const made = await makeLinkIn(context, project, request, rowAttempt);
  return made.ok
    ? deliver(context, project, run, rowAttempt, position, made.value)
    : afterFailure(project, position, made.problem);
}
