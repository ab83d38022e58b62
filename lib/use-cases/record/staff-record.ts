import type { Db } from "@/lib/adapters/store/schema/tables";
import { detailOf } from "@/lib/domain/record/detail";
import type { Action, EventRow } from "@/lib/domain/record/event";
import { settledEvents } from "./settled-events";

export interface Deed extends Pick<EventRow, "seq" | "at" | "staff"> {
  /** "Admins need approval too" was on in some project at the time. */
  whileApproving: boolean;
}

/** For each member's address, the last of these actions that took effect on them. */
async function lastDeeds(db: Db, actions: Action[]): Promise<Map<string, Deed>> {
  const events = await settledEvents(db)
    .select(["seq", "at", "staff", "detail", "outcome"])
    .where("action", "in", actions)
    .execute();
  // Not in the query, where either would lead the planner away from the actions' index.
  const done = events.filter(({ outcome }) => outcome === "ok").sort((one, other) => one.seq - other.seq);
  return new Map(
    done.map(({ detail, seq, at, staff }) => [
      /"member":"([^"]*)"/.exec(detail ?? "")?.[1] ?? "",
      { seq, at, staff, whileApproving: detailOf({ detail }).whileApproving === "true" },
    ]),
  );
}

/** Who last added or reset each member, and so was shown their set-up link. */
export function lastAdmissions(db: Db): Promise<Map<string, Deed>> {
  return lastDeeds(db, ["staff.add", "staff.reset"]);
}

/** What a member was handed before this no longer counts, even once they are back. */
export async function lastShutOut(db: Db, email: string): Promise<Deed | undefined> {
  return (await lastDeeds(db, ["staff.disable", "staff.reset"])).get(email);
}
