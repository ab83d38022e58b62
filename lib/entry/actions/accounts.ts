"use server";

import { searchAccounts, searchSchema } from "@/lib/use-cases/accounts/search";
import { restoreAccess } from "@/lib/use-cases/restore/restore-access";
import { restoreSchema } from "@/lib/use-cases/restore/restore-schema";
import { guardedAction } from "@/lib/entry/web/action";

export const restoreAccessAction = guardedAction("accounts.restore", restoreSchema, restoreAccess);

/** An action, not a GET handler: digits could be a one-time code pasted by mistake, which must not appear in a URL. */
export const searchAccountsAction = guardedAction("accounts.find", searchSchema, searchAccounts);
