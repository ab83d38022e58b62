import type { Db } from "@/lib/adapters/store/schema/tables";
import type { Approval } from "@/lib/domain/approval/approval";
import type { Problem } from "@/lib/domain/result/result";
import { projectsWhereAdminsNeedApproval } from "@/lib/use-cases/projects/approving-projects";
import { type Deed, lastAdmissions } from "@/lib/use-cases/record/staff-record";

const OWN: Problem = { code: "own_request", message: "Nobody answers their own request. Ask another admin." };

function sharedSignIn(holder: string, member: string): Problem {
  return {
    code: "same_person",
    message: `${holder} was shown the set-up link of ${member}, so Linkdesk cannot tell that they are two people. Another admin must approve this. To end that for good, run “linkdesk staff reset ${member}” at the server’s terminal, and give them the new link directly.`,
  };
}

/** The event by which `holder` got a set-up link that has given `member` their password, if there is one. */
async function setUpBy(db: Db, member: string, holder: string): Promise<Deed | undefined> {
  const admission = (await lastAdmissions(db)).get(member);
  if (admission?.staff !== holder) return undefined;
  // Without a password they come in by company sign-in, which no set-up link gives.
  const row = await db.selectFrom("staff").select("password_hash").where("email", "=", member).executeTakeFirst();
  return row?.password_hash ? admission : undefined;
}

/** Why this admin cannot count as a second person for this request, or null if they can. */
export async function samePerson(db: Db, { asker, project }: Approval, approver: string): Promise<Problem | null> {
  if (asker === approver) return OWN;
  // Elsewhere an admin may act alone, and has no need to pose as anyone.
  if (!(await projectsWhereAdminsNeedApproval(db)).includes(project)) return null;
  if (await setUpBy(db, asker, approver)) return sharedSignIn(approver, asker);
  // An admin from before the setting counts, or the first admin could have nothing approved by the second.
  return (await setUpBy(db, approver, asker))?.whileApproving ? sharedSignIn(asker, approver) : null;
}
