"use server";

import { restoreAccess } from "@/lib/use-cases/restore/restore-access";
import { restoreSchema } from "@/lib/use-cases/restore/restore-schema";
import { guardedAction } from "@/lib/entry/web/action";

export const restoreAccessAction = guardedAction("accounts.restore", restoreSchema, restoreAccess);
