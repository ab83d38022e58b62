import * as z from "zod/mini";
import { parseConfirmRoute } from "@/lib/domain/link/confirm-route";
import { isAbsolute, isPath, malformation, parseRedirect } from "@/lib/domain/link/redirect";
import { LINK_CHOICES, LINK_TYPES, type LinkType } from "@/lib/domain/link/types";
import { templateFault } from "@/lib/domain/messages/check-template";
import { SESSION_STORES } from "@/lib/domain/messages/continue-page";
import { LANGUAGES } from "@/lib/domain/languages/language";
import type { Template } from "@/lib/domain/messages/render";
import { withoutDefaults } from "@/lib/domain/messages/templates";
import { ok, type Result } from "@/lib/domain/result/result";
import { invalid, parsedBy, parsedText, projectField } from "@/lib/domain/text/fields";
import { parseAccentColour, parseLogo, parseSupportContact } from "./brand-fields";
import { readEmailRule, readDomainRule } from "./email-rule";
import { parseLifetime } from "./lifetime";
import { ruleAsText } from "./metadata-rule";
import type { Policy } from "./policy";
import { parsePublishableKey } from "./publishable-key";
import { readMetadataRules } from "./read-metadata";

const MAX_LINES = 500;
const MAX_PRESETS = 12;

function linesOf<T>(
  parse: (line: string) => Result<T>,
  most = MAX_LINES,
  between?: RegExp,
): z.ZodMiniType<T[], string | undefined> {
  return parsedText((typed) => {
    const values = new Set<T>();
    for (const [index, line] of typed.split(/\r\n?|\n/).entries()) {
      for (const item of between ? line.split(between) : [line]) {
        if (!item.trim()) continue;
        const parsed = parse(item.trim());
        if (!parsed.ok) return invalid(`Line ${index + 1}: ${parsed.problem.message}`);
        if (values.add(parsed.value).size > most)
          return invalid(`This list can have at most ${most} lines. Shorten it.`);
      }
    }
    return ok([...values]);
  });
}

/** A tab or a program from before this field existed does not send it, and must not empty it. */
function keptIfLeftOut(parse: (typed: string) => Result<string>): z.ZodMiniOptional<z.ZodMiniType<string, string>> {
  return z.optional(z.pipe(z.string("This field must be text."), parsedBy(parse)));
}

function wholeRedirect(typed: string): Result<string> {
  const parsed = parseRedirect(typed);
  const fault = parsed.ok && malformation(parsed.value);
  if (fault) return invalid(`Browsers cannot open this URL: ${fault}.`);
  return parsed.ok && parsed.value && !isAbsolute(parsed.value) && !isPath(parsed.value)
    ? invalid("Enter a path in your app, such as /reset, or a full URL, such as https://app.example.com/reset.")
    : parsed;
}

/** Tokens are sent to these, so they are plain web URLs. */
function webUrlField(
  example: string,
  tidy: (url: URL) => string = ({ href }) => href,
): z.ZodMiniType<string, string | undefined> {
  return parsedText((typed) => {
    const text = typed.trim();
    if (!text) return ok("");
    const url = text.length <= 500 && /^https?:\/\/\S+$/i.test(text) && URL.canParse(text) ? new URL(text) : null;
    return url && !url.username && !text.includes("#")
      ? ok(tidy(url))
      : invalid(`Enter an http or https URL without a # or user name, such as ${example}.`);
  });
}

function metadataRules(typed: string): Result<string[]> {
  const read = readMetadataRules(typed);
  if (!read.ok) return read;
  const rules = [...new Set(read.value.map(ruleAsText))];
  return rules.length > MAX_LINES ? invalid(`This list can have at most ${MAX_LINES} rules. Shorten it.`) : ok(rules);
}

function templateOf(type: LinkType): z.ZodMiniType<Template, Partial<Template>> {
  const part = (name: keyof Template): z.ZodMiniType<string, string | undefined> =>
    parsedText((typed) => {
      const fault = templateFault(type, name, typed);
      return fault ? invalid(fault) : ok(typed.replace(/\r\n?/g, "\n").trim());
    });
  return z.object({ subject: part("subject"), body: part("body") });
}

const everyTemplate = z.object(
  Object.fromEntries(LINK_TYPES.map((type) => [type, templateOf(type)])) as Record<
    LinkType,
    ReturnType<typeof templateOf>
  >,
);

export const appUrlField = webUrlField("https://app.example.com", ({ origin, pathname }) =>
  `${origin}${pathname}`.replace(/\/+$/, ""),
);

/**
 * Every policy field must be listed here, or this does not compile. A field that a caller leaves out keeps its value.
 */
type FormFields = { [Field in keyof Policy]: z.ZodMiniType<Policy[Field] | undefined> } & Record<
  "project" | "basis",
  z.ZodMiniType<string>
>;

export const policySchema = z.object({
  project: projectField,
  basis: z.string(),
  name: z
    .string()
    .check(
      z.trim(),
      z.minLength(1, "Give the project a name."),
      z.maxLength(60, "A name can have at most 60 characters."),
    ),
  accentColour: keptIfLeftOut(parseAccentColour),
  logo: keptIfLeftOut(parseLogo),
  supportContact: keptIfLeftOut(parseSupportContact),
  production: z.boolean(),
  lifetimeSeconds: parsedText(parseLifetime),
  redirectPresets: linesOf(wholeRedirect, MAX_PRESETS),
  defaultRedirects: z.pipe(
    z.partialRecord(z.enum(LINK_CHOICES), parsedText(wholeRedirect)),
    z.transform((all): Policy["defaultRedirects"] => Object.fromEntries(Object.entries(all).filter(([, to]) => to))),
  ),
  publicAuthUrl: webUrlField(
    "https://api.example.com/auth/v1",
    ({ origin, pathname }) => origin + pathname.replace(/(\/verify)?\/*$/, ""),
  ),
  appUrl: appUrlField,
  confirmRoute: parsedText(parseConfirmRoute),
  supportTypes: z.array(z.enum(LINK_TYPES)).check(z.maxLength(LINK_TYPES.length)),
  protectedAddresses: linesOf(readEmailRule),
  protectedDomains: linesOf(readDomainRule, MAX_LINES, /[,;]/),
  protectedMetadata: parsedText(metadataRules),
  continuePageUrl: webUrlField("https://app.example.com/continue.html"),
  pageSetsPasswords: z.optional(z.boolean()),
  pageSignsIn: z.optional(z.boolean()),
  sessionStore: z.optional(z.enum(SESSION_STORES)),
  sessionKey: z.optional(
    z
      .string()
      .check(
        z.trim(),
        z.regex(/^[\w.:-]{0,100}$/, "A session key can have up to 100 letters, digits and the characters _ . : and -."),
      ),
  ),
  publishableKey: parsedText(parsePublishableKey),
  signInUrl: webUrlField("https://app.example.com/sign-in"),
  templates: z.pipe(everyTemplate, z.transform(withoutDefaults)),
  translations: z.optional(z.partialRecord(z.enum(LANGUAGES), z.partial(everyTemplate))),
  defaultLanguage: z.optional(z.enum(LANGUAGES)),
  sendOnly: z.boolean(),
  notifyOwner: z.boolean(),
  adminsNeedApproval: z.optional(z.boolean()),
} satisfies FormFields);

export type PolicyForm = z.input<typeof policySchema>;
