import type { Problem } from "@/lib/result";
import { runtime } from "@/lib/runtime/current";
import type { Actor } from "@/lib/staff/roles";
import { takeHit } from "@/lib/store/limits";
import type { Db } from "@/lib/store/tables";
import { counted, HOUR, waitInWords } from "@/lib/text/time";

/** A bulk row counts against its account, but not against the admin who runs it. */
export async function countLink(
  trx: Db,
  actor: Actor,
  project: string,
  email: string,
  bulk: boolean,
): Promise<Problem | null> {
  const { linksPerHour, linksPerAccountPerHour } = runtime().config;
  const own = { bucket: `links by ${actor.id}`, most: linksPerHour, windowMs: HOUR, who: "You have made" };
  const account = {
    bucket: `links for ${project} ${email}`,
    most: linksPerAccountPerHour,
    windowMs: HOUR,
    who: "This account has had",
  };
  const full = await takeHit(trx, bulk ? [account] : [own, account], Date.now());
  return (
    full && {
      code: "rate_limited",
      message: `${full.limit.who} ${counted(full.limit.most, "link")} within an hour, which is the limit. Try again in ${waitInWords(full.waitMs)}.`,
    }
  );
}
