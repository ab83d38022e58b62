import { runChecksHandler } from "@/lib/entry/handlers/settings";
import type { ReadHandlers } from "@/lib/entry/read-paths";

export const GET: ReadHandlers["/api/checks"] = runChecksHandler;
