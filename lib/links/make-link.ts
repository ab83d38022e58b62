import { withAccountLock } from "@/lib/accounts/account-lock";
import { audited, recordRefusal } from "@/lib/audit/audited";
import type { EventFacts } from "@/lib/audit/event";
import { openProject } from "@/lib/projects/project";
import type { Result } from "@/lib/result";
import type { Actor } from "@/lib/staff/roles";
import { gatherFacts } from "./gather-facts";
import { generate } from "./generate";
import type { MadeLinks } from "./hand-over";
import { rules } from "./rules";
import type { LinkRequest } from "./schema";

export async function makeLink(actor: Actor, asked: LinkRequest): Promise<Result<MadeLinks>> {
  const opened = await openProject(actor, asked.project);
  if (!opened.ok) return opened;
  const project = opened.value;
  const { type, email, newEmail, reason } = asked;
  const admin = actor.role === "admin";
  const event: EventFacts = {
    by: actor,
    action: `link.${type}`,
    project: project.id,
    accountEmail: email,
    reason,
    detail: { newEmail },
  };
  if (asked.replacePassword && !admin)
    return recordRefusal(event, { code: "forbidden", message: "Only an admin may replace a password. Ask one." });

  return withAccountLock(project, email, async () => {
    const facts = await gatherFacts(project, asked, admin, true);
    if (!facts.ok) return recordRefusal(event, facts.problem, "failed");
    const { account } = facts.value;
    // Only an unconfirmed account's password is nobody's yet.
    const request =
      account?.confirmedAt === null ? asked : { ...asked, discardPassword: false, replacePassword: false };
    const about = { ...event, accountId: account?.id };
    const [stop] = rules(facts.value, request, project.policy).stops;
    return stop ? recordRefusal(about, stop) : audited(about, () => generate(actor, project, request, facts.value));
  });
}
