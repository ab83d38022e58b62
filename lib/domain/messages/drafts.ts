import type { Message, Template } from "./render";

/** Some mail programs cut a longer URL, and with it the link. */
const MAX_DRAFT = 1800;

/** RFC 6068: encoded once, with %20 and CRLF. Null when it would be too long. */
export function mailtoDraft(recipient: string, { subject, body }: Template): string | null {
  const to = encodeURIComponent(recipient).replace("%40", "@");
  const draft = `mailto:${to}?subject=${encodeURIComponent(subject)}&body=${encodeURIComponent(body.replace(/\r\n?|\n/g, "\r\n"))}`;
  return draft.length > MAX_DRAFT ? null : draft;
}

/** These URLs enter browser history, so they carry no body. */
export function webmailDrafts(recipient: string, subject: string): { name: string; href: string }[] {
  const to = encodeURIComponent(recipient);
  const about = encodeURIComponent(subject);
  return [
    { name: "Gmail", href: `https://mail.google.com/mail/?view=cm&fs=1&to=${to}&su=${about}` },
    { name: "Outlook", href: `https://outlook.office.com/mail/deeplink/compose?to=${to}&subject=${about}` },
  ];
}

/** Japanese takes nine characters of URL for each of its own, so a brief message may need its short form to fit. */
export function fittingDraft(recipient: string, message: Message): { href: string; short: boolean } | null {
  const whole = mailtoDraft(recipient, message);
  const href =
    whole ?? (message.body.length < MAX_DRAFT / 2 ? mailtoDraft(recipient, { ...message, body: message.chat }) : null);
  return href ? { href, short: !whole } : null;
}
