import { downloadContinuePage } from "@/lib/messages/download-continue-page";
import { projectSchema } from "@/lib/text/fields";
import { guardedHandler } from "@/lib/web/handler";

export const GET = guardedHandler("policy.edit", projectSchema, downloadContinuePage);
