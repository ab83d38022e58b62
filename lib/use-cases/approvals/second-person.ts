import type { Db } from "@/lib/adapters/store/schema/tables";
import type { Approval } from "@/lib/domain/approval/approval";
import { problemFor } from "@/lib/domain/result/problem-for";
import type { Problem } from "@/lib/domain/result/result";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { projectsWhereAdminsNeedApproval } from "@/lib/use-cases/projects/approving-projects";
import { admissions } from "@/lib/use-cases/audit-log/staff-events";

/** Who else could be signed in as a member, by having been shown their set-up link. */
interface Holders {
  /** Whoever last added or reset them. */
  direct: string | null;
  /**
   * Whoever added or reset them while admins needed approval, and whoever could be signed in as that person in turn.
   */
  whileApproving: string[];
}

const NOBODY: Holders = { direct: null, whileApproving: [] };

function sharedSignIn(holder: string, member: string): Problem {
  return problemFor("same_person", holder, member);
}

async function holdersByMember(db: Db): Promise<Map<string, Holders>> {
  const holders = new Map<string, Holders>();
  for (const { member, staff, whileApproving } of await admissions(db)) {
    // Resetting one's own sign-in does not change who else could have it.
    if (staff === member) continue;
    if (!staff || staff === TERMINAL.email) holders.delete(member);
    else {
      const behind = holders.get(staff)?.whileApproving ?? [];
      holders.set(member, { direct: staff, whileApproving: whileApproving ? [staff, ...behind] : [] });
    }
  }
  // A member without a password uses company sign-in, which a set-up link gives no access to.
  const passwordless = await db.selectFrom("staff").select("email").where("password_hash", "is", null).execute();
  for (const { email } of passwordless) holders.delete(email);
  return holders;
}

/** Why this admin cannot count as a second person for this request, or null if they can. */
export async function samePerson(
  db: Db,
  { asker: requester, project }: Approval,
  approver: string,
): Promise<Problem | null> {
  if (requester === approver) return problemFor("own_request");
  // In other projects an admin may act alone, and so has no need to pose as someone else.
  if (!(await projectsWhereAdminsNeedApproval(db)).includes(project)) return null;
  const holders = await holdersByMember(db);
  const ofRequester = holders.get(requester) ?? NOBODY;
  if (ofRequester.direct === approver || ofRequester.whileApproving.includes(approver))
    return sharedSignIn(approver, requester);
  // An approver who was added before the setting was on is accepted. Otherwise the second admin could never approve
  // anything for the first, who added them.
  const behindBoth = (holders.get(approver) ?? NOBODY).whileApproving.find((holder) =>
    [requester, ofRequester.direct, ...ofRequester.whileApproving].includes(holder),
  );
  return behindBoth ? sharedSignIn(behindBoth, approver) : null;
}
