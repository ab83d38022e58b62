import { type Account, sameStamp, signedInSince, stampTime } from "@/lib/domain/account/account";
import type { LinkRow } from "@/lib/domain/link/link-row";
import { slotOf } from "@/lib/domain/link/types";
import type { LinkState, Reading } from "./reading";

const said = (state: LinkState, explanation?: string): Reading => ({ state, explanation });

/** Describes a link that is no longer in its slot, or whose purpose has been fulfilled. Null if neither is the case. */
function howItEnded(link: LinkRow, account: Account, superseded: boolean): Reading | null {
  const slot = slotOf(link.type);
  const stamp = account.stamps[slot];
  const signedIn = signedInSince(account, link.stamp);
  if (stamp === null ? superseded : !sameStamp(stamp, link.stamp)) return said("replaced");

  if (slot === "confirmation" && account.confirmedAt !== null) {
    if (!signedIn) return said("replaced", "The account was confirmed in another way, which ended it.");
    const rival = account.stamps.recovery !== null && stampTime(account.stamps.recovery) <= account.confirmedAt;
    return rival
      ? said("signed_in", "The account is confirmed, by this link or by another.")
      : said("accepted", "The account is confirmed.");
  }
  if (slot === "emailChange" && account.email === link.new_email)
    return said("accepted", "The account has its new address.");
  if (slot === "emailChange" && account.newEmail !== link.new_email)
    return said("replaced", "This change is no longer pending.");
  return stamp === null
    ? said(signedIn ? "signed_in" : "replaced", "It has ended, most likely through a new password.")
    : null;
}

function whileLive(link: LinkRow, account: Account, expired: boolean): Reading {
  if (!signedInSince(account, link.stamp)) return said("pending");
  if (slotOf(link.type) !== "emailChange")
    return said(
      "signed_in",
      `A later sign-in does not prove that this link was used${expired ? "" : ", so it may still work"}.`,
    );
  return expired
    ? said("expired")
    : said("signed_in", "A sign-in by link ends an email change, so this one may have ended.");
}

/** What the API's time stamps alone show, before the link's lifetime and any ban are taken into account. */
export function readStamps(link: LinkRow, account: Account, superseded: boolean, expired: boolean): Reading {
  return howItEnded(link, account, superseded) ?? { ...whileLive(link, account, expired), live: true };
}
