"use server";

import { makeLink } from "@/lib/links/make-link";
import { revokeLink, revokeSchema } from "@/lib/links/revoke-link";
import { linkRequestSchema } from "@/lib/links/schema";
import { shortenLife, shortenSchema } from "@/lib/links/shorter-life";
import { sendLink, sendSchema } from "@/lib/messages/send-link";
import { guardedAction } from "@/lib/web/action";

export const makeLinkAction = guardedAction("links.make", linkRequestSchema, makeLink);
export const sendLinkAction = guardedAction("links.send", sendSchema, sendLink);
export const revokeLinkAction = guardedAction("links.revoke", revokeSchema, revokeLink);
export const shortenLifeAction = guardedAction("links.revoke", shortenSchema, shortenLife);
