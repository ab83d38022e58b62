import { addressSchema } from "@/lib/accounts/check-address";
import { nearMatches } from "@/lib/accounts/near-matches";
import { guardedHandler } from "@/lib/web/handler";

export const GET = guardedHandler("accounts.find", addressSchema, nearMatches);
