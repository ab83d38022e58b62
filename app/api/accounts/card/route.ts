import { viewAccount, accountSchema } from "@/lib/accounts/view-account";
import { guardedHandler } from "@/lib/web/handler";

export const GET = guardedHandler("accounts.find", accountSchema, viewAccount);
