import { setImmediate as nextTurn } from "node:timers/promises";
import type { Db } from "@/lib/adapters/store/schema/tables";
import { waysToMatch } from "@/lib/domain/audit-log/terms";
import { problemFor } from "@/lib/domain/result/problem-for";
import type { Problem } from "@/lib/domain/result/result";
import type { Adapters } from "@/lib/use-cases/context";
import { indexEvents } from "./index-events";

const PAGE = 500;
const COMMON = 1000;
const WAIT_MS = 5000;

interface Wanted<Row> {
  search: string;
  /** The range of `seq` to search. The start is included and the end is not. */
  range: [start: number, end: number];
  limit: number;
  /** The rows of these events that pass any other filter. */
  rowsOf: (seqs: number[]) => Promise<Row[]>;
}

async function rarestFirst(db: Db, terms: string[]): Promise<string[]> {
  if (terms.length === 1) return terms;
  const counted = [];
  for (const term of terms) {
    const some = db.selectFrom("event_terms").select("seq").where("term", "=", term).orderBy("seq").limit(COMMON);
    const { count } = await db
      .selectFrom(some.as("some_events"))
      .select(({ fn }) => fn.countAll().as("count"))
      .executeTakeFirstOrThrow();
    counted.push({ term, count: Number(count) });
  }
  return counted.sort((one, other) => one.count - other.count).map(({ term }) => term);
}

/**
 * Goes through the rarest term's events, newest first, so that finding a ticket number is fast in an audit log of any
 * size.
 */
async function findOneWay<Row>(db: Db, terms: string[], { range, limit, rowsOf }: Wanted<Row>): Promise<Row[]> {
  const [rarest = "", ...others] = await rarestFirst(db, terms);
  const rows: Row[] = [];
  for (let end = range[1]; rows.length < limit; await nextTurn()) {
    const page = await db
      .selectFrom("event_terms")
      .select("seq")
      .where("term", "=", rarest)
      .where("seq", ">=", range[0])
      .where("seq", "<", end)
      .orderBy("seq", "desc")
      .limit(PAGE)
      .execute();
    let seqs = page.map(({ seq }) => seq);
    end = seqs.at(-1) ?? 0;
    for (const term of others) {
      if (seqs.length === 0) break;
      const both = db.selectFrom("event_terms").select("seq").where("term", "=", term).where("seq", "in", seqs);
      seqs = (await both.execute()).map(({ seq }) => seq);
    }
    if (seqs.length > 0) rows.push(...(await rowsOf(seqs)));
    if (page.length < PAGE) break;
  }
  return rows;
}

/** A page must not hang while a large audit log is indexed for the first time, so it shows this problem instead. */
export async function searchUnready(adapters: Adapters): Promise<Problem | null> {
  if (await indexEvents(adapters, AbortSignal.timeout(WAIT_MS))) return null;
  return problemFor("search_unready");
}

/** Returns at least the newest `limit` matches. They are in no order, and some may appear twice. */
export async function findEvents<Row>(adapters: Adapters, wanted: Wanted<Row>): Promise<Row[]> {
  await indexEvents(adapters);
  const rows: Row[] = [];
  for (const terms of waysToMatch(wanted.search)) rows.push(...(await findOneWay(adapters.db, terms, wanted)));
  return rows;
}

export function newestFirst<Row>(rows: Row[], seqOf: (row: Row) => number, limit: number): Row[] {
  const once = new Map(rows.map((row) => [seqOf(row), row]));
  return [...once.values()].sort((one, other) => seqOf(other) - seqOf(one)).slice(0, limit);
}
