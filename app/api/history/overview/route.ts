import { viewOverviewHandler } from "@/lib/entry/handlers/history";
import type { ReadHandlers } from "@/lib/entry/read-paths";

export const GET: ReadHandlers["/api/history/overview"] = viewOverviewHandler;
