import type { ApiCall } from "@/lib/domain/api/request";
import type { LinkRequest } from "@/lib/domain/link/schema";
import { problemFor } from "@/lib/domain/result/problem-for";
import { ok, type Result } from "@/lib/domain/result/result";
import type { MadeLinks } from "@/lib/domain/views/made-links";
import type { Context } from "@/lib/use-cases/context";
import { type ApiAnswer, deskField } from "./answer";
import { makeForToken } from "./make-for-token";

function replyFor(made: MadeLinks, wantsSafeLink: boolean): ApiAnswer & Record<string, unknown> {
  const [link] = made.links;
  if (!link?.secrets) throw new Error("A token that may see links received no link");
  const { actionLink, safeLink, code, tokenHash } = link.secrets;
  // The caller writes its own message.
  const notes = made.notes.filter((note) => note.code !== "language_missing");
  return {
    ...made.user,
    action_link: (wantsSafeLink && safeLink) || actionLink,
    email_otp: code,
    hashed_token: tokenHash,
    verification_type: link.verificationType,
    redirect_to: link.redirectTo,
    // Supabase's clients put this into the user, which programs log, so no link may go here.
    linkdesk: deskField({ ...made, notes }),
  };
}

/** Answers as GoTrue's `generate_link` does. */
export function generateLink(
  context: Context,
  request: LinkRequest,
  call?: Pick<ApiCall, "safeLink">,
): Promise<Result<ApiAnswer>> {
  return makeForToken(context, request, {
    closed: ({ policy }) => (policy.sendOnly ? problemFor("send_only") : null),
    deliver: (made) => ok(replyFor(made, call?.safeLink ?? false)),
  });
}
