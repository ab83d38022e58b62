import * as z from "zod/mini";
import { LINK_TYPES, type LinkType } from "@/lib/domain/link/types";
import { projectField } from "@/lib/domain/text/fields";

export const TOKEN_PREFIX = "linkdesk_";
export const DEFAULT_DAYS = 90;

/** With the other types the caller chooses a password or an email, and could get in without seeing the link. */
export const SEND_ONLY_TYPES: readonly LinkType[] = ["magiclink", "recovery", "invite"];

/** A token without its secret. */
export interface ApiToken {
  name: string;
  project: string;
  types: LinkType[];
  sendOnly: boolean;
  perHour: number;
  shownTo: string;
  createdAt: number;
  expiresAt: number;
  lastUsedAt: number | null;
}

/** Supabase's clients send their key in both headers. */
export function tokenIn(
  authorization: string | null | undefined,
  apikey: string | null | undefined,
): string | undefined {
  return /^bearer +(\S+)$/i.exec(authorization ?? "")?.[1] ?? apikey ?? undefined;
}

/** The name under which a token appears in the audit log. */
export const actsAs = (name: string): string => `token:${name}`;

const NAME = "A token's name has 1 to 40 letters, digits, dots, dashes or underscores, and starts with a letter.";
const TYPES = `Choose the token's types from: ${LINK_TYPES.join(", ")}.`;

function wholeNumber(what: string, most: number): z.ZodMiniOptional<z.ZodMiniNumberFormat> {
  const range = `${what} must be a whole number from 1 to ${most.toLocaleString("en")}.`;
  return z.optional(z.int(range).check(z.gte(1, range), z.lte(most, range)));
}

export const tokenNameSchema = z.object({
  name: z.string(NAME).check(z.trim(), z.toLowerCase(), z.regex(/^[a-z][\w.-]{0,39}$/, NAME)),
});

export const newTokenSchema = z.extend(tokenNameSchema, {
  project: projectField,
  types: z.array(z.enum(LINK_TYPES, TYPES)).check(z.minLength(1, TYPES), z.maxLength(20, TYPES)),
  sendOnly: z.optional(z.boolean()),
  days: wholeNumber("The number of days", 730),
  perHour: wholeNumber("The number of calls an hour", 1_000_000),
});
export type NewToken = z.infer<typeof newTokenSchema>;
