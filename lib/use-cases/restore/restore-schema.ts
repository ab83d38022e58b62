import * as z from "zod/mini";
import { parseRedirect } from "@/lib/domain/link/redirect";
import { idField, parsedText, projectField, reasonField } from "@/lib/domain/text/fields";

export const restoreSchema = z.object({
  project: projectField,
  accountId: idField,
  reason: reasonField.check(z.minLength(1, "Say why, and how you checked who is asking.")),
  confirmed: z.literal(true, "Tick the box to confirm."),
  liftBan: z.boolean(),
  /** The factors that the admin saw, so that one enrolled since then is left alone. */
  factorIds: z.array(idField).check(z.maxLength(20)),
  passkeyIds: z.optional(z.array(idField).check(z.maxLength(100))),
  forceReset: z.boolean(),
  redirectTo: parsedText(parseRedirect),
});
export type RestoreInput = z.infer<typeof restoreSchema>;
