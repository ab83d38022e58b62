import type { Db } from "@/lib/adapters/store/schema/tables";
import { detailOf } from "@/lib/domain/audit-log/detail";
import type { Action, EventRow } from "@/lib/domain/audit-log/event";
import { settledEvents } from "./settled-events";

interface StaffEvent extends Pick<EventRow, "seq" | "at" | "staff"> {
  /** The email of the member that it was done to. */
  member: string;
  /** "Admins need approval too" was on in some project at the time. */
  whileApproving: boolean;
}

/** The events of these actions that succeeded, oldest first. */
async function eventsAboutStaff(db: Db, actions: Action[]): Promise<StaffEvent[]> {
  const events = await settledEvents(db)
    .select(["seq", "at", "staff", "detail", "outcome"])
    .where("action", "in", actions)
    .execute();
  // Filtered and sorted here, because doing either in the query would keep the planner from using the index on actions.
  const done = events.filter(({ outcome }) => outcome === "ok").sort((one, other) => one.seq - other.seq);
  return done.map(({ detail, seq, at, staff }) => ({
    seq,
    at,
    staff,
    member: /"member":"([^"]*)"/.exec(detail ?? "")?.[1] ?? "",
    whileApproving: detailOf({ detail }).whileApproving === "true",
  }));
}

/** Each time that a member was added or reset. Whoever did it was shown their set-up link. */
export function admissions(db: Db): Promise<StaffEvent[]> {
  return eventsAboutStaff(db, ["staff.add", "staff.reset"]);
}

export async function lastAdmissions(db: Db): Promise<Map<string, StaffEvent>> {
  return new Map((await admissions(db)).map((event) => [event.member, event]));
}

/** When the member was last disabled or reset. What they were given before that stays invalid, even if they return. */
export async function lastShutOut(db: Db, email: string): Promise<StaffEvent | undefined> {
  return (await eventsAboutStaff(db, ["staff.disable", "staff.reset"])).findLast(({ member }) => member === email);
}
