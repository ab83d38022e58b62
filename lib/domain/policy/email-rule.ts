import { ok, refuse, type Result } from "@/lib/domain/result/result";
import { asciiDomain, parseEmail } from "@/lib/domain/text/email";

const invalid = (message: string): Result<never> => refuse("invalid_input", message);

/** A suffix alone, such as `.gov`, keeps its dot. That distinguishes it from a name whose suffix was forgotten. */
export function readDomainRule(typed: string): Result<string> {
  const text = typed.replace(/^["'“‘]|["'”’]$/g, "");
  if (/^(https?:\/\/|(\*?@)?www\.)/i.test(text))
    return invalid("That is a website. Enter only what follows the @ in an email address, such as example.com.");
  const domain = asciiDomain(text.replace(/^(\*?@)?(\*?\.)?|\.$/g, ""));
  if (!domain) return invalid("Enter one domain per line, such as example.com.");
  if (domain.includes(".")) return ok(domain);
  return /^\*?\./.test(text)
    ? ok(`.${domain}`)
    : invalid(
        `Enter the whole domain, such as ${domain}.com. To protect every email that ends in .${domain}, start with the dot.`,
      );
}

export function readEmailRule(typed: string): Result<string> {
  const email = parseEmail(typed);
  if (!email.ok) return email;
  const [local = "", domain = ""] = email.value.split("@");
  if (/[%?^{}|`]|^['/]|\.\+$|^\.\*/.test(local))
    return invalid(
      "Enter a plain email address. The only wildcard that you can use is a * before the @, such as admin*@example.com.",
    );
  return domain.includes(".") ? email : invalid("Enter the full email address, such as ada@example.com.");
}
