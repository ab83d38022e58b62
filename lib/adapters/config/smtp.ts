import { domainToASCII } from "node:url";
import type { Environment } from "./environment";
import { readSender, senderVariable } from "./mail-sender";
import { OperatorError } from "./operator-error";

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
    throw new OperatorError(`SMTP_URL contains a character that is reserved in URLs. ${ENCODE}`);
  for (const name of [...COUNTS, ...TIMEOUTS])
    if (!url.searchParams.getAll(name).every((given) => /^(\d{1,9}|Infinity)$/.test(given)))
      throw new OperatorError(`${name} in SMTP_URL must be a whole number.`);
  if (!url.searchParams.getAll("proxy").every((given) => URL.canParse(given)))
    throw new OperatorError("proxy in SMTP_URL must be a URL such as http://proxy.example.com:3128.");
}

export function readSmtp(env: Environment): SmtpSettings | undefined {
  const fromVariable = senderVariable(env);
  if (!env.SMTP_URL) {
    if (fromVariable && !env.MAIL_PROVIDER)
      throw new OperatorError(`SMTP_URL is missing: ${fromVariable} needs either it or MAIL_PROVIDER.`);
    return undefined;
  }
  const from = fromVariable && env[fromVariable];
  if (!from) throw new OperatorError("SMTP_FROM is missing: SMTP_URL needs a sender. Set SMTP_FROM or MAIL_FROM.");
  checkUrl(env.SMTP_URL);
  // This only checks the value. Nodemailer gets it as it was written.
  readSender(env, fromVariable);
  return { url: env.SMTP_URL, from };
}
