import type { Db } from "./tables";

export interface Limit {
  bucket: string;
  most: number;
  windowMs: number;
}

/**
 * Counts one hit against every limit, or none if one is full: then it says which, and for how long.
 * Call it inside a write to the audit trail, which makes the count exact across instances.
 */
export async function takeHit<L extends Limit>(
  trx: Db,
  limits: L[],
  now: number,
): Promise<{ limit: L; waitMs: number } | null> {
  for (const limit of limits) {
    const oldest = await trx
      .selectFrom("hits")
      .select("at")
      .where("bucket", "=", limit.bucket)
      .where("at", ">", now - limit.windowMs)
      .orderBy("at", "desc")
      .limit(1)
      .offset(limit.most - 1)
      .executeTakeFirst();
    if (oldest) return { limit, waitMs: oldest.at + limit.windowMs - now };
  }
  if (limits.length > 0)
    await trx
      .insertInto("hits")
      .values(limits.map(({ bucket }) => ({ bucket, at: now })))
      .execute();
  return null;
}
