"use server";

import { cookies } from "next/headers";
import * as z from "zod/mini";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import { homeOf } from "@/lib/domain/staff/roles";
import { changePasswordSchema, enrolSchema, setupSchema, signInSchema } from "@/lib/domain/staff/schemas";
import { DAY } from "@/lib/domain/text/time";
import { guardedAction, publicAction } from "@/lib/entry/web/action";
import { signIn, SignInRefused, signOut } from "@/lib/entry/web/auth";
import { callerIp, currentCaller, deskCookie } from "@/lib/entry/web/caller";
import { returnPath } from "@/lib/entry/web/return-path";
import type { Adapters } from "@/lib/use-cases/context";
import { welcomesFirstAdmin } from "@/lib/use-cases/settings/set-up";
import { enrolAuthenticator } from "@/lib/use-cases/sign-in/authenticator";
import { changePassword } from "@/lib/use-cases/sign-in/change-password";
import { endSession } from "@/lib/use-cases/sign-in/sessions";
import { browserMark } from "@/lib/use-cases/sign-in/throttle";
import { completeSetup } from "@/lib/use-cases/staff/complete-setup";

/** Returns the staff member's home page. */
async function passwordSignIn(adapters: Adapters, credentials: z.infer<typeof signInSchema>): Promise<Result<string>> {
  try {
    await signIn("credentials", { code: "", ...credentials, redirect: false, redirectTo: "/" });
  } catch (error) {
    if (error instanceof SignInRefused) return fail(error.problem);
    throw error;
  }
  const { name, options } = deskCookie("browser");
  (await cookies()).set(name, browserMark(adapters, credentials.email), { ...options, maxAge: (365 * DAY) / 1000 });
  const { role } = await adapters.db
    .selectFrom("staff")
    .select("role")
    .where("email", "=", credentials.email)
    .executeTakeFirstOrThrow();
  return ok(homeOf(role));
}

export const signInAction = publicAction(signInSchema, passwordSignIn);

export const setupAction = publicAction(setupSchema, async (adapters, input) => {
  const email = await completeSetup(adapters, await callerIp(), input);
  if (!email.ok) return email;
  const home = await passwordSignIn(adapters, { email: email.value, password: input.password });
  return home.ok && (await welcomesFirstAdmin(adapters, email.value)) ? ok("/settings?welcome=1") : home;
});

/** Returns the provider's URL for the browser to go to. */
export const companySignInAction = publicAction(
  z.object({ next: z.optional(z.string()) }),
  async (adapters, { next }) => {
    const unreachable = fail(problemFor("company_unreachable"));
    if (!adapters.config.oidc) return unreachable;
    const url: string = await signIn("oidc", { redirect: false, redirectTo: returnPath(next) ?? "/" }).catch(() => "");
    return url.includes("client_id=") ? ok(url) : unreachable;
  },
);

export const enrolAction = guardedAction("self", enrolSchema, async (context, input) =>
  enrolAuthenticator(context, input, (await currentCaller(false)).sessionId),
);

export const changePasswordAction = guardedAction("self", changePasswordSchema, async (context, input) =>
  changePassword(context, input, (await currentCaller(false)).sessionId),
);

export const signOutAction = guardedAction("self", z.object({}), async (context) => {
  // next-auth's signOut event also ends the session, but it would hide a failure.
  await endSession(context, (await currentCaller(false)).sessionId ?? "", context.actor.ip);
  await signOut({ redirect: false, redirectTo: "/sign-in" });
  return ok(null);
});
