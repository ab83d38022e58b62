"use server";

import { makeLink } from "@/lib/links/make-link";
import { linkRequestSchema } from "@/lib/links/schema";
import { guardedAction } from "@/lib/web/action";

export const makeLinkAction = guardedAction("links.make", linkRequestSchema, makeLink);
