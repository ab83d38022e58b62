"use server";

import * as z from "zod/mini";
import { newTokenSchema, tokenNameSchema } from "@/lib/domain/api/token";
import { guardedAction } from "@/lib/entry/web/action";
import { inSession } from "@/lib/entry/web/in-session";
import { revokeLinksOfToken } from "@/lib/use-cases/links/track/revoke-links-of";
import { addToken } from "@/lib/use-cases/tokens/add-token";
import { revokeToken } from "@/lib/use-cases/tokens/revoke-token";

const shownTokenSchema = z.extend(tokenNameSchema, { createdAt: z.optional(z.int()) });

export const addTokenAction = guardedAction("tokens.manage", newTokenSchema, inSession(addToken));
export const revokeTokenAction = guardedAction("tokens.manage", shownTokenSchema, revokeToken);
export const revokeTokenLinksAction = guardedAction(
  "tokens.manage",
  z.extend(shownTokenSchema, { before: z.optional(z.int()) }),
  revokeLinksOfToken,
);
