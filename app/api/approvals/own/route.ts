import { listOwnApprovalsHandler } from "@/lib/entry/handlers/approvals";

export const GET = listOwnApprovalsHandler;
