import type { GoTrue } from "@/lib/adapters/gotrue/client";
import { RUN_THE_SCRIPT } from "@/lib/adapters/reader/advice";
import { ask, type Reader } from "@/lib/adapters/reader/reader";
import { FIRST_SAFE_VERSION, SCRIPT_VERSION } from "@/lib/adapters/reader/script";
import { type Account, sameStamp, type Slot, stampTime } from "@/lib/domain/account/account";
import type { Trace } from "@/lib/domain/account/trace";
import type { CheckState } from "@/lib/domain/policy/check";

/** The result of checking that the database connection leads to this project's database, and can be used. */
export interface Proof {
  state: Exclude<CheckState, "warning">;
  /** Set for the two causes that are handled differently from others of their state. */
  cause?: "no accounts" | "unsafe script";
  text: string;
}

/** Allows time to open the first connection. No request from staff waits for this call. */
const FIRST_CALL_MS = 5000;

const FOREIGN: Proof = {
  state: "failed",
  text: "The accounts in this database do not match the project's. It may be another database, or a copy. Use the URL of the project's own database.",
};

/**
 * Whether GoTrue and the database show the same account. Another project cannot match these times, nor can a copy made
 * before the account last changed.
 */
export function agree(account: Account, trace: Trace): boolean {
  const same = (one: number | null, other: number | null): boolean => one === other || sameStamp(one, other);
  return (
    account.email === trace.email &&
    account.createdAt === stampTime(trace.createdAt ?? 0) &&
    account.newEmail === trace.newEmail &&
    same(account.lastSignInAt, trace.signedInAt && stampTime(trace.signedInAt)) &&
    (Object.keys(account.stamps) as Slot[]).every((slot) => same(account.stamps[slot], trace.stamps[slot]))
  );
}

/**
 * Returns undefined if GoTrue does not show the account. Retries on a mismatch, because the account may change between
 * the two reads.
 */
async function showsAlike(gotrue: GoTrue, reader: Reader, id: string): Promise<boolean | undefined> {
  for (let attempt = 0; attempt < 3; attempt++) {
    const [read, [trace]] = await Promise.all([gotrue.accountById(id), ask(reader, "traces", [[id]])]);
    if (!read.ok || !read.value) return undefined;
    if (trace && agree(read.value, trace)) return true;
  }
  return false;
}

/** Returns null if Linkdesk can use the installed script. Throws if the database does not answer. */
export async function faultOfScript(reader: Reader): Promise<Proof | null> {
  const { version, replica } = await ask(reader, "about", [], FIRST_CALL_MS);
  if (version < FIRST_SAFE_VERSION)
    return {
      state: "failed",
      cause: "unsafe script",
      text: `The installed SQL script has version ${version}, which has a security hole. Anyone who has this URL can run SQL as the project's owner, and so sign in as any user. ${RUN_THE_SCRIPT} Then change the role's password, and follow "Upgrade" in docs/deployment.md.`,
    };
  if (version !== SCRIPT_VERSION)
    return {
      state: "failed",
      text: `The installed SQL script has version ${version}, but this Linkdesk needs ${SCRIPT_VERSION}. ${RUN_THE_SCRIPT}`,
    };
  return replica
    ? {
        state: "failed",
        text: "This database is a read replica, which can be out of date. Use the URL of the primary database.",
      }
    : null;
}

/**
 * Compares two accounts in GoTrue and in the database: the newest, which an older copy lacks, and `witness`, one that
 * changed recently.
 */
export async function proveDatabase(gotrue: GoTrue, reader: Reader, witness: string | undefined): Promise<Proof> {
  const vouched = witness === undefined ? undefined : await showsAlike(gotrue, reader, witness);
  if (vouched === false) return FOREIGN;
  const newest = await gotrue.listAccounts("", 1, 1);
  const id = newest.ok ? newest.value[0]?.id : undefined;
  const alike = (id === undefined ? undefined : await showsAlike(gotrue, reader, id)) ?? vouched;
  if (alike !== undefined)
    return alike
      ? { state: "ok", text: "Connected to this project's database. The installed SQL script is up to date." }
      : FOREIGN;
  return newest.ok
    ? {
        state: "unknown",
        cause: "no accounts",
        text: "The project has no accounts yet. Linkdesk needs at least one to confirm that this is the project's database.",
      }
    : {
        state: "unknown",
        text: "Linkdesk could not get an account from Supabase Auth to confirm that this is the project's database.",
      };
}
