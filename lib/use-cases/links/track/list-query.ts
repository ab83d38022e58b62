import * as z from "zod/mini";
import { parseSearch } from "@/lib/domain/audit-log/search";
import { LINK_STATES } from "@/lib/domain/status/reading";
import { emailField, idField, parsedText, projectField } from "@/lib/domain/text/fields";

const rowId = z.optional(z.pipe(z.string().check(z.regex(/^\d{1,15}$/)), z.transform(Number)));

export const listSchema = z.object({
  project: projectField,
  id: rowId,
  before: rowId,
  account: z.optional(idField),
  email: z.optional(emailField),
  q: z.optional(parsedText(parseSearch)),
  status: z.optional(z.enum(LINK_STATES, `The status must be one of: ${LINK_STATES.join(", ")}.`)),
  /** Any value means yes. */
  mine: z.optional(z.string()),
});

export type ListQuery = z.infer<typeof listSchema>;
