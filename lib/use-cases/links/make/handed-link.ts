import type { LinkRequest } from "@/lib/domain/link/schema";
import type { LinkReply } from "@/lib/domain/link/server";
import type { LinkType } from "@/lib/domain/link/types";
import { adviceFor } from "@/lib/domain/messages/advice";
import { type Language, LANGUAGES } from "@/lib/domain/languages/language";

import { phrasingFor } from "@/lib/domain/messages/templates";
import { may } from "@/lib/domain/staff/roles";
import type { HandedLink } from "@/lib/domain/views/made-links";
import type { Context } from "@/lib/use-cases/context";
import { sealEnvelope } from "@/lib/use-cases/links/send/envelope";
import { linkUrls } from "@/lib/use-cases/projects/link-urls";
import type { Project } from "@/lib/use-cases/projects/project";

export function handOver(
  context: Context,
  project: Project,
  request: LinkRequest,
  linkId: number,
  reply: LinkReply & { type: LinkType },
  { noted, language, needsBoth }: { noted: string[]; language: Language; needsBoth: boolean | undefined },
): HandedLink {
  const { type, code, tokenHash, verificationType, verifiesAs, account } = reply;
  const { policy, mailer } = project;
  const { actionLink, safeLink, codePage, landing } = linkUrls(project, type, request.redirectTo, reply);
  const codeAddress = (type === "email_change_new" && request.newEmail) || request.email;
  // An address that was never confirmed may be a stranger's, whom the second link of a change would sign in.
  const recipient = (account.confirmedAt === null && request.newEmail) || codeAddress;
  const values = {
    email: request.email,
    new_email: request.newEmail ?? "",
    name: account.name ?? "",
    project: policy.name,
  };
  const advice = adviceFor(type, noted, needsBoth);
  const phrasings = Object.fromEntries(
    LANGUAGES.map((each) => [each, phrasingFor(policy, type, each, advice)]),
  ) as HandedLink["phrasings"];
  return {
    ...phrasings[language],
    values,
    phrasings,
    codePage,
    type,
    recipient,
    codeAddress,
    redirectTo: landing.url,
    verificationType,
    verifiesAs,
    secrets:
      policy.sendOnly && !may(context.actor.role, "links.always_see")
        ? null
        : { actionLink, safeLink, code, tokenHash },
    envelope:
      mailer &&
      sealEnvelope(context, {
        values,
        advice,
        language,
        linkId,
        type,
        recipient,
        secret: { link: safeLink ?? actionLink, code },
      }),
  };
}
