import type { EventFacts } from "@/lib/domain/audit-log/event";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import type { Adapters } from "@/lib/use-cases/context";
import { refusalOf } from "@/lib/use-cases/audit-log/audited";
import { openSession } from "./sessions";

type Claims = Record<string, unknown>;

/** The codes that the sign-in page accepts in its URL after a company sign-in has failed. */
export const COMPANY_REFUSALS = [
  "email_unverified",
  "not_staff",
  "other_identity",
  "access_denied",
  "desk_refused",
  "provider_failed",
] as const;
export type CompanyRefusal = (typeof COMPANY_REFUSALS)[number];

/** Providers write a true claim as a boolean, a number or text. */
function isTrue(claim: unknown): boolean {
  return claim === true || claim === 1 || (typeof claim === "string" && /^(true|1)$/i.test(claim));
}

/**
 * The email and the claim that it is verified must come from the same source. Entra's claim is the optional xms_edov.
 */
function vouchedEmail(sources: Claims[]): string | undefined {
  const vouching = sources.find(
    ({ email, email_verified, xms_edov }) => typeof email === "string" && isTrue(email_verified ?? xms_edov),
  );
  // ASCII only: Unicode's lower case turns a Kelvin sign into a k.
  return vouching && String(vouching.email).replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

/**
 * The first sign-in finds the staff member by email, and later ones only by issuer and subject. Returns a session id.
 */
export function signInWithCompany(
  adapters: Adapters,
  idToken: Claims,
  userinfo: Claims,
  ip: string | null,
): Promise<Result<string>> {
  const identity = { oidc_issuer: String(idToken.iss), oidc_subject: String(idToken.sub) };
  const email = vouchedEmail([idToken, userinfo]);
  return adapters.auditLog.write(async (trx, append) => {
    const members = trx.selectFrom("staff").selectAll();
    const bound = await members.where(({ and }) => and(identity)).executeTakeFirst();
    const staff = bound ?? (await members.where("email", "=", email ?? "").executeTakeFirst());
    const event: EventFacts = {
      by: { email: staff?.email ?? null, ip },
      action: "staff.sign_in",
      detail: { method: "company", address: email?.slice(0, 255) },
    };
    function refused(code: CompanyRefusal): Result<never> {
      const problem = problemFor(code);
      append(refusalOf(event, problem));
      return fail(problem);
    }

    if (!email) return refused("email_unverified");
    if (!staff || staff.disabled_at !== null) return refused("not_staff");
    if (!bound && staff.oidc_subject !== null) return refused("other_identity");
    await trx.updateTable("staff").set(identity).where("id", "=", staff.id).execute();
    // Nobody needs their set-up link now, and it would still set a password.
    await trx.deleteFrom("setup_links").where("staff_id", "=", staff.id).execute();
    append({ ...event, outcome: "ok" });
    return ok(await openSession(trx, staff.id, "oidc"));
  });
}
