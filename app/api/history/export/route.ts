import { exportHistory } from "@/lib/audit/export";
import { filtersSchema } from "@/lib/audit/filters";
import { guardedHandler } from "@/lib/web/handler";

export const GET = guardedHandler("history.read", filtersSchema, exportHistory);
