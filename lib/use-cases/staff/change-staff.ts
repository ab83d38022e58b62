import type { Append } from "@/lib/adapters/chain/audit-log";
import type { Db, StaffRow } from "@/lib/adapters/store/schema/tables";
import type { EventFacts } from "@/lib/domain/audit-log/event";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Problem, type Result } from "@/lib/domain/result/result";
import type { HandedOut } from "@/lib/domain/staff/handed-out-words";
import { may, type Role, ROLES, storedProjects } from "@/lib/domain/staff/roles";
import { expireApprovalsOf } from "@/lib/use-cases/approvals/expire-approvals";
import type { Context } from "@/lib/use-cases/context";
import { approvingDetail } from "@/lib/use-cases/projects/approving-projects";
import { refusalOf } from "@/lib/use-cases/audit-log/audited";
import { type ActorWithSession, lostAuthorization } from "@/lib/use-cases/audit-log/authorization";
import { acceptPassword } from "@/lib/use-cases/sign-in/new-password";
import { passwordsOff } from "@/lib/use-cases/sign-in/password-switch";
import { endSessionsOf } from "@/lib/use-cases/sign-in/sessions";
import { forgiveAll } from "@/lib/use-cases/sign-in/throttle";
import { listTokens } from "@/lib/use-cases/tokens/list-tokens";
import { revokeTokens } from "@/lib/use-cases/tokens/revoke-token";
import { isStale } from "./member-version";
import { endHandedOut } from "./handed-out";
import { issueSetupLink } from "./setup-link";

interface Member {
  email: string;
  /** The version of the member that the page showed. Commands read nothing first, so they send none. */
  basis?: string;
}

const managesStaff = (role: Role): boolean => may(role, "staff.manage");

async function isLastAdmin(trx: Db, { id }: StaffRow): Promise<boolean> {
  const admins = await trx
    .selectFrom("staff")
    .select("id")
    .where("role", "in", ROLES.filter(managesStaff))
    .where("disabled_at", "is", null)
    .execute();
  return admins.length === 1 && admins[0]?.id === id;
}

const isAdmin = ({ role, disabled_at }: StaffRow): boolean => managesStaff(role) && disabled_at === null;

interface Change {
  before: StaffRow;
  after: StaffRow;
  values: Partial<StaffRow>;
  isReset: boolean;
}

async function whyRefused(
  trx: Db,
  actor: ActorWithSession,
  { before, after, isReset }: Change,
  seenVersion: string | undefined,
): Promise<Problem | null> {
  if (!isAdmin(after) && (await isLastAdmin(trx, before))) return problemFor("last_admin");
  const unauthorized = await lostAuthorization(trx, actor, "staff.manage");
  if (unauthorized) return unauthorized;
  const stale = seenVersion !== undefined && (await isStale(trx, before, seenVersion, isReset));
  return stale ? problemFor("staff_stale", before.email) : null;
}

/** Whether the set-up links that the member was shown must end. */
function endsSetupLinks({ before, after, isReset }: Change): boolean {
  // This includes becoming an admin again, which must not bring an old link back.
  if (isAdmin(before) !== isAdmin(after)) return true;
  return managesStaff(before.role) && (isReset || !isAdmin(after));
}

function endsTrust({ before, after, values, isReset }: Change): boolean {
  return isReset || Boolean(values.disabled_at) || (isAdmin(before) && !isAdmin(after));
}

async function detailOfChange(
  trx: Db,
  { before, after, values, isReset }: Change,
  { linksEnded }: HandedOut,
): Promise<EventFacts["detail"]> {
  return {
    ...(values.role && { roleWas: before.role, projectsWas: before.projects ?? "all" }),
    ...(isReset && (await approvingDetail(trx))),
    ofAdmin: (isAdmin(after) && (isReset || before.disabled_at !== null)) || undefined,
    setupEnded: linksEnded.join(", ") || undefined,
  };
}

async function liveTokensShownTo(trx: Db, email: string): Promise<string[]> {
  const tokens = await listTokens(trx);
  return tokens.filter(({ shownTo, expiresAt }) => shownTo === email && expiresAt > Date.now()).map(({ name }) => name);
}

/** The change and its event share one transaction, so that two admins cannot remove each other at the same time. */
function changeMember<T>(
  context: Context<ActorWithSession>,
  event: Omit<EventFacts, "by">,
  { email, basis: seenVersion }: Member,
  values: Partial<StaffRow>,
  then: (trx: Db, member: StaffRow, append: Append) => Promise<T>,
): Promise<Result<T & HandedOut>> {
  const about = { ...event, by: context.actor, detail: { member: email, ...event.detail } };
  const isReset = event.action === "staff.reset";
  return context.auditLog.write(async (trx, append) => {
    const member = await trx.selectFrom("staff").selectAll().where("email", "=", email).executeTakeFirst();
    if (!member) return fail(problemFor("no_staff", email));
    const change: Change = { before: member, after: { ...member, ...values }, values, isReset };
    const problem = await whyRefused(trx, context.actor, change, seenVersion);
    if (problem) {
      append(refusalOf(about, problem));
      return fail(problem);
    }

    await trx.updateTable("staff").set(values).where("id", "=", member.id).execute();
    const handedOut = endsSetupLinks(change) ? await endHandedOut(trx, email) : { linksEnded: [], letIn: [] };
    const detail = await detailOfChange(trx, change, handedOut);
    append({ ...about, outcome: "ok", detail: { ...about.detail, ...detail } });
    if (endsTrust(change)) await expireApprovalsOf(trx, append, email);
    const done = await then(trx, member, append);

    const tokensKept = endsTrust(change) ? await liveTokensShownTo(trx, email) : [];
    return ok({
      ...done,
      ...handedOut,
      ...(isAdmin(change.after) && !isReset && { letIn: [] }),
      ...(tokensKept.length > 0 && { tokensKept }),
    });
  });
}

async function shutOut(trx: Db, { id }: StaffRow): Promise<void> {
  await endSessionsOf(trx, id);
  await trx.deleteFrom("setup_links").where("staff_id", "=", id).execute();
}

export function changeAccess(
  context: Context<ActorWithSession>,
  { role, projects, ...member }: Member & { role: Role; projects: string[] | null },
): Promise<Result<HandedOut>> {
  const values = { role, projects: storedProjects(role, projects) };
  const detail = { role, projects: values.projects ?? "all" };
  return changeMember(context, { action: "staff.change", detail }, member, values, async () => ({}));
}

export function disableStaff(
  context: Context<ActorWithSession>,
  { keepTokens, ...member }: Member & { keepTokens?: boolean },
): Promise<Result<HandedOut>> {
  return changeMember(
    context,
    { action: "staff.disable" },
    member,
    { disabled_at: Date.now() },
    async (trx, row, append) => {
      await shutOut(trx, row);
      const revoked = keepTokens ? [] : await revokeTokens(trx, append, context.actor, { shown_to: row.email });
      return revoked.length > 0 ? { tokensRevoked: revoked } : {};
    },
  );
}

export function enableStaff(context: Context<ActorWithSession>, member: Member): Promise<Result<HandedOut>> {
  return changeMember(context, { action: "staff.enable" }, member, { disabled_at: null }, async (trx, row) => {
    // A sign-in that was under way as they were disabled may have left a session.
    if (row.disabled_at !== null) await shutOut(trx, row);
    return {};
  });
}

export async function resetStaff(
  context: Context<ActorWithSession>,
  { email, basis, password }: Member & { password?: string },
): Promise<Result<HandedOut & { setupLink: string | null }>> {
  const hash = password === undefined ? ok(null) : await acceptPassword(password, email);
  if (!hash.ok) return hash;
  const values = { password_hash: hash.value, totp_secret: null, oidc_issuer: null, oidc_subject: null };
  return changeMember(context, { action: "staff.reset" }, { email, basis }, values, async (trx, member) => {
    await shutOut(trx, member);
    await trx.deleteFrom("recovery_codes").where("staff_id", "=", member.id).execute();
    await forgiveAll(context, trx, email);
    const needsLink = !hash.value && member.disabled_at === null && !(await passwordsOff(context, trx));
    return { setupLink: needsLink ? await issueSetupLink(context, trx, member.id, context.actor.email) : null };
  });
}
