import { distance } from "fastest-levenshtein";
import type { Environment } from "./environment";
import { OperatorError } from "./operator-error";

const PROTECTING = [
  "LINKDESK_REQUIRE_TOTP",
  "LINKDESK_SESSION_IDLE_MINUTES",
  "LINKDESK_SESSION_HOURS",
  "LINKDESK_LINKS_PER_HOUR",
  "LINKDESK_LINKS_PER_ACCOUNT_PER_HOUR",
  "LINKDESK_TRUSTED_PROXIES",
];
const SAME_FAMILY = /^LINKDESK_(REQUIRED?|SESSIONS?|LINKS?|TRUST(ED)?|TOTP|MFA|2FA)(_|$)/;

/**
 * A limit whose name is misspelt would silently have no effect. Other unknown names are allowed, because platforms add
 * their own.
 */
export function refuseMisspelt(env: Environment): void {
  for (const name of Object.keys(env).filter((each) => !PROTECTING.includes(each))) {
    const upper = name.toUpperCase();
    const [meant = ""] = PROTECTING.toSorted((one, other) => distance(upper, one) - distance(upper, other));
    if (distance(upper, meant) <= 2 || SAME_FAMILY.test(upper))
      throw new OperatorError(
        `${name} is not a setting, so it would have no effect. Remove it, or rename it to ${meant}.`,
      );
  }
}
