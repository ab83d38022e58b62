import { listLinks, listSchema } from "@/lib/links/list-links";
import { guardedHandler } from "@/lib/web/handler";

export const GET = guardedHandler("accounts.find", listSchema, listLinks);
