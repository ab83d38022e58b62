import type { Language } from "@/lib/domain/languages/language";
import type { Brand } from "./brand";
import type { Template } from "./render";

/** A piece of a paragraph. A code within a sentence is highlighted. */
export interface Span {
  text: string;
  isCode: boolean;
}

export type Block =
  | { kind: "paragraph"; spans: Span[] }
  | { kind: "button"; label: string; href: string }
  | { kind: "code"; code: string };

/** What the HTML part of an email shows, from top to bottom. Every string in it is plain text. */
export interface MailContent {
  brand: Brand;
  language: Language;
  heading: string;
  blocks: Block[];
  /** The button's URL, for the small print. */
  link?: string;
}

/** `subject` and `body` are the whole mail as plain text. */
export interface Mail extends Template {
  to: string;
  content: MailContent;
}

/** An email in the sandbox's inbox. */
export interface Received extends Template {
  id: number;
  at: number;
  to: string;
}

/** An image that travels with the mail. The HTML refers to it as `cid:` and its id. */
export interface InlineImage {
  id: string;
  filename: string;
  contentType: string;
  base64: string;
}

/** An email as it is handed to a provider. */
export interface RenderedMail {
  to: string;
  subject: string;
  text: string;
  html: string;
  images: InlineImage[];
}
