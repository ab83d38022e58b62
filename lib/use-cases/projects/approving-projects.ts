import type { Db } from "@/lib/adapters/store/schema/tables";

/** From the store alone, so that a transaction can ask. */
export async function projectsWhereAdminsNeedApproval(db: Db): Promise<string[]> {
  const saved = await db.selectFrom("policies").select(["project", "policy"]).execute();
  return saved.filter(({ policy }) => JSON.parse(policy).adminsNeedApproval === true).map(({ project }) => project);
}

/** For the event of adding or resetting a member, whose set-up link lets its holder pose as them. */
export async function approvingDetail(db: Db): Promise<{ whileApproving?: true }> {
  return (await projectsWhereAdminsNeedApproval(db)).length > 0 ? { whileApproving: true } : {};
}
