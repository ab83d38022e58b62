import type { Actor } from "@/lib/staff/roles";
import type { Policy } from "./policy";
import type { Project } from "./project";

/** As much of a project as the browser gets. */
export interface DeskProject extends Pick<
  Policy,
  | "name"
  | "production"
  | "lifetimeSeconds"
  | "redirectPresets"
  | "defaultRedirects"
  | "confirmRoute"
  | "supportTypes"
  | "sendOnly"
> {
  id: string;
  sandbox: boolean;
  admin: boolean;
}

export function deskProject({ role }: Actor, { id, sandbox, policy }: Project): DeskProject {
  const { name, production, lifetimeSeconds, redirectPresets, defaultRedirects, confirmRoute, supportTypes, sendOnly } =
    policy;
  return {
    id,
    sandbox: sandbox !== null,
    admin: role === "admin",
    name,
    production,
    lifetimeSeconds,
    redirectPresets,
    defaultRedirects,
    confirmRoute,
    supportTypes,
    sendOnly,
  };
}
