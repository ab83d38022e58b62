import { runSchema } from "@/lib/bulk/open-run";
import { viewRun } from "@/lib/bulk/view-runs";
import { guardedHandler } from "@/lib/web/handler";

export const GET = guardedHandler("bulk.run", runSchema, viewRun);
