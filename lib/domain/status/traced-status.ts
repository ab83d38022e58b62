import type { Place, Trace } from "@/lib/domain/account/trace";
import type { LinkRow } from "@/lib/domain/link/link-row";
import { changesEmail, type LinkType, slotOf, typesIn } from "@/lib/domain/link/types";
import type { Reading } from "./reading";

const placeOf = (type: LinkType): Place =>
  type === "email_change_current" ? "current" : type === "email_change_new" ? "new" : (slotOf(type) as Place);

const ended = (explanation: string, more?: Partial<Reading>): Reading => ({ state: "ended", explanation, ...more });

const BY_ANOTHER = "Another link or code was used first, so this link stopped working.";

/** Whether GoTrue finds a link in one of this link's places. Only the stamp tells whether it is this very link. */
export function isStillFound(link: LinkRow, trace: Trace): boolean {
  return typesIn(link.type).some((type) => trace.links.includes(placeOf(type)));
}

function signInLink(link: LinkRow, trace: Trace): Reading {
  const place = slotOf(link.type) as Place;
  if (trace.links.includes(place)) return { state: "pending", live: true };
  if (!trace.codes.includes(place)) return ended(BY_ANOTHER);
  // A code is entered with the account's email, and fits only the email that it was generated for.
  if (trace.email !== link.email)
    return ended("The account’s email changed before this link signed anyone in.", { live: true });
  return {
    state: "code_only",
    explanation: "The link no longer works, but its code works until you revoke it.",
    live: true,
  };
}

const HALF_DONE: Partial<Record<LinkType, string>> = {
  email_change_current: "The change was confirmed from the current email. It still needs the link for the new email.",
  email_change_new: "The change was confirmed from the new email. It still needs the link for the current email.",
};

function changeLinks(link: LinkRow, trace: Trace, remade: LinkType[]): Reading {
  const own = typesIn(link.type).filter((type) => !remade.includes(type));
  const done = trace.halfDone ? typesIn("email_change").filter((type) => !trace.codes.includes(placeOf(type))) : [];
  if (!own.some((type) => trace.links.includes(placeOf(type)))) {
    // Generating either half again would make such a link work again.
    const dormant = own.some((type) => trace.codes.includes(placeOf(type)));
    return dormant
      ? ended(BY_ANOTHER, { live: true })
      : ended("No link or code of this email change works any more, and the change was not completed.");
  }
  if (trace.newEmailTaken)
    return {
      state: "blocked",
      explanation: "Another account has taken the new email, so the change cannot be completed.",
      live: true,
    };
  // Without secure email change, or if only one half was generated, a place may never have held a code.
  const [half] = done;
  // While the current email has no link, GoTrue accepts this link's hash for the current email's half too.
  if (link.type === "email_change_new" && trace.halfDone)
    return {
      state: "pending",
      explanation: "One of the two confirmations is done. This link completes the change.",
      live: true,
    };
  return done.length === 1 && half
    ? { state: "pending", explanation: HALF_DONE[half], live: true, done }
    : { state: "pending", live: true };
}

/**
 * For a link that is still in its slot and was not seen to be used, before its lifetime and any ban are taken into
 * account.
 */
export function readTrace(link: LinkRow, trace: Trace, remade: LinkType[]): Reading {
  return changesEmail(link.type) ? changeLinks(link, trace, remade) : signInLink(link, trace);
}
