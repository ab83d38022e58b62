import { MESSAGES } from "@/lib/domain/languages/messages";
import type { MessageWords } from "@/lib/domain/languages/words";
import type { LinkType } from "@/lib/domain/link/types";
import type { Brand } from "./brand";
import type { Block, Mail } from "./mail";
import {
  bodyTemplateOf,
  fillerFor,
  renderMessage,
  type Secret,
  type Template,
  usesPlaceholder,
  type Wording,
} from "./render";

interface LinkMail {
  to: string;
  type: LinkType;
  wording: Wording;
  secret: Secret;
  lifeMs: number | null;
  brand: Brand;
}

interface Filling {
  fill: (text: string) => string;
  code: string;
  words: MessageWords;
}

const LINK = /\{\{\s*link\s*\}\}/;
const CODE = /\{\{\s*code\s*\}\}/;
const CODE_ON_ITS_OWN_LINE = /^[ \t]*\{\{\s*code\s*\}\}[ \t]*$/m;
const BLANK_LINE = /\n\s*\n/;
/** What closed the sentence or the brackets that a link stood in. Below a button it would look like a mistake. */
const AFTER_LINK = /^[.,;:!?。、)>\]]+/;
const BEFORE_LINK = /[(<[]$/;

function paragraphOf(text: string, { fill, code }: Filling): Block[] {
  const spans = text
    .trim()
    .split(CODE)
    .flatMap((piece, index) => [
      ...(index > 0 ? [{ text: code, isCode: true }] : []),
      { text: fill(piece), isCode: false },
    ]);
  return spans.some((span) => span.text.trim()) ? [{ kind: "paragraph", spans }] : [];
}

/** The code gets a box where the template gives it a line of its own, or keeps the default sentence about it. */
function blocksOfParagraph(paragraph: string, filling: Filling): Block[] {
  const { words, code } = filling;
  const text = paragraph.trim() === words.orCode ? `${words.codeLabel}\n{{code}}` : paragraph;
  return text
    .split(CODE_ON_ITS_OWN_LINE)
    .flatMap((piece, index): Block[] => [
      ...(index > 0 ? [{ kind: "code", code } as const] : []),
      ...paragraphOf(piece, filling),
    ]);
}

function blocksOf(text: string, filling: Filling): Block[] {
  return text.split(BLANK_LINE).flatMap((paragraph) => blocksOfParagraph(paragraph, filling));
}

/**
 * Lays out the template, and not the finished text, so that nothing in a customer's name can become a button, a code or
 * a paragraph. The first {{link}} is the button.
 */
function layOut(body: string, button: Block, filling: Filling): Block[] {
  const link = LINK.exec(body);
  if (!link) return blocksOf(body, filling);
  const before = body.slice(0, link.index).replace(BEFORE_LINK, "");
  const after = body.slice(link.index + link[0].length).replace(AFTER_LINK, "");
  return [...blocksOf(before, filling), button, ...blocksOf(after, filling)];
}

function withExpiry({ subject, body }: Template): Template {
  return { subject, body: usesPlaceholder(body, "validity") ? body : `${body}\n\n{{validity}}` };
}

/** The mail that carries a link, as plain text and as the content of its HTML part. */
export function linkMail({ to, type, wording: given, secret, lifeMs, brand }: LinkMail): Mail {
  // The brand may have changed since the link was generated.
  const values = { ...given.values, project: brand.name, contact: brand.contact };
  const wording = { ...given, values, template: withExpiry(given.template) };
  const { subject, body } = renderMessage(wording, secret, lifeMs);
  const { language } = wording.validity;
  const words = MESSAGES[language];
  const button: Block = { kind: "button", label: words.types[type].button, href: secret.link };
  const blocks = layOut(bodyTemplateOf(wording), button, {
    fill: fillerFor(wording, secret, lifeMs),
    code: secret.code,
    words,
  });
  const link = blocks.includes(button) ? secret.link : undefined;
  return { to, subject, body, content: { brand, language, heading: wording.heading ?? subject, blocks, link } };
}
