import type { Db } from "@/lib/adapters/store/schema/tables";

/** Reads only the store, so that it can be called inside a transaction. */
export async function projectsWhereAdminsNeedApproval(db: Db): Promise<string[]> {
  const saved = await db.selectFrom("policies").select(["project", "policy"]).execute();
  return saved.filter(({ policy }) => JSON.parse(policy).adminsNeedApproval === true).map(({ project }) => project);
}

/**
 * The detail for the event of adding or resetting a member. Whoever holds the set-up link could pose as that member.
 */
export async function approvingDetail(db: Db): Promise<{ whileApproving?: true }> {
  return (await projectsWhereAdminsNeedApproval(db)).length > 0 ? { whileApproving: true } : {};
}
