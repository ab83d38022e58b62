import { changesEmail, type LinkType } from "@/lib/domain/link/types";
import { holdsSecret } from "@/lib/domain/text/secrets";
import { PLACEHOLDER, PLACEHOLDERS } from "./render";
import type { Template } from "./render";

const LIMITS = { subject: 200, body: 5000 };

export function placeholdersFor(type: LinkType): string[] {
  return PLACEHOLDERS.filter((name) => name !== "new_email" || changesEmail(type));
}

export function templateFault(type: LinkType, part: keyof Template, text: string): string | undefined {
  if (text.length > LIMITS[part]) return `The ${part} can have at most ${LIMITS[part]} characters. Shorten it.`;
  if (!text.trim()) return `Write a ${part}.`;
  const names = [...text.matchAll(PLACEHOLDER)].map(([, name = ""]) => name);
  const known = placeholdersFor(type);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined)
    return `{{${unknown}}} is not a placeholder here. Use one of: ${known.map((name) => `{{${name}}}`).join(" ")}`;
  if (/\{\{|\}\}/.test(text.replace(PLACEHOLDER, ""))) return "A placeholder is missing a brace. Write it as {{name}}.";
  if (holdsSecret(text))
    return "This text contains a real link or key, which must not be saved in a template. Write {{link}} instead.";
  const carriesSecret = names.includes("link") || names.includes("code");
  if (part === "subject")
    return carriesSecret
      ? "Subjects are saved in browser history and mail logs. Move {{link}} and {{code}} to the body."
      : undefined;
  return carriesSecret
    ? undefined
    : "The message has neither {{link}} nor {{code}}, so the customer could not use it. Add at least one of them.";
}
