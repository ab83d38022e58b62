import { searchAccounts, searchSchema } from "@/lib/accounts/search";
import { guardedHandler } from "@/lib/web/handler";

export const GET = guardedHandler("accounts.find", searchSchema, searchAccounts);
