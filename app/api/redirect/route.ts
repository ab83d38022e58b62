import { checkRedirect, redirectSchema } from "@/lib/links/check-redirect";
import { guardedHandler } from "@/lib/web/handler";

export const GET = guardedHandler("links.make", redirectSchema, checkRedirect);
