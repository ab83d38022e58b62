import { DAY } from "@/lib/domain/text/time";
import type { DataKey } from "./data-key";
import type { Locks } from "./locks";
import type { Db } from "./schema/tables";
import { readSetting, writeSetting } from "./settings";
import type { Refusal, SharedRefusals } from "./sign-in-gate";

/** Supabase's pooler counts a project's failed sign-ins over this time, whichever password they used. */
const COUNTED_MS = 150_000;
const MOST_REFUSED_URLS = 3;

/** The last refusal of each URL that names one user at one host, by the URL's signature. */
type Refusals = Record<string, Refusal>;

function userAtHost(url: string): string {
  if (!URL.canParse(url)) return url;
  const { username, hostname } = new URL(url);
  return `${username}@${hostname}`;
}

/** A corrected URL is tried at once, unless several others have just been refused. */
function refusalFor(signature: string, refusals: Refusals): Refusal | undefined {
  const { [signature]: own, ...others } = refusals;
  const counted = Object.values(others).filter(({ at }) => at > Date.now() - COUNTED_MS);
  const [oldest] = counted.toSorted((one, other) => one.at - other.at);
  if (!oldest || counted.length < MOST_REFUSED_URLS) return own;
  const retryAt = Math.max(own?.retryAt ?? 0, oldest.at + COUNTED_MS);
  const advice =
    own?.advice ??
    "Linkdesk did not try this URL, because the database has just refused several other URLs with the same user name.";
  return { since: own?.since ?? Date.now(), at: Date.now(), retryAt, advice };
}

/**
 * Keeps a URL's refusals in the store, so that other instances, `doctor` and a restarted Linkdesk wait too. The URL holds
 * a password, so only its signature is stored.
 */
export function storedRefusals(db: Db, locks: Locks, key: DataKey, url: string): SharedRefusals {
  const name = `refusals:${key.sign("database url", userAtHost(url))}` as const;
  const signature = key.sign("database url", url);
  const readAll = async (): Promise<Refusals> => JSON.parse((await readSetting(db, name)) ?? "{}");

  return {
    async alone(work) {
      let began = false;
      try {
        return await locks.hold(name, () => {
          began = true;
          return work();
        });
      } catch (error) {
        if (began) throw error;
        // A store that takes no writes gives no lock, and that must not hide the result of a check.
        return work();
      }
    },
    read: async () => refusalFor(signature, await readAll()),
    async write(refusal) {
      const recent = Object.entries(await readAll()).filter(([, { at }]) => at > Date.now() - DAY);
      await writeSetting(db, name, JSON.stringify({ ...Object.fromEntries(recent), [signature]: refusal }));
    },
  };
}
