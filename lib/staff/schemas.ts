import * as z from "zod/mini";
import { addressField } from "@/lib/text/fields";

const passwordField = z
  .string("Enter the password.")
  .check(z.minLength(1, "Enter the password."), z.maxLength(1000, "A password can have at most 256 characters."));

export const signInSchema = z.object({ email: addressField, password: passwordField });

export const setupSchema = z.object({
  token: z.string().check(z.maxLength(100)),
  email: addressField,
  password: passwordField,
});
