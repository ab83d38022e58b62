"use server";

import { linkRequestSchema } from "@/lib/domain/link/schema";
import { guardedAction } from "@/lib/entry/web/action";
import { inSession } from "@/lib/entry/web/in-session";
import {
  answerApproval,
  answerSchema,
  approvalSchema,
  withdrawApproval,
} from "@/lib/use-cases/approvals/answer-approval";
import { askForSealed, askSchema } from "@/lib/use-cases/approvals/ask-approval";
import { askForLink } from "@/lib/use-cases/links/make/ask-for-link";

export const askForLinkAction = guardedAction("links.make", linkRequestSchema, askForLink);
export const askApprovalAction = guardedAction("approvals.answer", askSchema, askForSealed);
export const answerApprovalAction = guardedAction("approvals.answer", answerSchema, inSession(answerApproval));
export const withdrawApprovalAction = guardedAction("links.make", approvalSchema, withdrawApproval);
