import { MESSAGES } from "@/lib/domain/languages/messages";
import { filled } from "@/lib/domain/languages/words";
import type { LinkRow } from "@/lib/domain/link/link-row";
import { moment } from "@/lib/domain/text/time";
import type { Mail } from "./mail";

/**
 * A notice contains no link. Nor does it name the new email after a lost mailbox, because a stranger may read the old
 * one.
 */
export function noticeOf({ email, type, created_at, language, lost_mailbox }: LinkRow): Mail {
  const { greeting, notice, lostMailbox, kinds } = MESSAGES[language ?? "en"];
  const [subject, text] = lost_mailbox ? lostMailbox : notice;
  const kind = type === "email_change_current" || type === "email_change_new" ? kinds.email_change : kinds[type];
  return { to: email, subject, body: `${greeting}\n\n${filled(text, { time: moment(created_at), kind })}` };
}
