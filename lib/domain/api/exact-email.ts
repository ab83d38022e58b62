import { ok, type Result } from "@/lib/domain/result/result";
import { isPlainEmail } from "@/lib/domain/text/email";
import { invalid } from "@/lib/domain/text/fields";

/** Some mail libraries decode `=?utf-8?q?…?=` (RFC 2047) inside an email, where it can spell any other. */
const ENCODED_WORD = /=\?[^?]*\?[bq]\?.*\?=/i;
/** Postfix and Sendmail can forward `ada%example.org@…` and `example.org!ada@…` to ada@example.org. */
const NAMES_ANOTHER_HOST = /%[a-z0-9-]+(\.[a-z0-9-]+)+[%@]|^[a-z0-9-]+(\.[a-z0-9-]+)+!/i;

/**
 * A program mails the link to the text that it was given. If Linkdesk cleaned that text up first, the link could be for
 * one person and the mail for another. So the text must be the email itself, in any case.
 */
export function parseExactEmail(given: string): Result<string> {
  if (!isPlainEmail(given))
    return invalid(
      "Give only the email, such as ada@example.com. It can have at most 255 ASCII characters, and no name, brackets, quotes or spaces.",
    );
  if (ENCODED_WORD.test(given) || NAMES_ANOTHER_HOST.test(given))
    return invalid(
      "Some mail software would deliver messages for this email to a different mailbox. Use another email.",
    );
  return ok(given.toLowerCase());
}
