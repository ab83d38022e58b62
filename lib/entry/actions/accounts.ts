"use server";

import { searchAccounts, searchSchema } from "@/lib/use-cases/accounts/search";
import { restoreAccess } from "@/lib/use-cases/restore/restore-access";
import { restoreSchema } from "@/lib/use-cases/restore/restore-schema";
import { guardedAction } from "@/lib/entry/web/action";

export const restoreAccessAction = guardedAction("accounts.restore", restoreSchema, restoreAccess);

/** A phone number in digits alone could be a code that was pasted by mistake, which must not travel in a URL. */
export const searchAccountsAction = guardedAction("accounts.find", searchSchema, searchAccounts);
