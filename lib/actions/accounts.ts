"use server";

import { restoreAccess, restoreSchema } from "@/lib/accounts/restore-access";
import { guardedAction } from "@/lib/web/action";

export const restoreAccessAction = guardedAction("accounts.restore", restoreSchema, restoreAccess);
