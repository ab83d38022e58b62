import * as z from "zod/mini";
import { emailField, projectField } from "@/lib/domain/text/fields";
import { ROLES } from "./roles";

const passwordField = z
  .string("Enter the password.")
  .check(z.minLength(1, "Enter the password."), z.maxLength(1000, "A password can have at most 256 characters."));

const codeField = z.string().check(z.maxLength(100, "That is too long for a code."));
const access = {
  role: z.enum(ROLES, "Choose a role."),
  projects: z.nullable(z.array(projectField).check(z.minLength(1, "Choose at least one project."), z.maxLength(100))),
};

export const signInSchema = z.object({ email: emailField, password: passwordField, code: z.optional(codeField) });

export const enrolSchema = z.object({ enrolment: z.string().check(z.maxLength(500)), code: codeField });

export const changePasswordSchema = z.object({ current: passwordField, password: passwordField });

export const memberSchema = z.object({ email: emailField, basis: z.optional(z.string().check(z.maxLength(200))) });

export const accessSchema = z.extend(memberSchema, access);

export const setupSchema = z.object({
  token: z.string().check(z.maxLength(100)),
  email: emailField,
  password: passwordField,
});
