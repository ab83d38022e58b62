import { accountHistory } from "@/lib/accounts/account-history";
import { accountSchema } from "@/lib/accounts/view-account";
import { guardedHandler } from "@/lib/web/handler";

export const GET = guardedHandler("accounts.find", accountSchema, accountHistory);
