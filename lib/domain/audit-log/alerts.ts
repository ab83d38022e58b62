import { ONLY_PROJECT } from "@/lib/domain/policy/only-project";
import { moment } from "@/lib/domain/text/time";
import { describeEvent } from "./describe";
import { detailOf } from "./detail";
import type { Action, EventRow } from "./event";
import { splitText } from "./split-text";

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

/** Discord takes 2,000 characters in one post. This leaves room for the headline and the URL. */
const MAX_PART = 1500;
/** For text that an alert can do without. */
const MAX_EXTRA = 300;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "`": "'" };

/**
 * Formats text as inline code, where Slack applies no markup. Slack and similar chats still find mentions and URLs
 * there, so an invisible space breaks those up.
 */
export function quoted(text: string): string {
  const line = text.replace(/[\p{Cc}\p{Cf}\s]+/gu, " ").trim();
  const inert = line.replace(/@(?=channel|here|everyone|all|group)|(?<!\w)@|:(?=\/\/)|\bwww(?=\.)/gi, "$&\u200b");
  return `\`${inert.replace(/[&<>`]/g, (char) => ENTITIES[char] ?? "") || " "}\``;
}

function shortened(text: string): string {
  return text.length > MAX_EXTRA ? `${text.slice(0, MAX_EXTRA).toWellFormed()}…` : text;
}

/** Says all that happened. Only the list of changed settings, which follows how a policy was loosened, may be cut short. */
function storyOf(event: EventRow): string {
  const { sentence, more } = describeEvent(event);
  const { how } = detailOf(event);
  const whole = how ? more.findIndex((remark) => remark.endsWith(how)) + 1 : more.length;
  return [sentence, ...more.slice(0, whole), shortened(more.slice(whole).join(" "))].join(" ");
}

function headline(event: EventRow): string | false {
  const { role, roleWas, ofAdmin, loosened, oneLinkMoves } = detailOf(event);
  if (event.action === "record.break") return "The audit log failed its integrity check";
  if (event.outcome !== "ok" && !(event.outcome === "unknown" && event.action === "account.lost_mailbox")) return false;
  if (oneLinkMoves) return "Email change that needs only one link";
  const headlines: Partial<Record<string, string | false>> = {
    "approval.ask": "Approval needed",
    "account.lost_mailbox": "Lost mailbox",
    "token.add": "New API token",
    "policy.save": Boolean(loosened) && "Policy loosened",
    // Whoever resets an admin can sign in as them.
    "staff.reset": Boolean(ofAdmin) && "An admin's sign-in was reset",
    "staff.enable": Boolean(ofAdmin) && "An admin was enabled again",
  };
  return headlines[event.action] ?? (role === "admin" && roleWas !== "admin" && "New admin");
}

export interface Alert {
  /** A long alert takes several posts. */
  posts: string[];
  /** Shorter texts for a webhook that refuses a post. The first quotes nothing, and the second has no URL either. */
  standIns: string[];
}

/** Returns null if the event needs no alert. It is built from the audit log, which holds no secrets. */
export function alertFor(event: EventRow, deskUrl: string): Alert | null {
  const title = headline(event);
  if (!title) return null;
  const where = event.project && event.project !== ONLY_PROJECT ? ` in ${quoted(event.project)}` : "";
  const heading = `Linkdesk: ${title}${where}`;
  const url = `${deskUrl}/${event.action === "approval.ask" ? "approvals" : "history"}`;
  const reason = event.reason ? `Reason: ${quoted(event.reason)}` : "";
  const parts = splitText(storyOf(event), (part) => quoted(part).length + reason.length <= MAX_PART);
  const posts = parts.map((part, index) =>
    [
      parts.length > 1 ? `${heading} (${index + 1} of ${parts.length})` : heading,
      quoted(part),
      index === 0 && reason,
      url,
    ]
      .filter(Boolean)
      .join("\n"),
  );
  const standIns = [
    `Linkdesk: ${title}\nThe webhook refused the details of this alert. Read them here:\n${url}`,
    `Linkdesk: The webhook refused an alert. Look in the audit log for the event at ${moment(event.at)}.`,
  ];
  return { posts, standIns };
}
