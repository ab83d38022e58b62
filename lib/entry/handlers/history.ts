import * as z from "zod/mini";
import { filtersSchema } from "@/lib/domain/audit-log/filters";
import { guardedHandler } from "@/lib/entry/web/handler";
import { exportHistory } from "@/lib/use-cases/audit-log/export";
import { viewOverview } from "@/lib/use-cases/audit-log/overview";

export const exportHistoryHandler = guardedHandler("history.read", filtersSchema, exportHistory);
export const viewOverviewHandler = guardedHandler("history.read", z.object({}), viewOverview);
