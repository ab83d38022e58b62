import { type Account, signedInSince } from "@/lib/domain/account/account";
import type { LinkRow } from "@/lib/domain/link/link-row";
import { changesEmail } from "@/lib/domain/link/types";
import type { LinkState, Reading } from "./reading";

const live = (state: LinkState, explanation?: string): Reading => ({ state, explanation, live: true });

/**
 * What the API's time stamps alone show of a link that is still in its slot, before its lifetime and any ban are taken
 * into account.
 */
export function readStamps(link: LinkRow, account: Account, expired: boolean): Reading {
  if (!signedInSince(account, link.stamp)) return live("pending");
  if (!changesEmail(link.type))
    return live(
      "signed_in",
      `Someone has signed in since, but that does not prove that this link was used.${expired ? "" : " The link may still work."}`,
    );
  return expired
    ? live("expired")
    : live(
        "signed_in",
        "Someone has signed in since. If they signed in with a link, that cancelled this email change.",
      );
}
