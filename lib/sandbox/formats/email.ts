import { invalid } from "./refusal";

const LOCAL_PART = /^[\w.!#$%&'*+/=?^`{|}~-]+$/;
const DOMAIN_LABEL = /^(?!-)[a-z\d-]{1,63}(?<!-)$/i;

/** GoTrue trims nothing and takes ASCII only. */
export function parseEmail(typed: string): string {
  if (!typed) throw invalid("An email address is required");
  if (Buffer.byteLength(typed) > 255) throw invalid("An email address is too long");
  if (!isEmail(typed)) throw invalid("Unable to validate email address: invalid format");
  return typed.toLowerCase();
}

export function parsePhone(typed: string): string {
  const phone = typed.replace(/^\+/, "").replaceAll(" ", "");
  if (!/^[1-9]\d{1,14}$/.test(phone)) throw invalid("Invalid phone number format (E.164 required)");
  return phone;
}

export function isEmail(typed: string): boolean {
  const [local = "", domain = "", ...more] = typed.split("@");
  const wellFormed = LOCAL_PART.test(local) && domain.split(".").every((label) => DOMAIN_LABEL.test(label));
  return wellFormed && more.length === 0 && typed.length <= 255;
}
