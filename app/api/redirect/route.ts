import { checkRedirectHandler } from "@/lib/entry/handlers/links";
import type { ReadHandlers } from "@/lib/entry/read-paths";

export const GET: ReadHandlers["/api/redirect"] = checkRedirectHandler;
