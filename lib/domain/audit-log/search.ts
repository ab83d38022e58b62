import { ok, type Result } from "@/lib/domain/result/result";
import { invalid } from "@/lib/domain/text/fields";
import { holdsSecret } from "@/lib/domain/text/secrets";
import { wordsIn } from "./terms";

const MAX_LENGTH = 300;
const MAX_WORDS = 30;

/** Returns undefined for an empty search. The browser runs this check too, before it puts the text in a URL. */
export function parseSearch(typed: string): Result<string | undefined> {
  if (holdsSecret(typed))
    return invalid(
      "Your search contains a link or key, and Linkdesk never stores those. Search for the email or the ticket number instead.",
    );
  if (typed.length > MAX_LENGTH || wordsIn(typed).length > MAX_WORDS)
    return invalid(`A search can have at most ${MAX_WORDS} words and ${MAX_LENGTH} characters. Shorten it.`);
  return ok(
    typed
      .replace(/\p{Cc}/gu, " ")
      .toWellFormed()
      .trim() || undefined,
  );
}
