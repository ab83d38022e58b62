import { sandboxAuthenticatorHandler } from "@/lib/entry/handlers/sandbox";
import type { ReadHandlers } from "@/lib/entry/read-paths";

export const GET: ReadHandlers["/sandbox/authenticator"] = sandboxAuthenticatorHandler;
