"use server";

import * as z from "zod/mini";
import { addStaff } from "@/lib/staff/add-staff";
import { changeAccess, disableStaff, enableStaff, resetStaff } from "@/lib/staff/change-staff";
import { switchPasswords } from "@/lib/staff/password-switch";
import { revokeLinksOf } from "@/lib/staff/revoke-links-of";
import { accessSchema, memberSchema } from "@/lib/staff/schemas";
import { guardedAction } from "@/lib/web/action";

export const addStaffAction = guardedAction("staff.manage", accessSchema, addStaff);
export const changeAccessAction = guardedAction("staff.manage", accessSchema, changeAccess);
export const resetStaffAction = guardedAction("staff.manage", memberSchema, resetStaff);
export const disableStaffAction = guardedAction("staff.manage", memberSchema, disableStaff);
export const enableStaffAction = guardedAction("staff.manage", memberSchema, enableStaff);
export const switchPasswordsAction = guardedAction("staff.manage", z.object({ on: z.boolean() }), switchPasswords);
export const revokeStaffLinksAction = guardedAction(
  "staff.manage",
  z.extend(memberSchema, { before: z.optional(z.int()) }),
  revokeLinksOf,
);
