import type { LinkRow } from "@/lib/domain/link/link-row";
import type { Reading } from "./reading";

/**
 * An outcome is what became of a link that no longer works, where its use itself was not seen. `stored` is its number
 * in the column `replaced`, so a number must never get another meaning. Outcomes without one are not stored, because
 * their evidence lasts, or because later evidence may say more.
 */
const OUTCOMES = {
  replaced: { stored: 1, state: "replaced", explanation: "A newer link replaced this link." },
  replaced_maybe_used: {
    state: "replaced",
    explanation: "A newer link was generated. Supabase no longer shows whether this link was used first.",
  },
  signed_in: {
    stored: 2,
    state: "signed_in",
    explanation: "Someone signed in before a newer link was generated. They may or may not have used this link.",
  },
  signed_in_and_new_password: {
    stored: 3,
    state: "signed_in",
    explanation:
      "Someone signed in and a new password was set, as happens in a completed reset. This link no longer works, and Supabase no longer shows whether it was used.",
  },
  new_password: {
    stored: 4,
    state: "ended",
    explanation: "The link stopped working before it signed anyone in, most likely because the password changed.",
  },
  confirmed: { state: "accepted", explanation: "The account is confirmed." },
  confirmed_by_some_link: {
    state: "signed_in",
    explanation: "The account was confirmed by this link or by another link.",
  },
  confirmed_otherwise: {
    stored: 5,
    state: "ended",
    explanation: "The account was confirmed in another way, so this link stopped working.",
  },
  moved: { stored: 6, state: "accepted", explanation: "The account’s email was changed." },
  moved_otherwise: { stored: 7, state: "ended", explanation: "The account’s email was changed in another way." },
  change_dropped: { state: "ended", explanation: "This change is no longer pending." },
} satisfies Record<string, Reading & { stored?: number }>;

export type Outcome = keyof typeof OUTCOMES;

export function readingOfOutcome(outcome: Outcome): Reading {
  const { state, explanation } = OUTCOMES[outcome];
  return { state, explanation };
}

export function storedNumberOf(outcome: Outcome): number | null {
  const entry = OUTCOMES[outcome];
  return "stored" in entry ? entry.stored : null;
}

export function storedOutcomeOf({ replaced }: Pick<LinkRow, "replaced">): Outcome | undefined {
  if (!replaced) return undefined;
  return (Object.keys(OUTCOMES) as Outcome[]).find((outcome) => storedNumberOf(outcome) === replaced);
}
