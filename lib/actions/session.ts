"use server";

import { cookies } from "next/headers";
import * as z from "zod/mini";
import { fail, ok, type Result } from "@/lib/result";
import { runtime } from "@/lib/runtime/current";
import { completeSetup } from "@/lib/staff/complete-setup";
import { homeOf } from "@/lib/staff/roles";
import { setupSchema, signInSchema } from "@/lib/staff/schemas";
import { endSession } from "@/lib/staff/sessions";
import { browserMark } from "@/lib/staff/throttle";
import { DAY } from "@/lib/text/time";
import { guardedAction, publicAction } from "@/lib/web/action";
import { signIn, SignInRefused, signOut } from "@/lib/web/auth";
import { callerIp, currentCaller, deskCookie } from "@/lib/web/caller";

/** Returns the staff member's home page. */
async function passwordSignIn(credentials: z.infer<typeof signInSchema>): Promise<Result<string>> {
  try {
    await signIn("credentials", { ...credentials, redirect: false, redirectTo: "/" });
  } catch (error) {
    if (error instanceof SignInRefused) return fail(error.problem);
    throw error;
  }
  const { name, options } = deskCookie("browser");
  (await cookies()).set(name, browserMark(credentials.email), { ...options, maxAge: (365 * DAY) / 1000 });
  const { role } = await runtime()
    .db.selectFrom("staff")
    .select("role")
    .where("email", "=", credentials.email)
    .executeTakeFirstOrThrow();
  return ok(homeOf(role));
}

export const signInAction = publicAction(signInSchema, passwordSignIn);

export const setupAction = publicAction(setupSchema, async (input) => {
  const email = await completeSetup(await callerIp(), input);
  return email.ok ? passwordSignIn({ email: email.value, password: input.password }) : email;
});

export const signOutAction = guardedAction("self", z.object({}), async ({ ip }) => {
  // Here as well as in next-auth's event, which would hide a failure.
  await endSession((await currentCaller(false)).sessionId ?? "", ip);
  await signOut({ redirect: false, redirectTo: "/sign-in" });
  return ok(null);
});
