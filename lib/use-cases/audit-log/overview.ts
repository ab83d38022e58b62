import type { Tables } from "@/lib/adapters/store/schema/tables";
import { ok, type Result } from "@/lib/domain/result/result";
import { DAY } from "@/lib/domain/text/time";
import type { Overview, Ranked } from "@/lib/domain/views/overview";
import type { Context } from "@/lib/use-cases/context";
import { indexEvents } from "./index-events";

type Tally = Tables["event_tallies"];

const DAYS = 30;
const TOP = 3;

const sum = (tallies: Tally[]): number => tallies.reduce((all, { total }) => all + total, 0);

function ranked(tallies: Tally[]): Ranked[] {
  const totals = new Map<string, number>();
  for (const { name, total } of tallies) totals.set(name, (totals.get(name) ?? 0) + total);
  return [...totals]
    .map(([name, total]) => ({ name, total }))
    .sort((one, other) => other.total - one.total || one.name.localeCompare(other.name))
    .slice(0, TOP);
}

/** Counts the links and stops of the last 30 days, including today, in the actor's projects. */
export async function viewOverview(context: Context): Promise<Result<Overview>> {
  await indexEvents(context);
  const first = Math.floor(Date.now() / DAY) - DAYS + 1;
  const recent = context.db.selectFrom("event_tallies").selectAll().where("day", ">=", first);
  const { projects } = context.actor;
  const tallies = (await recent.execute()).filter(({ project }) => projects?.includes(project) ?? true);
  const links = tallies.filter(({ kind }) => kind === "link");
  const stops = tallies.filter(({ kind }) => kind === "stop");
  const days = Array.from({ length: DAYS }, (_, index) => {
    const onTheDay = ({ day }: Tally): boolean => day === first + index;
    const date = new Date((first + index) * DAY).toISOString().slice(0, 10);
    return { date, links: sum(links.filter(onTheDay)), stops: sum(stops.filter(onTheDay)) };
  });
  return ok({ days, makers: ranked(links), stops: ranked(stops) });
}
