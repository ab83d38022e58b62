import "server-only";
import NextAuth, { CredentialsSignin, customFetch, type NextAuthConfig, type User } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { cookies } from "next/headers";
import type { Config } from "@/lib/adapters/config/config";
import type { Problem } from "@/lib/domain/result/result";
import { signInSchema } from "@/lib/domain/staff/schemas";
import { parseInput } from "@/lib/domain/text/fields";
import { runtime } from "@/lib/entry/process/current";
import { signInWithCompany } from "@/lib/use-cases/sign-in/company-sign-in";
import { endSession } from "@/lib/use-cases/sign-in/sessions";
import { signInWithPassword } from "@/lib/use-cases/sign-in/sign-in";
import { callerIp, deskCookie } from "./caller";
import { explainingRefusals, fetchFromProvider, logSignInFault } from "./provider-trouble";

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
  const session = input.ok
    ? await signInWithPassword(runtime(), { ...input.value, browser, ip: await callerIp() })
    : input;
  if (!session.ok) throw new SignInRefused(session.problem);
  return { sid: session.value };
}

/** next-auth has checked the token by now, but passes on only what the userinfo endpoint said. */
function claimsOf(idToken = ""): Record<string, unknown> {
  return JSON.parse(Buffer.from(idToken.split(".")[1] ?? "", "base64url").toString());
}

function companyProvider(oidc: NonNullable<Config["oidc"]>): NextAuthConfig["providers"][number] {
  // Okta says whether an email is verified only at the userinfo endpoint.
  return {
    id: "oidc",
    name: "Company",
    type: "oidc",
    ...oidc,
    idToken: false,
    checks: ["pkce", "state", "nonce"],
    [customFetch]: fetchFromProvider,
  };
}

function configure(): NextAuthConfig {
  const { authSecret, config } = runtime();
  return {
    secret: authSecret,
    trustHost: true,
    providers: [Credentials({ authorize }), ...(config.oidc ? [companyProvider(config.oidc)] : [])],
    pages: { signIn: "/sign-in", error: "/sign-in" },
    session: { strategy: "jwt", maxAge: config.session.lifeMs / 1000 },
    cookies: { sessionToken: deskCookie("session") },
    callbacks: {
      async signIn({ user, account, profile }) {
        if (account?.type !== "oidc") return true;
        const session = await signInWithCompany(runtime(), claimsOf(account.id_token), profile ?? {}, await callerIp());
        if (session.ok) (user as SignedIn).sid = session.value;
        return session.ok || `/sign-in?error=${session.problem.code}`;
      },
      jwt: ({ token, user }) => (user ? { sid: (user as SignedIn).sid } : token),
      // Only the guard says who is signed in.
      session: ({ session }) => ({ expires: session.expires }),
    },
    events: {
      signOut: async (message) => {
        if ("token" in message && typeof message.token?.sid === "string")
          await endSession(runtime(), message.token.sid, await callerIp());
      },
    },
    logger: { error: (error) => (error instanceof CredentialsSignin ? undefined : logSignInFault(error)) },
  };
}

const auth = NextAuth(configure);
export const { signIn, signOut } = auth;
export const handlers = { GET: explainingRefusals(auth.handlers.GET), POST: explainingRefusals(auth.handlers.POST) };
