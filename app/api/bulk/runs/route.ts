import { listRuns } from "@/lib/bulk/view-runs";
import { projectSchema } from "@/lib/text/fields";
import { guardedHandler } from "@/lib/web/handler";

export const GET = guardedHandler("bulk.run", projectSchema, listRuns);
