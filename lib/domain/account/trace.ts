import type { Slot } from "./account";

/** Where GoTrue keeps a token: an email change has two. */
export const PLACES = ["confirmation", "recovery", "current", "new"] as const;
export type Place = (typeof PLACES)[number];

/** What GoTrue's database shows of an account's links, and its API does not. Times are in microseconds. */
export interface Trace {
  id: string;
  email: string;
  newEmail: string | null;
  newEmailTaken: boolean;
  /** One half of the change has been used since either was last made. */
  halfDone: boolean;
  deleted: boolean;
  createdAt: number | null;
  invitedAt: number | null;
  confirmedAt: number | null;
  signedInAt: number | null;
  /** Its address was proved by an invitation, a sign-up or a change. A reset or sign-in link does not count. */
  verified: boolean;
  stamps: Record<Slot, number | null>;
  /** The places whose link GoTrue still finds. */
  links: Place[];
  /** The places that still hold a code, which can outlive its link. */
  codes: Place[];
  /** The latest sessions that began with a link or code. Renewing one overwrites its agent. */
  sessions: { at: number; agent: string; renewed: boolean }[];
}
