import type { Subject } from "@/lib/domain/policy/check";
import type { Break } from "@/lib/domain/audit-log/event";
import type { Problem } from "@/lib/domain/result/result";
import type { Role } from "@/lib/domain/staff/roles";
import type { ProjectLabel } from "./project";

/** The data for the header and notices around every page. */
export interface Frame {
  email: string;
  role: Role;
  demo: boolean;
  /** Carried along to the other pages. */
  projectId: string | undefined;
  /** Only for those who may read the audit log. */
  auditLogBreak: Break | undefined;
  /** The number of approval requests that this person could answer. */
  waiting: number;
  /** The ids of the projects whose database has a script with a security hole. Only for those who may fix that. */
  unsafeScripts: string[];
}

/** The frame of a page that works on one project. */
export interface ProjectFrame extends Frame {
  usable: ProjectLabel[];
  current: ProjectLabel | undefined;
  unconfirmed: boolean;
  /** Only for those who may fix them. */
  faults: Subject[];
  /** Why no project is open. */
  problem: Problem | undefined;
}
