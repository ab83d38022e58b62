import type { Result } from "@/lib/result";
import type { Template } from "./templates";

export interface Mail extends Template {
  to: string;
  /** The one address in the body that becomes an anchor. */
  link?: string;
}

export interface Mailer {
  send(mail: Mail): Promise<Result<null>>;
}

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);

export function htmlOf({ body, link }: Mail): string {
  const anchor = link ? `<a href="${escapeHtml(link)}" style="word-break:break-all">${escapeHtml(link)}</a>` : "";
  const text = (link ? body.split(link) : [body]).map(escapeHtml).join(anchor);
  const paragraphs = text.split(/(?:\r?\n){2,}/).map((paragraph) => `<p>${paragraph.replace(/\r?\n/g, "<br>")}</p>`);
  return `<!doctype html><html><body style="font:15px/1.5 system-ui,sans-serif">${paragraphs.join("\n")}</body></html>`;
}
