import { fullLimit, takeHit } from "@/lib/adapters/store/limits";
import type { ApiTokenRow, Db } from "@/lib/adapters/store/schema/tables";
import { actsAs } from "@/lib/domain/api/token";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Problem, type Result } from "@/lib/domain/result/result";
import type { Actor } from "@/lib/domain/staff/roles";
import { counted, HOUR, MINUTE, moment, waitInWords } from "@/lib/domain/text/time";
import type { Adapters, Context } from "@/lib/use-cases/context";
import { refusalOf } from "@/lib/use-cases/audit-log/audited";
import { logRefusalSparingly } from "@/lib/use-cases/audit-log/sparing-refusal";
import { tokenHash } from "@/lib/use-cases/audit-log/tokens";
import { networkOf } from "@/lib/use-cases/sign-in/throttle";
import { toToken } from "./list-tokens";

const WRONG_TOKENS = { most: 20, windowMs: 15 * MINUTE };

const readToken = (db: Db, hash: string): Promise<ApiTokenRow | undefined> =>
  db.selectFrom("api_tokens").selectAll().where("hash", "=", hash).executeTakeFirst();

function whyNot(row: ApiTokenRow | undefined): Problem | null {
  if (!row) return problemFor("token_unknown");
  const advice = "Ask an admin for a new one.";
  if (row.expires_at <= Date.now()) return problemFor("token_expired", moment(row.expires_at), advice);
  return row.revoked_at === null ? null : problemFor("token_revoked", advice);
}

/**
 * Limits wrong tokens by IP address. A valid token is never limited here, so nobody can lock it out. Past the limit,
 * nothing is written.
 */
async function refuseWrong(
  { db, auditLog }: Adapters,
  ip: string | null,
  row: ApiTokenRow | undefined,
  problem: Problem,
): Promise<Problem> {
  const limits = [{ ...WRONG_TOKENS, bucket: `wrong tokens from ${networkOf(ip)}` }];
  const full =
    (await fullLimit(db, limits, Date.now())) ??
    (await auditLog.write(async (trx, append) => {
      const reached = await takeHit(trx, limits, Date.now());
      const by = { email: row ? actsAs(row.name) : null, ip };
      if (!reached) append(refusalOf({ by, action: "token.refuse", project: row?.project }, problem));
      return reached;
    }));
  if (!full) return problem;
  const message = `Too many calls with a wrong token. Try again in ${waitInWords(full.waitMs)}.`;
  return { code: "throttled", message, waitMs: full.waitMs };
}

/** The only way to turn a token into an actor, who has the support role in one project. */
export async function guardToken(
  adapters: Adapters,
  token: string | undefined,
  ip: string | null,
): Promise<Result<Actor>> {
  if (!token)
    return logRefusalSparingly(
      adapters,
      { by: { email: null, ip }, action: "token.refuse" },
      problemFor("no_authorization"),
    );
  const row = await readToken(adapters.db, tokenHash(token));
  const problem = whyNot(row);
  if (!row || problem) return fail(await refuseWrong(adapters, ip, row, problem ?? problemFor("token_unknown")));
  const email = actsAs(row.name);
  const grant = { ...toToken(row), hash: row.hash };
  return ok({ id: email, email, role: "support", projects: [row.project], ip, token: grant });
}

/** Checks the token again in a write, because it may have been revoked while the call waited for a lock. */
export async function tokenEnded(trx: Db, { token }: Actor): Promise<Problem | null> {
  return whyNot(token && (await readToken(trx, token.hash)));
}

/** Refused calls count too, because they reveal which emails have an account. */
export function countCall({ auditLog, actor }: Context): Promise<Problem | null> {
  const { token } = actor;
  if (!token) throw new Error("Only a token's calls are counted");
  const bucket = `calls by ${token.name} ${token.createdAt}`;
  return auditLog.write(async (trx, append) => {
    const now = Date.now();
    await trx.updateTable("api_tokens").set({ last_used_at: now }).where("hash", "=", token.hash).execute();
    const full = await takeHit(trx, [{ bucket, most: token.perHour, windowMs: HOUR }], now);
    if (!full) return null;
    const problem: Problem = {
      code: "rate_limited",
      message: `This token has made ${counted(token.perHour, "call")} within an hour, which is its limit. Try again in ${waitInWords(full.waitMs)}.`,
      waitMs: full.waitMs,
    };
    // Logged only once a minute, or a runaway program could fill the disk.
    if (!(await takeHit(trx, [{ bucket: `noted ${bucket}`, most: 1, windowMs: MINUTE }], now)))
      append(refusalOf({ by: actor, action: "token.refuse", project: token.project }, problem));
    return problem;
  });
}
