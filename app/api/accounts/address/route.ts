import { checkEmailHandler } from "@/lib/entry/handlers/accounts";

export const GET = checkEmailHandler;
