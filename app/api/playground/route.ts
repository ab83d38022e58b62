import { viewPlaygroundHandler } from "@/lib/entry/handlers/playground";
import type { ReadHandlers } from "@/lib/entry/read-paths";

export const GET: ReadHandlers["/api/playground"] = viewPlaygroundHandler;
