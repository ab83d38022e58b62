import "server-only";
import NextAuth, { CredentialsSignin, type NextAuthConfig, type User } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { cookies } from "next/headers";
import type { Problem } from "@/lib/result";
import { runtime } from "@/lib/runtime/current";
import { signInSchema } from "@/lib/staff/schemas";
import { endSession } from "@/lib/staff/sessions";
import { signInWithPassword } from "@/lib/staff/sign-in";
import { parseInput } from "@/lib/text/fields";
import { callerIp, deskCookie } from "./caller";

export class SignInRefused extends CredentialsSignin {
  constructor(readonly problem: Problem) {
    super();
    this.code = problem.code;
  }
}

type SignedIn = User & { sid?: string };

async function authorize(credentials: unknown): Promise<SignedIn> {
  const input = parseInput(signInSchema, credentials);
  const browser = (await cookies()).get(deskCookie("browser").name)?.value;
  const session = input.ok ? await signInWithPassword({ ...input.value, browser, ip: await callerIp() }) : input;
  if (!session.ok) throw new SignInRefused(session.problem);
  return { sid: session.value };
}

function configure(): NextAuthConfig {
  const { authSecret, config, logFault } = runtime();
  return {
    secret: authSecret,
    trustHost: true,
    providers: [Credentials({ authorize })],
    pages: { signIn: "/sign-in", error: "/sign-in" },
    session: { strategy: "jwt", maxAge: config.session.lifeMs / 1000 },
    cookies: { sessionToken: deskCookie("session") },
    callbacks: {
      jwt: ({ token, user }) => (user ? { sid: (user as SignedIn).sid } : token),
      // Only the guard says who is signed in.
      session: ({ session }) => ({ expires: session.expires }),
    },
    events: {
      signOut: async (message) => {
        if ("token" in message && typeof message.token?.sid === "string")
          await endSession(message.token.sid, await callerIp());
      },
    },
    logger: { error: (error) => (error instanceof CredentialsSignin ? undefined : logFault(error)) },
  };
}

export const { handlers, signIn, signOut } = NextAuth(configure);
