import { countWaitingHandler } from "@/lib/entry/handlers/approvals";

export const GET = countWaitingHandler;
