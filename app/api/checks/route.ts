import { runChecks, checksSchema } from "@/lib/projects/checks";
import { guardedHandler } from "@/lib/web/handler";

export const GET = guardedHandler("policy.edit", checksSchema, runChecks);
