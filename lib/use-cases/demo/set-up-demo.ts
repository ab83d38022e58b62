import { setTimeout as sleep } from "node:timers/promises";
import { errorText } from "@/lib/adapters/config/operator-error";
import { takeTurn, writeSetting } from "@/lib/adapters/store/settings";
import type { Use } from "@/lib/domain/status/use";
import { withoutSecrets } from "@/lib/domain/text/secrets";
import { addDemoStaff } from "@/lib/use-cases/staff/demo";
import { ACTIVITY, CUSTOMERS, STAFF_ADDED_AGO } from "./sample-activity";
import { SAMPLE, sampleActions, type Stage } from "./sample-actions";

/** How long another start waits for one that was killed. */
const TURN_MS = 5000;

async function addActivity(stage: Stage): Promise<string | null> {
  const { db, locks } = stage.adapters;
  const actions = await sampleActions(stage);
  try {
    for (const { agoMs, run } of ACTIVITY) {
      await writeSetting(db, "demo_start", String(Date.now()));
      stage.setBack(agoMs);
      await run(actions);
      // A notice to an account's owner is sent in the background.
      await locks.settled();
    }
    return null;
  } catch (error) {
    return withoutSecrets(errorText(error));
  } finally {
    // Rate limits count in real time, so three days of samples would all count against the visitor's first hour.
    await db.deleteFrom("hits").execute();
  }
}

/**
 * The sandbox forgets everything when Linkdesk stops, and the sample links would then seem to have been replaced or to
 * have lost their accounts. A visitor's own links are not restored, because they would be listed as working with a
 * token that the sandbox does not know.
 */
async function restoreSampleLinks({ adapters, sandbox }: Stage): Promise<void> {
  const links = await adapters.db
    .selectFrom("links")
    .innerJoin("events", "events.seq", "links.id")
    .selectAll("links")
    .where("events.reason", "like", `${SAMPLE}%`)
    // A visitor can type the same reason, but always has an IP address.
    .where("events.ip", "is", null)
    .orderBy("links.id")
    .execute();
  for (const link of links)
    sandbox.restoreLink({
      accountId: link.account_id,
      email: link.email,
      type: link.type,
      newEmail: link.new_email,
      stamp: link.revoked_stamp ?? link.stamp,
      usedAt: link.used ? (JSON.parse(link.used) as Use).at : null,
    });
}

/**
 * Adds the demo's staff and customers. Sample activity is added only to an empty audit log, because an event cannot be
 * dated before the one that it follows. Returns the reason if some of the activity could not be added.
 */
export async function setUpDemo(stage: Stage): Promise<string | null> {
  const { adapters, sandbox } = stage;
  const { db } = adapters;
  for (const customer of CUSTOMERS) sandbox.addCustomer(customer);
  // A second start waits. Otherwise its jobs would read unfinished samples, and post them to the webhook.
  while (!(await takeTurn(db, "demo_start", TURN_MS))) await sleep(50);
  try {
    const isNew = !(await db.selectFrom("events").select("seq").limit(1).executeTakeFirst());
    if (isNew) stage.setBack(STAFF_ADDED_AGO);
    await addDemoStaff(adapters);
    if (isNew) return await addActivity(stage);
    await restoreSampleLinks(stage);
    return null;
  } finally {
    await writeSetting(db, "demo_start", "0");
  }
}
