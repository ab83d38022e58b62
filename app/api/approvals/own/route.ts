import { listOwnApprovalsHandler } from "@/lib/entry/handlers/approvals";
import type { ReadHandlers } from "@/lib/entry/read-paths";

export const GET: ReadHandlers["/api/approvals/own"] = listOwnApprovalsHandler;
