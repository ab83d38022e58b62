"use server";

import * as z from "zod/mini";
import { accessSchema, memberSchema } from "@/lib/domain/staff/schemas";
import { guardedAction } from "@/lib/entry/web/action";
import { inSession } from "@/lib/entry/web/in-session";
import { revokeLinksOf } from "@/lib/use-cases/links/track/revoke-links-of";
import { offboard } from "@/lib/use-cases/offboarding/offboard";
import { switchPasswords } from "@/lib/use-cases/sign-in/password-switch";
import { addStaff } from "@/lib/use-cases/staff/add-staff";
import { changeAccess, enableStaff, resetStaff } from "@/lib/use-cases/staff/change-staff";
import { withKnownProjects } from "@/lib/use-cases/staff/project-limit";

export const addStaffAction = guardedAction("staff.manage", accessSchema, inSession(withKnownProjects(addStaff)));
export const changeAccessAction = guardedAction(
  "staff.manage",
  accessSchema,
  inSession(withKnownProjects(changeAccess)),
);
export const resetStaffAction = guardedAction("staff.manage", memberSchema, inSession(resetStaff));
export const disableStaffAction = guardedAction(
  "staff.manage",
  z.extend(memberSchema, { keepTokens: z.optional(z.boolean()) }),
  inSession(offboard),
);
export const enableStaffAction = guardedAction("staff.manage", memberSchema, inSession(enableStaff));
export const switchPasswordsAction = guardedAction(
  "staff.manage",
  z.object({ on: z.boolean(), wasOn: z.optional(z.boolean()) }),
  inSession(switchPasswords),
);
export const revokeStaffLinksAction = guardedAction(
  "staff.manage",
  z.extend(memberSchema, { before: z.optional(z.int()) }),
  revokeLinksOf,
);
