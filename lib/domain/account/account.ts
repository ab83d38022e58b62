/** GoTrue keeps one link in each slot; a new one replaces it. */
export type Slot = "confirmation" | "recovery" | "emailChange";

interface Factor {
  id: string;
  type: string;
  name: string;
}

export interface Passkey {
  id: string;
  name: string;
  createdAt: number;
}

/** An account that is moving to an address. `email` is the one that it has now. */
export interface Mover {
  id: string;
  email: string;
  /** False if the change may have ended without a trace. */
  sure: boolean;
  banned: boolean;
}

/** How an address that is no account's own is held all the same. "protected" is a mover whom the actor may not see.
 * `email` names the holder of a linked sign-in, where that is known and may be told. */
export type Claim =
  ({ by: "change" } & Mover) | { by: "protected" } | { by: "sign_in"; email?: string } | { by: "unknown" };

/** Supabase's; a GoTrue of one's own may have another. */
export const DEFAULT_AUDIENCE = "authenticated";

/** A customer's account. Times are in milliseconds. */
export interface Account {
  id: string;
  email: string;
  name: string | null;
  phone: string | null;
  audience: string;
  /** The database role of its sessions. */
  role: string;
  anonymous: boolean;
  createdAt: number;
  confirmedAt: number | null;
  invitedAt: number | null;
  lastSignInAt: number | null;
  bannedUntil: number | null;
  deleted: boolean;
  sso: boolean;
  providers: string[];
  /** The addresses of its linked sign-ins. Search results never carry them. */
  linkedAddresses: string[];
  /** Verified second factors. Search results never carry them. */
  factors: Factor[];
  newEmail: string | null;
  /** When each slot's link was made, in microseconds: the only trace that a link leaves. */
  stamps: Record<Slot, number | null>;
  /** JSON text: customers write it, so it travels as text. */
  userMetadata: string;
  appMetadata: string;
}

export function isBanned<T extends Pick<Account, "bannedUntil">>(
  account: T,
  now: number,
): account is T & { bannedUntil: number } {
  return account.bannedUntil !== null && account.bannedUntil > now;
}

/** Sign-ins through another service, such as Google. */
export function linkedProviders({ providers }: Account): string[] {
  return providers.filter((provider) => !/^(email|phone|anonymous|sso:.*)$/.test(provider));
}

/** A reply's stamp has nanoseconds, which Postgres rounds away. */
export function sameStamp(one: number | null, other: number | null): boolean {
  return one !== null && other !== null && Math.abs(one - other) <= 1;
}

export function stampTime(stamp: number): number {
  return Math.floor(stamp / 1000);
}

export function signedInSince(account: Account, stamp: number): boolean {
  return account.lastSignInAt !== null && account.lastSignInAt >= stampTime(stamp);
}
