// Public: next-auth's own routes.
import { handlers } from "@/lib/web/auth";

export const { GET, POST } = handlers;
