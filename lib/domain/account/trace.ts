import type { Slot } from "./account";

/** The places where GoTrue keeps a token. An email change has two, one for each half. */
export const PLACES = ["confirmation", "recovery", "current", "new"] as const;
export type Place = (typeof PLACES)[number];

/**
 * A trace is what GoTrue's database shows about an account's links, beyond what its API shows. It is read through the
 * database connection. Times are in microseconds.
 */
export interface Trace {
  id: string;
  email: string;
  newEmail: string | null;
  newEmailTaken: boolean;
  /** One half of the email change has been used since either half was last generated. */
  halfDone: boolean;
  deleted: boolean;
  createdAt: number | null;
  invitedAt: number | null;
  confirmedAt: number | null;
  signedInAt: number | null;
  /** The email was verified by an invitation, a sign-up or an email change. A reset or magic link does not count. */
  verified: boolean;
  stamps: Record<Slot, number | null>;
  /** The places whose link GoTrue still finds. */
  links: Place[];
  /** The places that still hold a code, which can outlive its link. */
  codes: Place[];
  /** The latest sessions that began with a link or code. Renewing a session overwrites its user agent. */
  sessions: { at: number; agent: string; renewed: boolean }[];
}
