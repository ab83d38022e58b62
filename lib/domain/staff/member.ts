import type { Role } from "./roles";

export interface Enrolment {
  secret: string;
  qrImage: string;
  /** The secret, encrypted: nothing is stored until a code proves that the app has it. */
  sealed: string;
}

/** A staff member without their credentials. */
export interface Member {
  email: string;
  role: Role;
  projects: string[] | null;
  disabled: boolean;
  password: boolean;
  authenticator: boolean;
  company: boolean;
  lastSignInAt: number | null;
  /** The member's version. It is sent back with a change, which is refused if the member has changed since. */
  basis: string;
}
