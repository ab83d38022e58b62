import { viewPlayground } from "@/lib/playground/sandbox-controls";
import { projectSchema } from "@/lib/text/fields";
import { guardedHandler } from "@/lib/web/handler";

export const GET = guardedHandler("playground.use", projectSchema, viewPlayground);
