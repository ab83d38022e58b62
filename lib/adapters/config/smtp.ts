import { domainToASCII } from "node:url";
import { emailIn } from "@/lib/domain/text/email";
import type { Environment } from "./environment";
import { OperatorError } from "./operator-error";
import { allOrNone } from "./values";

export interface SmtpSettings {
  url: string;
  from: string;
}

const ENCODE = "Percent-encode the user name and password: / as %2F, # as %23, ? as %3F, @ as %40 and % itself as %25.";
const COUNTS = ["maxConnections", "maxMessages", "rateLimit", "rateDelta"];
const TIMEOUTS = ["connectionTimeout", "greetingTimeout", "socketTimeout", "dnsTimeout"];

function decodes(text: string): boolean {
  try {
    decodeURIComponent(text);
    return true;
  } catch {
    return false;
  }
}

function checkUrl(value: string): void {
  const url = URL.canParse(value) ? new URL(value) : undefined;
  if (!url || !/^smtps?:$/.test(url.protocol) || !/^([\w.-]+|\[.+\])$/.test(domainToASCII(url.hostname)))
    throw new OperatorError(`SMTP_URL must be a URL such as smtps://user:password@smtp.example.com. ${ENCODE}`);
  // An @ after the host means that a /, ? or # cut the password short, and that part of it was read as the host.
  const rest = url.pathname + url.search.replace(/[?&]proxy=\w+:\/\/[^&]*/, "") + url.hash;
  if (rest.includes("@") || !decodes(url.username) || !decodes(url.password))
    throw new OperatorError(`SMTP_URL has a character that a URL reserves. ${ENCODE}`);
  for (const name of [...COUNTS, ...TIMEOUTS])
    if (!url.searchParams.getAll(name).every((given) => /^(\d{1,9}|Infinity)$/.test(given)))
      throw new OperatorError(`${name} in SMTP_URL must be a whole number.`);
  if (!url.searchParams.getAll("proxy").every((given) => URL.canParse(given)))
    throw new OperatorError("proxy in SMTP_URL must be a URL such as http://proxy.example.com:3128.");
}

export function readSmtp(env: Environment): SmtpSettings | undefined {
  allOrNone(env, ["SMTP_URL", "SMTP_FROM"]);
  if (!env.SMTP_URL || !env.SMTP_FROM) return undefined;
  checkUrl(env.SMTP_URL);
  if (!emailIn(env.SMTP_FROM))
    throw new OperatorError("SMTP_FROM must be one address, such as Support <support@example.com>.");
  return { url: env.SMTP_URL, from: env.SMTP_FROM };
}
