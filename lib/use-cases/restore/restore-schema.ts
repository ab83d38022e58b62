import * as z from "zod/mini";
import { parseRedirect } from "@/lib/domain/link/redirect";
import { idField, parsedText, projectField, reasonField } from "@/lib/domain/text/fields";

export const restoreSchema = z.object({
  project: projectField,
  accountId: idField,
  reason: reasonField.check(z.minLength(1, "Explain why this is needed, and how you checked who is asking.")),
  confirmed: z.literal(true, "Tick the box to confirm."),
  liftBan: z.boolean(),
  /** The email to confirm, as the admin saw it, so that no other one is confirmed in its place. */
  confirmEmail: z.optional(z.string().check(z.minLength(1), z.maxLength(255))),
  /** Confirming activates the password of whoever signed up, so that is discarded unless this is set. */
  keepPassword: z.optional(z.boolean()),
  /** The factors that the admin saw, so that one enrolled since then is left alone. */
  factorIds: z.array(idField).check(z.maxLength(20)),
  passkeyIds: z.optional(z.array(idField).check(z.maxLength(100))),
  forceReset: z.boolean(),
  redirectTo: parsedText(parseRedirect),
});
export type RestoreInput = z.infer<typeof restoreSchema>;

export function keepsPassword({ keepPassword, forceReset }: RestoreInput): boolean {
  return Boolean(keepPassword) && !forceReset;
}
