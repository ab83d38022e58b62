import { expect, test } from "vitest";
import { openDesk } from "@/test/desk";
import { customerOf, picker } from "./histories";

const SEEDS = Array.from({ length: 12 }, (_, index) => index + 1);
const STEPS = 9;

const withDatabase = await openDesk({ reader: true });
const without = await openDesk();

/** How much a status says of a link that was used. */
const creditOf = ({ state }) => ["signed_in", "accepted", "used"].indexOf(state);

/** For a link that was not used, these say more than that someone got in. */
const provesUnused = ({ state, explanation }) =>
  ["pending", "code_only"].includes(state) ||
  /(confirmed|email) in another way|was used first, so|before it signed anyone in|replaced this link/.test(explanation);

function randomStep(pick, types) {
  const afterwards = { setsPassword: pick([true, true, false]), signsOut: pick([true, false]) };
  return pick([
    ["staffMake", pick(types)],
    ["staffMake", pick(types)],
    ["use", -1, afterwards],
    ["use", -1, afterwards],
    ["use", pick([-1, -2]), afterwards],
    ["askElsewhere", pick(["recovery", "invite", "email_change_new"]), pick([true, false])],
    ["signIn"],
    [pick(["adminSetsPassword", "adminConfirms"])],
    // Most histories are never looked at, like the links beyond those that the background job covers.
    [pick(["revokeLast", "revokeLast", "watch", "statuses"])],
  ]);
}

/** A revoke does nothing to a link that is known to be dead, so the two histories would part there. */
async function bothCanRevoke(customers) {
  const statuses = await Promise.all(customers.map((customer) => customer.statuses()));
  return statuses.every((each) => each.at(-1)?.revocable);
}

test.each(SEEDS)("no status says less with the database connection than without it: history %i", async (seed) => {
  const pick = picker(seed);
  const confirmed = pick([true, false]);
  const types = ["recovery", "magiclink", "email_change", ...(confirmed ? ["recovery"] : ["invite", "signup"])];
  const first = ["staffMake", pick(confirmed ? types : ["invite", "signup"])];
  const steps = [first, ...Array.from({ length: STEPS }, () => randomStep(pick, types))];
  const customers = await Promise.all([withDatabase, without].map((desk) => customerOf(desk, confirmed)));
  for (const [name, ...choices] of steps) {
    if (name === "revokeLast" && !(await bothCanRevoke(customers))) continue;
    await Promise.all(customers.map((customer) => customer[name](...choices)));
  }

  const [{ made, used }] = customers;
  const [informed, uninformed] = await Promise.all(customers.map((customer) => customer.statuses()));
  expect(informed).toHaveLength(uninformed.length);
  for (const [index, link] of made.entries()) {
    const more = informed[index];
    const less = uninformed[index];
    const story = JSON.stringify({ confirmed, steps, index, used: used.has(link), more, less });
    expect(more.state, story).not.toBe("unknown");
    if (used.has(link) || !provesUnused(more)) expect(creditOf(more), story).toBeGreaterThanOrEqual(creditOf(less));
    if (!used.has(link)) expect(more.state, story).not.toBe("used");
    if (used.has(link)) expect(less.explanation, story).not.toMatch(/replaced this link/);
  }
});
