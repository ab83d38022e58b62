import type { Result } from "@/lib/domain/result/result";
import type { Policy } from "./policy";
import { readEmailRule, readDomainRule } from "./email-rule";
import { readStoredRule } from "./metadata-rule";
import type { MetadataRule } from "./read-metadata";

export interface Readings {
  /** Each ends the sentence "An account is protected if…". */
  understood: string[];
  /** A sentence for each saved rule that may protect nobody. */
  faults: string[];
}

function metadataInWords({ path, value }: MetadataRule): string {
  if (value === "*") return `its app metadata has any value for “${path}”`;
  return `“${path}” in its app metadata is or includes “${value}”${value.includes("*") ? ", where * matches any text" : ""}`;
}

const emailInWords = (email: string): string =>
  email.includes("*") ? `its email matches ${email}, where * matches any text` : `its email is ${email}`;

const domainInWords = (domain: string): string =>
  domain.startsWith(".") ? `its email ends in ${domain}` : `its email is at ${domain} or a subdomain`;

/** How Linkdesk reads a policy's saved rules. */
export function readingsOf(policy: Policy): Readings {
  const readings: Readings = { understood: [], faults: [] };
  function note<T>(rules: string[], read: (rule: string) => Result<T>, inWords: (value: T) => string[]): void {
    for (const rule of rules) {
      const result = read(rule);
      if (result.ok) readings.understood.push(...inWords(result.value));
      else
        readings.faults.push(
          `The saved rule “${rule}” may not match any account. ${result.problem.message.replace(/^Line \d+: /, "")}`,
        );
    }
  }
  note(policy.protectedAddresses, readEmailRule, (email) => [emailInWords(email)]);
  note(policy.protectedDomains, readDomainRule, (domain) => [domainInWords(domain)]);
  note(policy.protectedMetadata, readStoredRule, (rules) => rules.map(metadataInWords));
  return { ...readings, understood: [...new Set(readings.understood)] };
}
