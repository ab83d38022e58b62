import { setTimeout as sleep } from "node:timers/promises";

export const MOST_IN_A_ROW = {
  recovery: 2,
  magiclink: 2,
  invite: 2,
  signup: 2,
  email_change_current: 2,
  email_change_new: 2,
  email_change: 3,
};

const DISTANCE_MS = 150;

/** Puts GoTrue at a distance while `work` runs, and gives the longest chain of calls that each began after another ended. */
export async function callsInARow(gateway, work) {
  const calls = [];
  let measuring = true;
  gateway.intercept(
    () => measuring,
    async (pass, { method, path }) => {
      const before = calls.filter(({ ended }) => ended).toSorted((one, other) => other.chain.length - one.chain.length);
      const call = { chain: [...(before[0]?.chain ?? []), `${method} ${path}`], ended: false };
      calls.push(call);
      const [reply] = await Promise.all([pass(), sleep(DISTANCE_MS)]);
      call.ended = true;
      return reply;
    },
  );
  await work();
  measuring = false;
  const made = calls.filter(({ ended }) => ended).map(({ chain }) => chain);
  return made.toSorted((one, other) => other.length - one.length)[0] ?? [];
}
