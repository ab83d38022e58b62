import { checkAddress, addressSchema } from "@/lib/accounts/check-address";
import { guardedHandler } from "@/lib/web/handler";

export const GET = guardedHandler("accounts.find", addressSchema, checkAddress);
