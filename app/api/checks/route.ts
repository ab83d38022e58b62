import { runChecks } from "@/lib/projects/checks";
import { projectSchema } from "@/lib/text/fields";
import { guardedHandler } from "@/lib/web/handler";

export const GET = guardedHandler("policy.edit", projectSchema, runChecks);
