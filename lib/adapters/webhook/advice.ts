import type { Answer } from "@/lib/adapters/network/transport";
import type { Problem } from "@/lib/domain/result/result";

export const CHECK_THE_URL = "Check LINKDESK_WEBHOOK_URL.";

const ADD_SLACK =
  "Discord accepts Linkdesk's posts only if LINKDESK_WEBHOOK_URL ends with /slack. Add /slack to the URL and restart Linkdesk.";
/** Discord's "Cannot send an empty message". Its plain URL looks for `content`, and ignores `text`. */
const DISCORD_FOUND_NO_TEXT = /"code":\s*50006\b/;
/** With these statuses a chat, or a firewall in front of it, may be objecting to just one text. */
const MAY_BE_THE_TEXT = [400, 403, 406, 413, 422];

function adviceFor(status: number): string {
  if (status === 429)
    return "The chat service is rate limiting posts. Linkdesk waits as long as the service asks, then tries again.";
  if (status >= 500 || status === 408) return `The chat service may be down. ${CHECK_THE_URL}`;
  if (status < 400) return "Linkdesk does not follow redirects. Set LINKDESK_WEBHOOK_URL to the final URL.";
  if ([401, 403, 404, 410].includes(status))
    return `The webhook may have been removed, or may have lost permission to post in its channel. ${CHECK_THE_URL}`;
  return `LINKDESK_WEBHOOK_URL must accept Slack's format, {"text": …}. For Discord, end the URL with /slack.`;
}

/** Never quotes the answer, which may repeat the URL. */
export function explainRefusal({ status, text }: Answer): Problem {
  const answered = `The webhook answered ${status}.`;
  if (DISCORD_FOUND_NO_TEXT.test(text)) return { code: "webhook_down", message: `${answered} ${ADD_SLACK}` };
  const code = MAY_BE_THE_TEXT.includes(status) ? "webhook_refused_text" : "webhook_down";
  return { code, message: `${answered} ${adviceFor(status)}` };
}

/** A mistake that shows in the URL itself, before any post has failed. */
export function mistakeIn(url: string): string | undefined {
  const { hostname, pathname } = new URL(url);
  const isDiscord = /(^|\.)discord(app)?\.com$/.test(hostname);
  return isDiscord && !/\/slack\/?$/.test(pathname) ? ADD_SLACK : undefined;
}
