import { describeEvent } from "./describe";
import { detailOf } from "./detail";
import type { Action, EventRow } from "./event";

export const ALERT_ACTIONS: Action[] = [
  "approval.ask",
  "account.lost_mailbox",
  "link.email_change",
  "link.email_change_current",
  "link.email_change_new",
  "staff.add",
  "staff.set_up",
  "staff.change",
  "staff.reset",
  "staff.enable",
  "token.add",
  "policy.save",
  "record.break",
];

const MAX_QUOTED = 900;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "`": "'" };

/**
 * Formats text as inline code, where Slack applies no markup. Slack and similar chats still find mentions and URLs
 * there, so an invisible space breaks those up.
 */
export function quoted(text: string): string {
  const line = text.replace(/[\p{Cc}\p{Cf}\s]+/gu, " ").trim();
  const short = line.length > MAX_QUOTED ? `${line.slice(0, MAX_QUOTED).toWellFormed()}…` : line;
  const inert = short.replace(/@(?=channel|here|everyone|all|group)|(?<!\w)@|:(?=\/\/)|\bwww(?=\.)/gi, "$&\u200b");
  return `\`${inert.replace(/[&<>`]/g, (char) => ENTITIES[char] ?? "") || " "}\``;
}

function headline(event: EventRow): string | false {
  const { role, roleWas, ofAdmin, loosened, oneLinkMoves } = detailOf(event);
  if (event.action === "record.break") return "The record is broken";
  if (event.outcome !== "ok" && !(event.outcome === "unknown" && event.action === "account.lost_mailbox")) return false;
  if (oneLinkMoves) return "Email change that one link can complete";
  const headlines: Partial<Record<string, string | false>> = {
    "approval.ask": "Approval needed",
    "account.lost_mailbox": "Lost mailbox",
    "token.add": "New API token",
    "policy.save": Boolean(loosened) && "Policy loosened",
    // Whoever resets an admin can sign in as them.
    "staff.reset": Boolean(ofAdmin) && "An admin's sign-in was reset",
    "staff.enable": Boolean(ofAdmin) && "An admin is back",
  };
  return headlines[event.action] ?? (role === "admin" && roleWas !== "admin" && "New admin");
}

/**
 * The chat message for an event, or null if the event needs no alert. It is built from the audit log, which holds no
 * secrets.
 */
export function alertFor(event: EventRow, deskUrl: string): string | null {
  const title = headline(event);
  if (!title) return null;
  const { sentence, more } = describeEvent(event);
  return [
    `Linkdesk: ${title}${event.project ? ` in ${quoted(event.project)}` : ""}`,
    quoted([sentence, ...more].join(" ")),
    event.reason && `Reason: ${quoted(event.reason)}`,
    `${deskUrl}/${event.action === "approval.ask" ? "approvals" : "history"}`,
  ]
    .filter(Boolean)
    .join("\n");
}
