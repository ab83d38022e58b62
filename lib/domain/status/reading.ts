import type { LinkType } from "@/lib/domain/link/types";

export const LINK_STATES = [
  "pending",
  "used",
  "accepted",
  "signed_in",
  "blocked",
  "code_only",
  "replaced",
  "ended",
  "expired",
  "revoked",
  "unknown",
] as const;
export type LinkState = (typeof LINK_STATES)[number];

/** What one source of evidence says of a link. */
export interface Reading {
  state: LinkState;
  explanation?: string;
  /** It may still be in GoTrue's slot. */
  live?: boolean;
  /** The halves of an email change that have been used. */
  done?: LinkType[];
}
