import * as z from "zod/mini";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import { parseEmail } from "./email";
import { parseMailbox } from "./no-mailbox";
import { holdsCredential } from "./secrets";

export const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const MAX_REASON = 500;

/** The parser's message becomes the field's error. */
export function parsedBy<T>(parse: (typed: string) => Result<T>): z.ZodMiniTransform<Awaited<T>, string> {
  return z.transform((typed: string, context): T => {
    const parsed = parse(typed);
    if (parsed.ok) return parsed.value;
    context.issues.push({ code: "custom", message: parsed.problem.message, input: undefined });
    return z.NEVER;
  });
}

/** A text field that a parser reads. It counts as empty if it is left out. */
export function parsedText<T>(parse: (typed: string) => Result<T>): z.ZodMiniType<T, string | undefined> {
  return z.pipe(z._default(z.string("This field must be text."), ""), parsedBy(parse));
}

export function invalid(message: string): Result<never> {
  return fail({ code: "invalid_input", message });
}

export const emailField = parsedText(parseEmail);
/** For an email that an account is to get. */
export const mailboxField = parsedText(parseMailbox);
export const projectField = z
  .string("Name a project.")
  .check(z.regex(/^[a-z][\w-]{0,39}$/, "Choose one of Linkdesk's projects."));
export const projectSchema = z.object({ project: projectField });
export const idField = z.string().check(z.regex(UUID, "That is not an id."));

export const reasonField = parsedText((typed) => {
  if (typed.length > MAX_REASON) return invalid(`A reason can have at most ${MAX_REASON} characters. Shorten it.`);
  if (holdsCredential(typed))
    return invalid("The reason is saved in the audit log, so it cannot contain a link or key. Remove the link or key.");
  return ok(typed.trim());
});

/** The first fault of the input, as a problem on its field. */
export function parseInput<T>(schema: z.ZodMiniType<T>, input: unknown): Result<T> {
  const parsed = schema.safeParse(input);
  if (parsed.success) return ok(parsed.data);
  const issue = parsed.error.issues[0];
  const field = issue?.path.join(".");
  const worded = issue && issue.message !== "Invalid input";
  const message = worded
    ? issue.message
    : `Linkdesk cannot read ${field ? `“${field}”` : "this request"}. Check it, or reload the page.`;
  return fail({ code: "invalid_input", message, field });
}
