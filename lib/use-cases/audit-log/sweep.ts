import { DAY, HOUR, MINUTE } from "@/lib/domain/text/time";
import type { Adapters } from "@/lib/use-cases/context";

/** Removes expired rows. Events never expire. */
export async function sweep({ db, config }: Adapters): Promise<void> {
  const now = Date.now();
  await db
    .deleteFrom("hits")
    .where("at", "<", now - HOUR)
    .execute();
  await db
    .deleteFrom("sessions")
    .where("created_at", "<", now - config.session.lifeMs)
    .execute();
  await db
    .deleteFrom("api_sends")
    .where("at", "<", now - 7 * DAY)
    .execute();
  await db.deleteFrom("setup_links").where("expires_at", "<", now).execute();
  await db
    .deleteFrom("locks")
    .where("expires_at", "<", now - MINUTE)
    .execute();
}
