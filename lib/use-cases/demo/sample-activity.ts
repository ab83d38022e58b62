import { DAY, HOUR, MINUTE } from "@/lib/domain/text/time";
import type { Customer } from "@/lib/sandbox/state/past";
import type { SampleActions, SampleRequest } from "./sample-actions";

const GRACE = "grace.hopper@example.com";
const ALAN = "alan.turing@example.com";
const KATHERINE = "katherine.johnson@example.com";
const EDSGER = "edsger.dijkstra@example.com";
const MARGARET = "margaret.hamilton@example.com";
const CLAUDE = "claude.shannon@example.com";
const HEDY = "hedy.lamarr@example.com";

/** The activity has its own customers, so that each of the sandbox's sample accounts stays as its label says. */
export const CUSTOMERS: Customer[] = [
  { id: "5a3b1e00-0000-4000-8000-000000000101", email: GRACE, fullName: "Grace Hopper", daysOld: 400 },
  { id: "5a3b1e00-0000-4000-8000-000000000102", email: ALAN, fullName: "Alan Turing", daysOld: 95 },
  { id: "5a3b1e00-0000-4000-8000-000000000103", email: KATHERINE, fullName: "Katherine Johnson", daysOld: 260 },
  { id: "5a3b1e00-0000-4000-8000-000000000104", email: EDSGER, fullName: "Edsger Dijkstra", daysOld: 30 },
  { id: "5a3b1e00-0000-4000-8000-000000000105", email: MARGARET, fullName: "Margaret Hamilton", daysOld: 150 },
  { id: "5a3b1e00-0000-4000-8000-000000000106", email: CLAUDE, fullName: "Claude Shannon", daysOld: 320 },
  { id: "5a3b1e00-0000-4000-8000-000000000107", email: HEDY, fullName: "Hedy Lamarr", daysOld: 60 },
];

const MARY = "mary.jackson@example.com";
const JOHN = "john.backus@example.com";
const TEAM = [MARY, JOHN, "dorothy.vaughan@example.com", "niklaus.wirth@example.com"];
const TESTER = "checkout.test@example.com";

const CHROME =
  "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/131.0.0.0 Safari/537.36";
const IPHONE =
  "Mozilla/5.0 (iPhone; CPU iPhone OS 18_1 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.1 Mobile/15E148 Safari/604.1";

const reset = (email: string, reason: string): SampleRequest => ({ type: "recovery", email, reason });
const signIn = (email: string, reason: string): SampleRequest => ({ type: "magiclink", email, reason });
const invitation = (email: string, reason: string): SampleRequest => ({ type: "invite", email, reason });
const change = (email: string, newEmail: string, reason: string): SampleRequest => ({
  type: "email_change",
  email,
  newEmail,
  reason,
});

const MARGARETS_CHANGE = change(MARGARET, "m.hamilton@example.com", "ticket 4809, she has a new work email");
const CLAUDES_CHANGE = change(CLAUDE, "billing.help@example.com", "ticket 4814, a caller asked for it");
const HEDYS_CHANGE = change(HEDY, "hedy@example.com", "ticket 4819, confirmed by calling her back");

interface Step {
  agoMs: number;
  run: (can: SampleActions) => Promise<void>;
}

const at = (agoMs: number, run: Step["run"]): Step => ({ agoMs, run });

export const STAFF_ADDED_AGO = 3 * DAY + 2 * HOUR;

/**
 * The steps, oldest first. A request for approval expires after a day of real time, so all
 * requests are from the last day.
 */
export const ACTIVITY: Step[] = [
  at(71 * HOUR + 20 * MINUTE, (can) => can.send("support", reset(GRACE, "ticket 4790, the reset email never arrived"))),
  at(71 * HOUR + 17 * MINUTE, (can) => can.open(GRACE, CHROME)),
  at(68 * HOUR + 45 * MINUTE, (can) =>
    can.generate("support", signIn(ALAN, "ticket 4793, locked out while travelling")),
  ),
  at(50 * HOUR + 10 * MINUTE, (can) => can.invite(TEAM, "onboarding a new customer's team")),
  at(49 * HOUR + 58 * MINUTE, (can) => can.open(MARY, CHROME)),
  at(49 * HOUR + 31 * MINUTE, (can) => can.open(JOHN, IPHONE)),
  at(47 * HOUR + 5 * MINUTE, (can) =>
    can.attempt("support", invitation(KATHERINE, "ticket 4801, asked for an invitation")),
  ),
  at(47 * HOUR + 4 * MINUTE, (can) =>
    can.send("support", signIn(KATHERINE, "ticket 4801, she already has an account")),
  ),
  at(46 * HOUR + 56 * MINUTE, (can) => can.open(KATHERINE, IPHONE)),
  at(26 * HOUR + 40 * MINUTE, (can) => can.generate("support", reset(EDSGER, "ticket 4806, forgot his password"))),
  at(26 * HOUR + 34 * MINUTE, (can) => can.revoke("support", EDSGER)),
  at(22 * HOUR + 30 * MINUTE, (can) => can.ask("support", MARGARETS_CHANGE)),
  at(22 * HOUR + 18 * MINUTE, (can) => can.answer(MARGARET, true, "The ticket came from her current email.")),
  at(22 * HOUR + 15 * MINUTE, (can) => can.send("support", MARGARETS_CHANGE)),
  at(22 * HOUR + 6 * MINUTE, (can) => can.open(MARGARET, CHROME)),
  at(5 * HOUR + 25 * MINUTE, (can) => can.ask("support", CLAUDES_CHANGE)),
  at(5 * HOUR + 9 * MINUTE, (can) =>
    can.answer(CLAUDE, false, "We could not verify the caller. Call the number on the account."),
  ),
  at(2 * HOUR + 50 * MINUTE, (can) =>
    can.attempt("support", reset("alan.turnig@example.com", "ticket 4817, forgot his password")),
  ),
  at(2 * HOUR + 49 * MINUTE, (can) => can.send("support", reset(ALAN, "ticket 4817, forgot his password"))),
  at(2 * HOUR + 45 * MINUTE, (can) => can.open(ALAN, CHROME)),
  at(25 * MINUTE, (can) => can.ask("support", HEDYS_CHANGE)),
  at(9 * MINUTE, (can) => can.generate("qa", invitation(TESTER, "testing the invitation page"))),
  at(3 * MINUTE, (can) => can.send("support", signIn(GRACE, "ticket 4820, signing in on a new laptop"))),
];
