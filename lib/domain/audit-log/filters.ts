import * as z from "zod/mini";
import { ok, type Result } from "@/lib/domain/result/result";
import { parseEmail } from "@/lib/domain/text/email";
import { invalid, parsedText, UUID } from "@/lib/domain/text/fields";
import { OUTCOMES } from "./event";
import { parseSearch } from "./search";

function optional<T>(parse: (text: string) => Result<T>): z.ZodMiniType<T | undefined, string | undefined> {
  return parsedText<T | undefined>((typed) =>
    typed.length > 300
      ? invalid("A filter can have at most 300 characters.")
      : typed.trim()
        ? parse(typed.trim())
        : ok(undefined),
  );
}

function day(text: string): Result<string> {
  const real = /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text);
  return real ? ok(text) : invalid("Write a date as year-month-day, such as 2026-01-31.");
}

const plain = (text: string): Result<string> =>
  /\p{Cc}/u.test(text) ? invalid("A filter cannot contain control characters.") : ok(text.toLowerCase());

/** History's filters, as they appear in its URL. Dates are days in UTC, and both ends are included. */
export const filtersSchema = z.object({
  q: parsedText(parseSearch),
  staff: optional(plain),
  account: optional((text) => (UUID.test(text) ? plain(text) : parseEmail(text))),
  /** A type of link, or any other action. */
  type: optional(plain),
  outcome: optional((text) => {
    const outcome = OUTCOMES.find((each) => each === text);
    return outcome ? ok(outcome) : invalid(`The outcome must be one of: ${OUTCOMES.join(", ")}.`);
  }),
  from: optional(day),
  to: optional(day),
  /** The cursor: only events before this one. */
  before: optional((text) =>
    /^\d{1,15}$/.test(text) ? ok(Number(text)) : invalid("That page does not exist. Go back to the newest events."),
  ),
});

export type Filters = Partial<z.infer<typeof filtersSchema>>;
