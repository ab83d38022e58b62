import { listApprovalsHandler } from "@/lib/entry/handlers/approvals";

export const GET = listApprovalsHandler;
