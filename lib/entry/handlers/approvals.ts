import * as z from "zod/mini";
import { ok } from "@/lib/domain/result/result";
import { guardedHandler } from "@/lib/entry/web/handler";
import { countWaiting, listApprovals, listOwnApprovals } from "@/lib/use-cases/approvals/list-approvals";

const nothing = z.object({});

export const listApprovalsHandler = guardedHandler("approvals.answer", nothing, listApprovals);
export const listOwnApprovalsHandler = guardedHandler("links.make", nothing, listOwnApprovals);
export const countWaitingHandler = guardedHandler("approvals.answer", nothing, async (context) =>
  ok(await countWaiting(context)),
);
