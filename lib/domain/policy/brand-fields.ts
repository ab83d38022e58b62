import { ok, type Result } from "@/lib/domain/result/result";
import { parseEmail } from "@/lib/domain/text/email";
import { invalid } from "@/lib/domain/text/fields";
import { holdsCredential } from "@/lib/domain/text/secrets";

/** The logo travels inside every mail and inside the continue page. */
export const MAX_LOGO_BYTES = 30_000;
const MAX_CONTACT = 200;

/** Every PNG starts with these characters in base64, and its width and height follow. Settings converts other formats. */
const LOGO = /^data:image\/png;base64,iVBORw0KGgoAAAANSUhEU[A-Za-z0-9+/]{24,}={0,2}$/;

/** Such a URL is kept as typed, since customers read it, and in its encoded form it would look like phishing. */
const READABLE_URL = /^https?:\/\/[^<>"\\\p{C}]+$/u;

export function parseAccentColour(typed: string): Result<string> {
  const digits = typed.trim().toLowerCase().replace(/^#/, "");
  if (!typed.trim()) return ok("");
  if (/^[0-9a-f]{6}$/.test(digits)) return ok(`#${digits}`);
  if (/^[0-9a-f]{3}$/.test(digits)) return ok(`#${digits.replace(/./g, "$&$&")}`);
  return invalid("Enter a hex colour, such as #4f46e5.");
}

export function logoFits(dataUrl: string): boolean {
  return (dataUrl.length - dataUrl.indexOf(",") - 1) * 0.75 <= MAX_LOGO_BYTES;
}

export function parseLogo(dataUrl: string): Result<string> {
  if (!logoFits(dataUrl))
    return invalid(`A logo can have at most ${MAX_LOGO_BYTES / 1000} kB. Choose a simpler image.`);
  return !dataUrl || LOGO.test(dataUrl) ? ok(dataUrl) : invalid("The logo is not a PNG image. Choose it again.");
}

export function parseSupportContact(typed: string): Result<string> {
  const text = typed.trim();
  if (!text) return ok("");
  if (text.length > MAX_CONTACT) return invalid(`A contact can have at most ${MAX_CONTACT} characters. Shorten it.`);
  if (holdsCredential(text))
    return invalid("Every customer sees this contact, so it cannot contain a sign-in link or a key.");
  const url = /^https?:\/\/\S+$/i.test(text) && URL.canParse(text) ? new URL(text) : null;
  if (url && !url.username && !url.password) return ok(READABLE_URL.test(text) ? text : url.href);
  const email = text.includes("/") ? null : parseEmail(text);
  return email?.ok
    ? email
    : invalid("Enter an email such as help@example.com, or a full URL such as https://example.com/help.");
}
