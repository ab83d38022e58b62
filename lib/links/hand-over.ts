import type { Account } from "@/lib/accounts/account";
import type { LinkReply } from "@/lib/gotrue/replies";
import { renderMessage, validityInWords } from "@/lib/messages/render";
import { DEFAULT_TEMPLATES, type Template } from "@/lib/messages/templates";
import type { Project } from "@/lib/projects/project";
import type { Problem } from "@/lib/result";
import { linkAddress } from "./link-address";
import type { LinkRequest } from "./schema";
import type { LinkChoice, LinkType } from "./types";

/** Whatever opens the account. It goes to the browser once and is kept nowhere. */
export interface LinkSecrets {
  actionLink: string;
  code: string;
  tokenHash: string;
  message: Template;
}

export interface HandedLink {
  type: LinkType;
  recipient: string;
  redirectTo: string;
  verificationType: string;
  verifiesAs: string;
  secrets: LinkSecrets;
}

export interface MadeLinks {
  /** The id of the desk's record. */
  id: number;
  type: LinkChoice;
  account: Account;
  links: HandedLink[];
  notes: Problem[];
  expiresAt: number | null;
}

export function handOver({ policy }: Project, request: LinkRequest, reply: LinkReply & { type: LinkType }): HandedLink {
  const { type, code, tokenHash, redirectTo, verificationType, verifiesAs, account } = reply;
  const actionLink = linkAddress(reply, policy);
  const message = renderMessage(DEFAULT_TEMPLATES[type], {
    link: actionLink,
    code,
    email: request.email,
    new_email: request.newEmail ?? "",
    name: account.name ?? "",
    project: policy.name,
    validity: validityInWords(policy.lifetimeSeconds && policy.lifetimeSeconds * 1000),
  });
  const recipient = (type === "email_change_new" && request.newEmail) || request.email;
  return {
    type,
    recipient,
    redirectTo,
    verificationType,
    verifiesAs,
    secrets: { actionLink, code, tokenHash, message },
  };
}
