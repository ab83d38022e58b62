import type { InlineImage, Mail, RenderedMail } from "@/lib/domain/messages/mail";

const LOGO_ID = "logo";

const base64In = (dataUrl: string): string => dataUrl.slice(dataUrl.indexOf(",") + 1);

async function htmlOf({ content }: Mail, logoSrc: string): Promise<string> {
  // React and the layout library are loaded with the first mail, since most commands send none.
  const { renderHtml } = await import("./render-html");
  const { logo } = content.brand;
  return renderHtml(content, logo ? { png: Buffer.from(base64In(logo), "base64"), src: logoSrc } : null);
}

/** The logo is attached, because Gmail shows no data URL, and a remote image would reveal when an email is read. */
export async function renderMail(mail: Mail): Promise<RenderedMail> {
  const { logo } = mail.content.brand;
  const images: InlineImage[] = logo
    ? [{ id: LOGO_ID, filename: "logo.png", contentType: "image/png", base64: base64In(logo) }]
    : [];
  return { to: mail.to, subject: mail.subject, text: mail.body, html: await htmlOf(mail, `cid:${LOGO_ID}`), images };
}

/** The same HTML for a browser, which has no attachments. */
export function previewMail(mail: Mail): Promise<string> {
  return htmlOf(mail, mail.content.brand.logo);
}
